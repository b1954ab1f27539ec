"""A truss's reactions, and a bar's force by the method of sections, as a person writes them."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from stoika.generator.document import Figure
from stoika.generator.figures.trusses import truss_cut
from stoika.generator.questions import Slip
from stoika.generator.worksheet import Worksheet
from stoika.mechanics.formula import Expr, Quantity, Solved, measured, signed_sum, sqrt
from stoika.mechanics.trusses import Bar, Cut, Point, Truss
from stoika.phrases import Text, _, notation

Loads = Mapping[str, tuple[Quantity, Quantity]]
Term = tuple[float, Expr]
"""A sign and a magnitude."""

PROJECTED_LENGTH = Slip(
    "projected-length",
    _("A sloping bar buckles over its own length, not over its horizontal or vertical projection."),
)
WRONG_ARM = Slip(
    "wrong-lever-arm",
    _(
        "Check the lever arms: each is the perpendicular distance from the moment "
        "point to the force's line of action."
    ),
)
WRONG_PROJECTION = Slip(
    "wrong-projection",
    _(
        "Check how the bar's force is projected: its vertical part is the force "
        "times the sine of the bar's slope."
    ),
)
FORCE_SIGN = Slip(
    "sign",
    _(
        "Check the sign: draw the unknown force pulling away from the cut, so that "
        "tension comes out positive."
    ),
)
_TOUCHING = 1e-9


class OuterForce(NamedTuple):
    joint: str
    axis: int
    sign: float
    size: Quantity


class Pole(NamedTuple):
    """A moment point: a joint or, level with it, where the sloping bar `towards` points."""

    joint: str
    towards: Bar | None = None


def bar_name(bar: Bar) -> str:
    return "–".join(bar)


def dimension(metres: float) -> Quantity:
    return measured("", abs(metres), "m", "drawing")


def _projections(truss: Truss, bar: Bar) -> Point:
    (x1, y1), (x2, y2) = truss.nodes[bar[0]], truss.nodes[bar[1]]
    return x2 - x1, y2 - y1


def _is_level(truss: Truss, bar: Bar) -> bool:
    return abs(_projections(truss, bar)[1]) < _TOUCHING


def _is_on_line(truss: Truss, joint: str, bar: Bar) -> bool:
    (run, rise), (dx, dy) = _projections(truss, bar), _projections(truss, (bar[0], joint))
    return abs(dx * rise - dy * run) < _TOUCHING


def _equations(truss: Truss, cut: Cut) -> list[Pole | None]:
    """Moment points that leave the cut's first bar as the one unknown; None projects vertically."""
    bar, *others = cut.bars
    level = [other for other in others if _is_level(truss, other)]
    if len(level) == len(others):
        return [] if _is_level(truss, bar) else [None]
    meeting = [j for j in truss.nodes if all(_is_on_line(truss, j, other) for other in others)]
    if meeting or not level:
        return [Pole(joint) for joint in meeting if not _is_on_line(truss, joint, bar)]
    [sloping] = [other for other in others if other not in level]
    if set(sloping) & set(bar) and _is_on_line(truss, sloping[0], bar) == _is_on_line(
        truss, sloping[1], bar
    ):
        return []
    pole_height = truss.nodes[level[0][0]][1]
    low = min(sloping, key=lambda joint: abs(truss.nodes[joint][1] - pole_height))
    beneath = [j for j in level[0] if abs(truss.nodes[j][0] - truss.nodes[low][0]) < _TOUCHING]
    high = sloping[0] if low == sloping[1] else sloping[1]
    return [Pole(joint, (low, high)) for joint in beneath if not _is_level(truss, bar)]


def best_cut(truss: Truss, bar: Bar) -> tuple[Cut, Pole | None] | None:
    """The smallest free body that gives this bar's force from one equation, if there is one."""
    cuts = sorted(truss.cuts(bar), key=lambda cut: len(cut.kept))
    return next(((cut, pole) for cut in cuts for pole in _equations(truss, cut)), None)


