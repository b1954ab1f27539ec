"""The working, in the order of the solution."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from stoika.generator.course.shared.catalogue_extracts import offer_catalogue
from stoika.generator.course.shared.section_choice import neighbours_table, prefer_well_used
from stoika.generator.course.shared.span_loads import MOMENTS, REACTIONS, SHEARS, reaction_steps
from stoika.generator.kit import (
    Check,
    Diagram,
    DiagramCut,
    Expr,
    Quantity,
    Rule,
    Rules,
    Section,
    Slip,
    Worksheet,
    _,
    constant,
    greatest,
    joined,
    notation,
    signed_sum,
    symbols,
)
from stoika.mechanics.bending.beams import LEFT, SIDES, Loads, Point, is_same_place

from .figures import loaded_beam
from .givens import Data

LESSER_MOMENT = Slip(
    "peak-missed",
    _("The moment is larger at another section. Compare the sizes, whatever their signs."),
)
_STRENGTH = _("strength in bending")


def work(ws: Worksheet, g: Data) -> None:
    ws.heading(REACTIONS)
    loads = _reactions(ws, g)
    ws.heading(_("Shear forces"))
    shears = _shears(ws, g, loads)
    ws.heading(_("Bending moments"))
    moments = _moments(ws, g, loads, shears)
    largest = _largest_moment(ws, [*moments.ordinates, *_peaks(ws, g, shears, moments)])
    ws.heading(_("The section"))
    _section(ws, g, largest)


def _reactions(ws: Worksheet, g: Data) -> Loads:
    loads, left = g.loads, g.stations["A"]
    if g.scheme != "cantilever":
        return reaction_steps(ws, loads, left, g.stations["B"])
    ws.note(_("The fixed end balances the sum of the loads, and their moment about it."))
    title = _("Vertical reaction at {support}", support=notation("A"))
    force = ws.step("V_A", "V_A", signed_sum(loads.downwards()), "kN", title)
    title = _("Reaction moment, anticlockwise")
    couple = ws.step("M_fixed", "M_A", signed_sum(loads.clockwise_about(left)), "kN*m", title)
    return loads.with_reactions([Point(left, force)], [Point(left, couple)])


def _shears(ws: Worksheet, g: Data, loads: Loads) -> Diagram:
    def shear(cut: DiagramCut) -> Iterator[Expr]:
        for side in SIDES:
            yield loads.shear(side, cut.z, cut.is_past)
        if not cut.station or not cut.previous:
            return
        if cut.is_after:
            change = [(-f.sign, f.size) for f in loads.forces if is_same_place(f.at, cut.z)]
        else:
            change = [(-sign, q * cut.distance) for sign, q in _spread_on(g, cut.stretch)]
        yield signed_sum([(1, cut.previous), *change])

    ws.note(
        _(
            "Cut the beam, and balance the part on the left: $Q$ is the sum of the forces on it, "
            "with upward ones positive. So $Q$ jumps under a force, is constant on a free "
            "stretch, and is linear under a distributed load. The signs − and + after a station "
            "mean just to its left and just to its right."
        )
    )
    rule = _("$Q$ is positive where it turns a piece of the beam clockwise.")
    over = partial(loaded_beam, g)
    return ws.diagram("Q", "Q", "kN", SHEARS, g.stations, shear, rule=rule, over=over, points=3)


def _spread_on(g: Data, stretch: int) -> list[tuple[float, Expr]]:
    middle = sum(z.value for z in list(g.stations.values())[stretch : stretch + 2]) / 2
    return [(s.sign, s.size) for s in g.loads.uniform if s.start < middle < s.end]


def _moments(ws: Worksheet, g: Data, loads: Loads, shears: Diagram) -> Diagram:
    def moment(cut: DiagramCut) -> Iterator[Expr]:
        by_areas = shears.integral(cut)
        here = [(c.sign, c.size) for c in loads.couples if is_same_place(c.at, cut.z)]
        if cut.is_after and here:
            by_areas = signed_sum([(1, by_areas)] * bool(cut.previous) + here)
        yield by_areas
        for side in SIDES:
            yield loads.moment(side, cut.z, cut.is_past)

    ws.note(
        _(
            "The balance of a short piece gives $dM/dz = Q$. So from station to station $M$ grows "
            "by the area under $Q$: along a straight line where $Q$ is constant, and along a "
            "parabola under a distributed load. A clockwise couple raises $M$ by its own size."
        )
    )
    return ws.diagram(
        "M",
        "M",
        "kN*m",
        MOMENTS,
        g.stations,
        moment,
        positive=g.side_of_moments("down"),
        rule=joined([_("$M$ is positive where it stretches the lower side."), g.moment_rule], " "),
        over=partial(loaded_beam, g),
        points=3,
    )


def _stretches_with_a_peak(g: Data) -> Iterator[int]:
    """The givens decide, so that the same steps are asked whatever the student found."""
    loads, supports = g.loads, [g.stations[name] for name in "AB" if name in g.stations]
    reactions = loads.reactions(*supports) if len(supports) > 1 else [signed_sum(loads.downwards())]
    loads = loads.with_reactions(list(map(Point, supports, reactions)))
    for stretch, (start, end) in enumerate(pairwise(g.stations.values())):
        first, last = (loads.shear(LEFT, z, start.__ge__).value for z in (start, end))
        if first * last < 0:
            yield stretch


def _peaks(ws: Worksheet, g: Data, shears: Diagram, moments: Diagram) -> Iterator[Quantity]:
    for count, stretch in enumerate(_stretches_with_a_peak(g), 1):
        number, start = str(count) * (count > 1), list(g.stations.values())[stretch]
        shear, moment = shears.ordinates[2 * stretch], moments.ordinates[2 * stretch]
        load = signed_sum(_spread_on(g, stretch))
        ws.note(_("Where $Q$ passes through zero, $M$ has a peak: add the triangle under $Q$."))
        title = _("Where $Q$ = 0 under the distributed load, from the left end")
        formula = start + shear / load if start.value else shear / load
        place = ws.step(f"z_peak{number}", f"z_{{m{number}}}", formula, "m", title, points=0.5)
        yield ws.step(
            f"M_peak{number}",
            f"M_{{m{number}}}",
            moment + shear**2 / (2 * load),
            "kN*m",
            _("The moment there"),
            routes=[moment + shear * (place - start) / 2],
            points=0.5,
        )


def _largest_moment(ws: Worksheet, moments: list[Quantity]) -> Quantity:
    by_size = {abs(moment.value): moment for moment in reversed(moments) if moment.value}
    sizes = [m if m > 0 else abs(m) for m in reversed(by_size.values())] or [constant(0)]
    formula = greatest(*sizes) if len(sizes) > 1 else sizes[0]
    ws.require(formula > 0, _("These loads do not bend the beam."))
    slips = {LESSER_MOMENT: [size for size in by_size if size > formula.value / 2]}
    return ws.step("M_max", "M_max", formula, "kN*m", _("Largest moment, in size"), slips=slips)


def _method(g: Data) -> Iterator[Rules]:
    moment, modulus = symbols("M_max W_x")
    formulas = {"W_req": moment / g.allowable_stress, "σ": moment / modulus}
    yield Rules(
        _("Choose the I-beam by the normal stress alone, and neglect its own weight."),
        [Rule(symbol, formula, is_method=True) for symbol, formula in formulas.items()],
    )


def _section(ws: Worksheet, g: Data, moment: Quantity) -> None:
    ws.provide(_method, g)
    title = _("Required section modulus")
    needed = ws.step("W_required", "W_req", moment / g.allowable_stress, "cm^3", title)

    def checks(section: Section) -> list[Check]:
        return [Check(_STRENGTH, needed, "≤", section.modulus_x, "cm^3")]

    def explain(chosen: Section) -> None:
        rows = offer_catalogue(ws, g.candidates, chosen, lambda s: [s.area, s.modulus_x], moment)
        ws.show(neighbours_table, rows, chosen, checks, ws.unit("cm^2"))

    title = _("I-beam", context="title")
    section = ws.choose("section", title, g.candidates, checks, explain=explain)
    stress = ws.step("sigma", "σ", moment / section.modulus_x, "MPa", _("Greatest normal stress"))
    ws.verify(Check(_STRENGTH, stress, "≤", g.allowable_stress, "MPa"))
    prefer_well_used(ws, stress / g.allowable_stress)
