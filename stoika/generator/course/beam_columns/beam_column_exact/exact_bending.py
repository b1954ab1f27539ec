"""The exact deflection and the largest moment of a compressed bar under lateral loads."""

from collections.abc import Iterator
from dataclasses import dataclass

from stoika.generator.course.shared.bent_column_figures import bending_view
from stoika.generator.course.shared.first_yield import BENT_BAR, FIRST_ORDER_MOMENT, LARGEST_MOMENT
from stoika.generator.kit import (
    Expr,
    Figure,
    Quantity,
    Rule,
    Rules,
    Side,
    Slip,
    Text,
    Worksheet,
    _,
    joined,
    sqrt,
    symbols,
)
from stoika.mechanics.bending.second_order import Extreme, Loading, MomentSearch, largest, sine_part

from ..lateral_load import CLAMP_MOMENT

UNAMPLIFIED = Slip(
    "no-amplification",
    _("This is the deflection from the lateral loads alone. The axial force makes it grow."),
)
PEAK_MISSED = Slip(
    "peak-missed",
    _(
        "The moment is larger at another section. Compare the ends, the points of "
        "the forces and any peak between them."
    ),
)
EXACT_DEFLECTION = _("Exact deflection")
_MIDSPAN_MOMENT = _("Moment at midspan")


def _solution_rules(loading: Loading, axial: Expr, modulus: Expr) -> Iterator[Rules]:
    k, u, inertia, plain, clamp = symbols("α u I_x M_0 M_A")
    if loading.ends == "fixed-pinned":
        meanings = _(
            "$M_A$ and $R_A$ are the fixed end's moment and lateral reaction, positive where they "
            "resist the loads."
        )
        formulas = {
            "M_A": loading.clamp_moment(k),
            "R_A": loading.clamp_reaction(clamp),
            "u": k * loading.length / 2,
            "v": loading.propped_deflection(k, u, axial, clamp),
        }
    else:
        is_free = loading.ends == "fixed-free"
        [moment] = symbols(_measured_symbol(loading))
        meanings = (
            _(
                "$M_A$ is the moment at the fixed end, and $M_0$ its part from the lateral loads "
                "alone."
            )
            if is_free
            else _(
                "$M_C$ is the moment at midspan, and $M_0$ its part from the lateral loads alone."
            )
        )
        formulas = {
            moment.symbol: loading.clamp_moment(k) if is_free else loading.midspan_moment(k),
            "v": (moment - plain) / axial,
        }
    lead = joined(
        [_("For the exact solution, keep angles in radians to four figures."), meanings], " "
    )
    derived = [Rule(symbol, formula, is_method=True) for symbol, formula in formulas.items()]
    yield Rules(lead, [Rule("α", sqrt(axial / (modulus * inertia))), *derived])


def _measured_symbol(loading: Loading) -> str:
    return "M_A" if loading.ends == "fixed-free" else "M_C"


def _search_rules(loading: Loading) -> Iterator[Rules]:
    k, clamp, reaction, distance, lower, upper, cosine, sine = symbols("α M_A R_A c M_i M_j C B")
    base = None if loading.ends == "pinned-pinned" else (clamp, reaction)
    under_forces = MomentSearch(loading, k, base).points[1:-1]
    if under_forces:
        rules = [Rule(f"M_{i}", point.moment) for i, point in enumerate(under_forces, 1)]
        if loading.ends == "fixed-free":
            rules.insert(0, Rule("R_A", loading.clamp_reaction(clamp)))
        yield Rules(_("The moments under the forces:"), rules, is_method=True)
    lift = loading.uniform / k**2 if loading.uniform else None
    rules = [Rule("C", lower + lift if lift else lower)]
    if base:
        rules.append(Rule("B", reaction / k, _("next to the fixed end, where $M_i = −M_A$")))
    if under_forces or not base:
        formula = sine_part(k, distance, cosine, upper + lift if lift else upper)
        rules.append(Rule("B", formula, _("elsewhere") if base else None))
    lead = _(
        "The moment may also peak between the ends and the forces. For each such stretch, of "
        "length $c$, with the moments $M_i$ at its foot and $M_j$ at its head, find:"
    )
    if not under_forces:
        lead = _(
            "The moment may also peak within the stretch $c = l$, with the moments $M_i$ at "
            "its foot and $M_j$ at its head. Find:"
        )
    yield Rules(lead, rules, is_method=True)
    wave = sqrt(cosine**2 + sine**2)
    lead = _(
        "Take the angle $θ = arctan(B/C)$, and add $π$ if it is negative. If $θ < αc$, the "
        "stretch has a peak $M_m$; its root takes the sign of $B$. Of all these moments, $M_max$ "
        "is the largest in size."
    )
    yield Rules(lead, [Rule("M_m", wave - lift if lift else wave)], is_method=True)


@dataclass(frozen=True)
class Bending:
    deflection: Quantity
    moment: Quantity
    """The largest, in magnitude."""
    base: tuple[Expr, Expr] | None = None
    """The fixed end's moment and lateral reaction."""
    middle: Quantity | None = None
    """A pinned bar's moment at midspan."""