class Statics:
    """Writes the reactions at once, and bar forces on request."""

    def __init__(self, ws: Worksheet, truss: Truss, loads: Loads) -> None:
        self._ws, self._truss, self._loads = ws, truss, loads
        self._lengths: dict[Bar, Expr] = {}
        self._outer = [
            OuterForce(joint, axis, math.copysign(1, part.value), _magnitude(part))
            for joint, parts in loads.items()
            for axis, part in enumerate(parts)
            if part.value
        ]
        self._find_reactions()

    def _find_reactions(self) -> None:
        ws, truss = self._ws, self._truss
        if pushes := [(-force.sign, force.size) for force in self._outer if force.axis == 0]:
            title = _("Horizontal reaction of the pin")
            size = ws.step("H_pin", f"H_{{{truss.pin}}}", signed_sum(list(pushes)), "kN", title)
            self._outer.append(OuterForce(truss.pin, 0, 1, size))
        known = list(self._outer)

        def reaction(joint: str, other: str) -> Expr:
            span = _projections(truss, (other, joint))[0]
            moments = self._moments(known, other)
            return signed_sum([(-sign * span, term) for sign, term in moments]) / dimension(span)

        at_pin, at_roller = reaction(truss.pin, truss.roller), reaction(truss.roller, truss.pin)
        ws.note(_("Take moments about each support in turn."))
        title = _("Vertical reaction of the pin")
        pin = ws.step(
            "V_pin", f"V_{{{truss.pin}}}", at_pin, "kN", title, slips={WRONG_ARM: at_roller}
        )
        weight = signed_sum([(-force.sign, force.size) for force in known if force.axis == 1])
        roller = ws.step(
            "V_roller",
            f"V_{{{truss.roller}}}",
            at_roller,
            "kN",
            _("Reaction of the roller"),
            slips={WRONG_ARM: at_pin},
            routes=[weight - pin],
        )
        self._outer += [OuterForce(truss.pin, 1, 1, pin), OuterForce(truss.roller, 1, 1, roller)]

    def _offset(self, joint: str, origin: str, axis: int, shift: Term | None) -> Term | None:
        """A joint's coordinate from a moment point, which lies `shift` along x from `origin`."""
        direct = _projections(self._truss, (origin, joint))[axis]
        parts: list[Term] = [(direct, dimension(direct))] if abs(direct) > _TOUCHING else []
        if shift and axis == 0:
            parts.append((-shift[0], shift[1]))
        total = signed_sum(parts).value
        return (
            (total, signed_sum([(sign * total, size) for sign, size in parts])) if total else None
        )

    def _moments(
        self, forces: Sequence[OuterForce], about: str, shift: Term | None = None
    ) -> list[Term]:
        """Anticlockwise moments."""
        return [
            (force.sign * arm[0] * (1 if force.axis else -1), force.size * arm[1])
            for force in forces
            if (arm := self._offset(force.joint, about, 1 - force.axis, shift))
        ]

    def length(self, bar: Bar) -> Expr:
        if bar not in self._lengths:
            run, rise = map(dimension, _projections(self._truss, bar))
            along = sqrt(run**2 + rise**2) if run.value and rise.value else max(run, rise)
            title = _("Length of bar {bar}", bar=bar_name(bar))
            self._lengths[bar] = self._ws.let(f"l_{{{bar_name(bar)}}}", along, "m", title)
        return self._lengths[bar]

    def force(self, name: str, bar: Bar, title: Text) -> Quantity:
        symbol, plan = f"N_{{{bar_name(bar)}}}", best_cut(self._truss, bar)
        self._ws.prefer(
            plan is not None,
            _("No single equation of a section gives the force in bar {bar}.", bar=bar_name(bar)),
        )
        if plan is None:
            self._ws.note(_("Solve the equilibrium equations of all the joints together."))
            loads = {joint: (x.value, y.value) for joint, (x, y) in self._loads.items()}
            exact = Solved(lambda: self._truss.forces(loads)[self._truss.bars.index(bar)])
            return self._ws.step(name, symbol, exact, "kN", title, slips={FORCE_SIGN: -exact})
        cut, pole = plan
        kept = [force for force in self._outer if force.joint in cut.kept]
        # Seen from the other side of the cut, the same force pulls the other way.
        rest = [f._replace(sign=-f.sign) for f in self._outer if f.joint not in cut.kept]
        self._ws.show(self._free_body, cut, kept)
        outward = bar if bar[0] in cut.kept else (bar[1], bar[0])
        solve = self._by_moments if pole else self._by_projection
        (formula, other_side), slips = solve(bar, outward, pole or Pole(""), (kept, rest))
        slips = {FORCE_SIGN: [-formula], **slips}
        return self._ws.step(name, symbol, formula, "kN", title, slips=slips, routes=[other_side])

    def _by_projection(
        self, bar: Bar, outward: Bar, _pole: Pole, sides: Sequence[Sequence[OuterForce]]
    ) -> tuple[list[Expr], dict[Slip, list[Expr]]]:
        self._ws.note(
            _("The other cut bars are horizontal, so project all forces on the vertical.")
        )
        run, rise = _projections(self._truss, outward)
        shears = [signed_sum([(-f.sign * rise, f.size) for f in side if f.axis]) for side in sides]
        if abs(run) < _TOUCHING:
            return shears, {}
        length = self.length(bar)
        slips = [shears[0] * length / abs(run), shears[0], shears[0] * abs(rise) / length]
        return [shear * length / dimension(rise) for shear in shears], {WRONG_PROJECTION: slips}

    def _by_moments(
        self, bar: Bar, outward: Bar, pole: Pole, sides: Sequence[Sequence[OuterForce]]
    ) -> tuple[list[Expr], dict[Slip, list[Expr]]]:
        shift = self._locate(pole)
        run, rise = _projections(self._truss, outward)

        def arm_terms(end: str) -> list[Term]:
            across, up = (self._offset(end, pole.joint, axis, shift) for axis in (0, 1))
            parts = [(across, rise), (up, -run)]
            is_sloping = min(abs(run), abs(rise)) > _TOUCHING
            return [
                (offset[0] * side, offset[1] * dimension(side) if is_sloping else offset[1])
                for offset, side in parts
                if offset and abs(side) > _TOUCHING
            ]

        terms = min(map(arm_terms, bar), key=len)
        turning = signed_sum(terms).value
        arm = signed_sum([(sign * turning, size) for sign, size in terms])
        if min(abs(run), abs(rise)) > _TOUCHING:
            # The distance to the bar along an axis, rather than square to it.
            wrong_arms = [abs(turning / rise), abs(turning / run)]
            title = _("Lever arm of the bar's force")
            arm = self._ws.let("r", arm / self.length(bar), "m", title)
        else:
            wrong_arms = [self._truss.length(bar)]
        moments = [
            signed_sum(
                [(-sign * turning, size) for sign, size in self._moments(side, pole.joint, shift)]
            )
            for side in sides
        ]
        return [moment / arm for moment in moments], {
            WRONG_ARM: [moments[0] / a for a in wrong_arms]
        }

    def _locate(self, pole: Pole) -> Term | None:
        if pole.towards is None:
            self._ws.note(
                _(
                    "Take moments about joint {joint}: the other cut bars pass through it.",
                    joint=pole.joint,
                )
            )
            return None
        self._ws.note(
            _("Take moments about the point where the lines of the other two cut bars meet.")
        )
        run, rise = _projections(self._truss, pole.towards)
        height = _projections(self._truss, (pole.joint, pole.towards[0]))[1]
        title = _("Distance from joint {joint} to that point", joint=pole.joint)
        distance = dimension(height) * dimension(run) / dimension(rise)
        return -height * run / rise, self._ws.let("e", distance, "m", title)

    def _free_body(self, cut: Cut, forces: Sequence[OuterForce]) -> Figure:
        arrows = [
            (f.joint, (0.0, f.sign) if f.axis else (f.sign, 0.0), notation(f.size.symbol))
            for f in forces
        ]
        caption = _("The part cut free to find the force in bar {bar}", bar=bar_name(cut.bars[0]))
        return Figure(truss_cut(self._truss.nodes, self._truss.bars, cut.kept, arrows), caption)


def _magnitude(part: Quantity) -> Quantity:
    return Quantity(part.symbol, abs(part.value), part.unit, part.origin)
