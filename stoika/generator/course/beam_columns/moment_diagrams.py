"""The moment diagram of an upright bar, for a student to draw when the instructor asks for it."""

from collections.abc import Callable, Iterator
from functools import partial

from stoika.generator.course.shared.bent_column_figures import loaded_column
from stoika.generator.course.shared.span_loads import MOMENTS, named_stations
from stoika.generator.kit import (
    DiagramCut,
    DrawsMoments,
    Expr,
    Quantity,
    Rule,
    Rules,
    Solved,
    Text,
    Worksheet,
    _,
    constant,
    joined,
    signed_sum,
    symbols,
)
from stoika.mechanics.bending.beams import between, is_same_place
from stoika.mechanics.bending.second_order import Force, Loading, MomentSearch

from .lateral_load import LateralLoad, Moments

_CLEAR_OF_A_FORCE = 0.12


def _stations(loading: Loading) -> dict[str, Expr]:
    """The ends, the forces and, if none is near it, the middle."""
    length, heights = loading.length, [force.height for force in loading.forces]
    named = {"A": constant(0), "B": length}
    if all(abs(height / length - 0.5) > _CLEAR_OF_A_FORCE for height in heights):
        named["C"] = length / 2
    return named_stations(named, heights)


def _draw(
    ws: Worksheet,
    g: DrawsMoments,
    loading: Loading,
    moment: Callable[[DiagramCut], list[Expr]],
    which: Text,
    shapes: bool,
) -> None:
    stations = _stations(loading)
    rule = [which, _("Here $M$ has a sign: it is positive where it stretches the right side.")]
    rule += [g.moment_rule, *[_("$C$ is at mid-height.")] * ("C" in stations)]
    ws.diagram(
        "M",
        "M",
        "kN*m",
        MOMENTS,
        stations,
        moment,
        positive=g.side_of_moments("right"),
        rule=joined(rule, " "),
        shapes=shapes,
        over=partial(loaded_column, loading),
    )


def draw_first_order(ws: Worksheet, g: DrawsMoments, lateral: LateralLoad, found: Moments) -> None:
    load, length, height = lateral.load, lateral.length, lateral.height
    forces = [Force(height, load)] if height else []
    loading = Loading(lateral.ends, length, None if height else load, forces)
    top: Expr | None = found.top_reaction
    if lateral.ends == "pinned-pinned":
        top = load * height / length if height else load * length / 2

    def moment(cut: DiagramCut) -> list[Expr]:
        if cut.station == "B" or (cut.station == "A" and not found.clamp):
            return [constant(0)]
        above = between(cut.z, length)
        terms: list[tuple[float, Expr]] = [(1, top * above)] if top else []
        if not height:
            terms.append((-1, load * above**2 / 2))
        elif height > cut.z and not is_same_place(height, cut.z):
            terms.append((-1, load * between(cut.z, height)))
        if cut.station == "A" and found.clamp:
            return [-found.clamp, signed_sum(terms)]
        is_peak = cut.station and found.span and is_same_place(cut.z, lateral.span_height())
        return [found.span, signed_sum(terms)] if is_peak and found.span else [signed_sum(terms)]

    ws.note(_("At each station, take the moment of the forces above it."))
    _draw(ws, g, loading, moment, _("Take the design lateral load alone."), shapes=True)


def _exact(loading: Loading, k: Expr, base: tuple[Expr, Expr] | None, z: Expr) -> Expr:
    return loading.clamped_moment(k, z, *base) if base else loading.pinned_moment(k, z)


def _exact_rules(loading: Loading) -> Iterator[Rules]:
    k, clamp, reaction, middle = symbols("α M_A R_A M_C")
    base = None if loading.ends == "pinned-pinned" else (clamp, reaction)
    inner = list(_stations(loading).items())[1:-1]
    rules = [
        Rule(f"M({name})", middle if name == "C" and not base else _exact(loading, k, base, z))
        for name, z in inner
    ]
    rules += [Rule("R_A", loading.clamp_reaction(clamp))] * (loading.ends == "fixed-free")
    yield Rules(_("The ordinates of the diagram:"), rules, is_method=True)


def draw_exact(
    ws: Worksheet,
    g: DrawsMoments,
    loading: Loading,
    k: Quantity | None,
    base: tuple[Expr, Expr] | None = None,
    middle: Expr | None = None,
) -> None:
    """With no `k`, the bar is a plain beam. Between stations the curve is a wave, so no shapes."""

    def moment(cut: DiagramCut) -> list[Expr]:
        if k is None:
            line = loading.elastic_line(1, 0)
            value, noise = line.moment(cut.z.value), 1e-9 * line.largest_moment()
            return [Solved(lambda: value if abs(value) > noise else 0)]
        if cut.station in ("A", "B"):
            return [MomentSearch(loading, k, base).points[-(cut.station == "B")].moment]
        anew = _exact(loading, k, base, cut.z)
        return [middle, anew] if middle is not None and cut.station == "C" else [anew]

    if k:
        ws.provide(_exact_rules, loading)
    ws.heading(MOMENTS)
    _draw(ws, g, loading, moment, _("Take the exact moments, at the given loads."), shapes=False)
