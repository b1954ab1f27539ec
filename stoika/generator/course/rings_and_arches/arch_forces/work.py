"""The working, in the order of the solution."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import partial

from stoika.generator.course.shared.span_loads import (
    AXIAL_FORCES,
    MOMENTS,
    REACTIONS,
    SHEARS,
    reaction_steps,
)
from stoika.generator.kit import (
    DiagramCut,
    Expr,
    Quantity,
    Rule,
    Rules,
    Side,
    Slip,
    Text,
    Worksheet,
    _,
    constant,
    cos,
    joined,
    sin,
    symbols,
)
from stoika.mechanics.arches import ArchAxis, axial_force, radius_of, section_forces, shear_force
from stoika.mechanics.bending.beams import LEFT, RIGHT, SIDES, Loads, is_same_place

from .figures import bare_arch, thrust_line
from .givens import Data

AS_A_BEAM = Slip(
    "thrust-ignored", _("This is the value in a simple beam. In an arch the thrust acts too.")
)
THRUST_SIGN = Slip(
    "thrust-sign", _("The thrust is taken the wrong way: it pushes the ends of the arch inwards.")
)
SIMPLE_BEAM_MOMENT = _("Moment in a simple beam")


def work(ws: Worksheet, g: Data) -> None:
    ws.provide(_method, g)
    ws.heading(REACTIONS)
    loads = reaction_steps(ws, g.loads, g.stations["A"], g.stations["B"])
    thrust = _thrust(ws, g, loads)
    ws.heading(_("Section $K$"))
    curve = g.curve
    if curve.radius:
        curve = curve._replace(
            radius=ws.step("radius", "R", curve.radius, "m", _("Radius of the axis"))
        )
    arch = Arch(ws, g, curve, loads, thrust)
    arch.work_section()
    ws.heading(_("The diagrams"))
    arch.work_geometry()
    arch.draw_diagrams()
    ws.heading(_("The line of thrust"))
    ws.note(
        _(
            "The resultant of the forces to the left of a section passes at the height $y_t = "
            "M_0/H$, so $M = H(y_t − y)$. The line goes through all three hinges. Where it lies "
            "above the axis, the inner side is stretched; where below, the outer."
        )
    )
    ws.show(thrust_line, g, lambda x: loads.moment(LEFT, x, x.__gt__) / thrust)


def _method(g: Data) -> Iterator[Rules]:
    x, y, radius, slope, moment, shear, thrust = symbols("x y R φ M_0 Q_0 H")
    curve = ArchAxis(g.span, g.rise, radius if g.curve.radius else None)
    yield Rules(
        _("The axis, with $x$ from support $A$; its slope $φ$ is negative on the right half:"),
        [Rule("R", radius_of(g.span, g.rise))] * bool(curve.radius)
        + [Rule("y", curve.height(x)), Rule("φ", curve.slope(x))],
    )
    yield Rules(
        _("With $M_0$ and $Q_0$ of a simple beam of the same span under the same loads:"),
        [Rule("M", moment - thrust * y), *map(Rule, "QN", section_forces(shear, thrust, slope))],
        is_method=True,
    )


def _thrust(ws: Worksheet, g: Data, loads: Loads) -> Quantity:
    ws.note(
        _(
            "The horizontal forces at the two ends are equal, and do not enter these equations. "
            "The hinge $C$ carries no moment, so for the left half $M_{0C} − Hf = 0$."
        )
    )
    crown = g.stations["C"]
    from_left, from_right = (loads.moment(side, crown, crown.__gt__) for side in SIDES)
    moment = ws.let("M_{0C}", from_left, "kN*m", SIMPLE_BEAM_MOMENT)
    title = _("Force in the tie", context="arch") if g.tie == "yes" else _("Thrust")
    thrust = ws.step("H", "H", moment / g.rise, "kN", title, routes=[from_right / g.rise])
    ws.require(bool(thrust.value), _("These loads give the arch no thrust."))
    ws.prefer(thrust > 0, _("These loads pull the ends of the arch together."))
    return thrust


@dataclass
class Arch:
    ws: Worksheet
    g: Data
    curve: ArchAxis
    loads: Loads
    """With the vertical reactions."""
    thrust: Quantity
    heights: dict[str, Expr] = field(default_factory=dict)
    slopes: dict[str, Expr] = field(default_factory=dict)
    at_section: dict[str, Quantity] = field(default_factory=dict)

    def _nearer_first(self, x: Expr) -> tuple[int, int]:
        return (RIGHT, LEFT) if x.value > self.g.span.value / 2 else (LEFT, RIGHT)

    def work_section(self) -> None:
        ws, x, thrust = self.ws, self.g.station, self.thrust
        y = ws.step("y_K", "y_K", self.curve.height(x), "m", _("Height of the axis"), points=0.5)
        slope = ws.step(
            "phi_K", "φ_K", self.curve.slope(x), "deg", _("Slope of the axis"), points=0.5
        )
        self.heights["K"], self.slopes["K"] = y, slope
        ws.note(
            _(
                "Cut the arch at $K$. The vertical forces on either part give the same $M_0$ and "
                "$Q_0$ as in a beam, and the thrust acts at the arm $y$. Resolve $Q_0$ and $H$ "
                "across the axis for $Q$, and along it for $N$."
            )
        )

        def is_past(at: Expr) -> bool:
            return at < x and not is_same_place(at, x)

        near, far = (self.loads.moment(side, x, is_past) for side in self._nearer_first(x))
        beam = ws.let("M_{0K}", near, "kN*m", SIMPLE_BEAM_MOMENT)
        self.at_section["M"] = ws.step(
            "M_K",
            "M_K",
            beam - thrust * y,
            "kN*m",
            _("Bending moment"),
            slips={AS_A_BEAM: beam, THRUST_SIGN: beam + thrust * y},
            routes=[far - thrust * y],
        )
        near, far = (self.loads.shear(side, x, is_past) for side in self._nearer_first(x))
        beam = ws.let("Q_{0K}", near, "kN", _("Shear force in a simple beam"))
        for name, title, formula, route, pulled, plain in zip(
            "QN",
            (_("Shear force"), _("Axial force")),
            section_forces(beam, thrust, slope),
            section_forces(far, thrust, slope),
            section_forces(beam, -thrust, slope),
            ([beam, beam * cos(slope)], [-beam * sin(slope)]),
            strict=True,
        ):
            slips: dict[Slip, list[Expr]] = {AS_A_BEAM: list(plain), THRUST_SIGN: [pulled]}
            self.at_section[name] = ws.step(
                f"{name}_K", f"{name}_K", formula, "kN", title, slips=slips, routes=[route]
            )

    def work_geometry(self) -> None:
        self.ws.note(
            _(
                "The same three formulas hold at every station. The signs − and + after a station "
                "mean just to its left and just to its right: under a point load $Q$ and $N$ jump."
            )
        )
        for name, x in self.g.stations.items():
            if name not in ("A", "B", "C", "K"):
                self.heights[name] = self.ws.let(f"y_{name}", self.curve.height(x), "m")
            if name not in ("C", "K"):
                formula = -self.slopes["A"] if name == "B" else self.curve.slope(x)
                self.slopes[name] = self.ws.let(f"φ_{name}", formula, "deg")

    def _moment(self, cut: DiagramCut) -> Iterator[Expr]:
        if cut.station in ("A", "B", "C"):
            yield constant(0)
        if cut.station not in ("A", "B"):
            y = self.g.rise if cut.station == "C" else self.heights.get(cut.station)
            arm = self.thrust * (y or self.curve.height(cut.z))
            for side in self._nearer_first(cut.z):
                yield self.loads.moment(side, cut.z, cut.is_past) - arm

    def _force(self, name: str, cut: DiagramCut) -> Iterable[Expr]:
        beams = (self.loads.shear(side, cut.z, cut.is_past) for side in self._nearer_first(cut.z))
        if cut.station == "C":
            return beams if name == "Q" else [-self.thrust]
        slope = self.slopes.get(cut.station) or self.curve.slope(cut.z)
        force = shear_force if name == "Q" else axial_force
        return (force(beam, self.thrust, slope) for beam in beams)

    def _draw(
        self,
        name: str,
        unit: str,
        title: Text,
        ways: Callable[[DiagramCut], Iterable[Expr]],
        rule: Text,
    ) -> None:
        def ordinate(cut: DiagramCut) -> Iterator[Expr]:
            is_known = cut.station == "K" and not (
                cut.is_after and name != "M" and g.is_under_a_force
            )
            if is_known:
                yield self.at_section[name]
            yield from ways(cut)

        g = self.g
        positive: Side = g.side_of_moments("down") if name == "M" else "up"
        over = partial(bare_arch, g)
        self.ws.diagram(
            name,
            name,
            unit,
            title,
            g.stations,
            ordinate,
            positive=positive,
            rule=rule,
            shapes=name == "M",
            over=over,
        )

    def draw_diagrams(self) -> None:
        inner = _("$M$ is positive where it stretches the inner side.")
        self._draw("M", "kN*m", MOMENTS, self._moment, joined([inner, self.g.moment_rule], " "))
        clockwise = _("$Q$ is positive where it turns a piece of the arch clockwise.")
        self._draw("Q", "kN", SHEARS, partial(self._force, "Q"), clockwise)
        tension = _("$N$ is positive in tension.")
        self._draw("N", "kN", AXIAL_FORCES, partial(self._force, "N"), tension)