@dataclass(frozen=True)
class ExactBending:
    ws: Worksheet
    loading: Loading
    axial: Expr
    modulus: Expr
    k: Quantity
    first_order: Expr
    """The deflection from the lateral loads alone."""
    positive: Side = "right"
    """Where the figure puts a positive moment."""

    def work(self) -> Bending:
        ws, loading = self.ws, self.loading
        ws.provide(_solution_rules, loading, self.axial, self.modulus)
        if loading.ends == "fixed-pinned":
            base = self._redundants()
            angle = ws.let("u", self.k * loading.length / 2, "rad")
            formula = loading.propped_deflection(self.k, angle, self.axial, base[0])
            return Bending(self._deflection(formula), self._search(base), base)
        plain, moment = self._measured_moments()
        deflection = self._deflection((moment - plain) / self.axial)
        is_free = loading.ends == "fixed-free"
        if loading.peaks_where_measured:
            ws.note(
                _("All the loads bend the bar one way, so the moment is largest at the fixed end.")
                if is_free
                else _(
                    "The loads are symmetric and act one way, so the moment is largest at midspan."
                )
            )
            size = moment if moment >= 0 else abs(moment)
            top = ws.step("M_max", "M_max", size, "kN*m", LARGEST_MOMENT, points=0)
            ws.show(self._figure, [Extreme(0 if is_free else loading.measured_at, top)])
            clamp = (moment, loading.clamp_reaction(moment)) if is_free else None
            return Bending(deflection, top, clamp, None if is_free else moment)
        if is_free:
            reaction = ws.let("R_A", loading.clamp_reaction(moment), "kN")
            return Bending(deflection, self._search((moment, reaction)), (moment, reaction))
        return Bending(deflection, self._search(None, moment), middle=moment)

    def _moment_step(
        self, name: str, symbol: str, formula: Expr, title: Text, plain: float
    ) -> Quantity:
        return self.ws.step(name, symbol, formula, "kN*m", title, slips={FIRST_ORDER_MOMENT: plain})

    def _measured_moments(self) -> tuple[Quantity, Quantity]:
        loading, is_free = self.loading, self.loading.ends == "fixed-free"
        title = _("Moment from the lateral loads alone")
        plain = self.ws.step("M_first_order", "M_0", loading.first_order_moment(), "kN*m", title)
        name, formula, title = (
            ("M_fixed", loading.clamp_moment(self.k), CLAMP_MOMENT)
            if is_free
            else ("M_middle", loading.midspan_moment(self.k), _MIDSPAN_MOMENT)
        )
        return plain, self._moment_step(
            name, _measured_symbol(loading), formula, title, plain.value
        )

    def _redundants(self) -> tuple[Quantity, Quantity]:
        loading = self.loading
        plain = -loading.elastic_line(1, 0).moment(0)
        clamp = self._moment_step(
            "M_fixed", "M_A", loading.clamp_moment(self.k), CLAMP_MOMENT, plain
        )
        title = _("Lateral reaction of the fixed end")
        return clamp, self.ws.step("R_fixed", "R_A", loading.clamp_reaction(clamp), "kN", title)

    def _deflection(self, formula: Expr) -> Quantity:
        slips = {UNAMPLIFIED: self.first_order}
        return self.ws.step("deflection", "v", formula, "mm", EXACT_DEFLECTION, slips=slips)

    def _search(self, base: tuple[Expr, Expr] | None, *others: Expr) -> Quantity:
        ws = self.ws
        ws.provide(_search_rules, self.loading)
        ws.heading(LARGEST_MOMENT)
        search = MomentSearch(
            self.loading, self.k, base, lambda symbol, moment: ws.let(symbol, moment, "kN*m")
        )
        extremes = [*search.points, *search.peaks]
        for number, wave in enumerate(search.waves if ws.explaining else (), 1):
            angle, reach = wave.turning_angle, (self.k * wave.distance).value
            ws.note(
                _(
                    "Stretch {number}: $C$ = {cosine} and $B$ = {sine}, so the moment turns at "
                    "$θ$ = {angle} {sign} $αc$ = {reach}.",
                    cosine=Quantity("", wave.cosine.value, ws.unit("kN*m"), "step"),
                    sine=Quantity("", wave.sine.value, ws.unit("kN*m"), "step"),
                    number=number,
                    angle=angle,
                    sign="<" if angle < reach else "≥",
                    reach=reach,
                )
            )
        for peak in search.peaks if ws.explaining else ():
            height = Quantity("", peak.height, ws.unit("m"), "step")
            ws.note(_("The moment has a peak at {height} above the base.", height=height))
        if not search.peaks:
            ws.note(_("The moment has no peak inside any stretch."))
        formula = largest(extremes)
        # No one takes a moment near an inflection for the largest.
        sizes = [abs(moment.value) for moment in (*(e.moment for e in extremes), *others)]
        elsewhere = [size for size in sizes if size > formula.value / 3]
        moment = ws.step(
            "M_max",
            "M_max",
            formula,
            "kN*m",
            LARGEST_MOMENT,
            slips={PEAK_MISSED: elsewhere},
        )
        ws.show(
            self._figure, [extreme for extreme in extremes if extreme.moment.value] or extremes[:1]
        )
        return moment

    def _figure(self, extremes: list[Extreme]) -> Figure:
        line = self.loading.elastic_line(self.axial.value / self.k.value**2, self.axial.value)
        unit = self.ws.unit("kN*m")
        marks = [(height, Quantity("", moment.value, unit, "step")) for height, moment in extremes]
        sign = 1 if self.positive == "right" else -1
        scene = bending_view(
            line.length, line.ends, line.deflection, lambda z: sign * line.moment(z), marks
        )
        return Figure(scene, BENT_BAR)
