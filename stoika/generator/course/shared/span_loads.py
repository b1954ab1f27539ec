"""The vertical loads of a beam or an arch: as givens, in its statics and on its drawing."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from stoika.generator.kit import (
    Expr,
    InputError,
    Quantity,
    Scene,
    Slip,
    Text,
    Worksheet,
    _,
    custom,
    joined,
    notation,
    read_amount,
    show_quantity,
    signed_sum,
)
from stoika.mechanics.bending.beams import Loads, Point, Spread, is_same_place
from stoika.typesetting.figures import loads as arrows
from stoika.typesetting.figures.dimensions import stated
from stoika.typesetting.figures.geometry import DOWN, UP, arc
from stoika.typesetting.figures.picture import OUTLINE

Rows = Sequence[Sequence[Quantity]]
"""For each load, its place or its two ends, and then its size."""
MOST_LOADS = 4
OTHER_SUPPORT = Slip(
    "other-support",
    _("This is the other support's reaction. Moments about one support give that of the other."),
)
SHEARS, MOMENTS, AXIAL_FORCES = _("Diagram of $Q$"), _("Diagram of $M$"), _("Diagram of $N$")
REACTIONS = _("Support reactions")


def loads_given(title: Text, columns: dict[str, str], example: str, *, listed: bool) -> Any:
    """`columns` are the units by symbol. A load of no size is left out."""

    def read(raw: Any) -> Rows:
        is_list = isinstance(raw, list | tuple) and len(raw) <= MOST_LOADS
        if not is_list or any(
            not isinstance(r, list | tuple) or len(r) != len(columns) for r in raw
        ):
            raise InputError(
                _(
                    "Give at most {most} loads, like this: {example}.",
                    most=MOST_LOADS,
                    example=example,
                )
            )
        rows = [list(map(read_amount, row, columns, columns.values())) for row in raw]
        rows = sorted((row for row in rows if row[-1].value), key=lambda row: row[0].value)
        if len(rows) == 1:
            return rows
        return [[v.named(f"{v.symbol}_{i}") for v in row] for i, row in enumerate(rows, 1)]

    def show(rows: Rows) -> Text:
        loads = (joined(map(show_quantity, (row[-1].unsigned(), *row[:-1]))) for row in rows)
        return joined(loads if rows else ["—"], "; ")

    units = tuple(columns.values())
    return custom(title, read, show=show if listed else None, default=None, bare_units=units)


def forces_given(*, listed: bool) -> Any:
    return loads_given(_("Point loads"), {"a": "m", "F": "kN"}, '[["3 m", "20 kN"]]', listed=listed)


def uniform_given(*, listed: bool) -> Any:
    columns, example = {"b": "m", "c": "m", "q": "kN/m"}, '[["0 m", "4 m", "10 kN/m"]]'
    return loads_given(_("Distributed loads, from and to"), columns, example, listed=listed)


def load_places(length: Expr, *kinds: Rows | None) -> list[Quantity]:
    """Where loads stand, start and end. They must be on the span."""
    rows = [row for kind in kinds for row in kind or ()]
    if not rows:
        raise InputError(_("Give at least one load."))
    places = [place for row in rows for place in row[:-1]]
    if any(not 0 <= place.value <= length.value * (1 + 1e-9) for place in places):
        raise InputError(_("Every load must lie between the left end, at 0, and the right end."))
    if any(len(row) == 3 and row[0] >= row[1] for row in rows):
        raise InputError(_("A distributed load must end to the right of where it starts."))
    return places


def named_stations(named: dict[str, Expr], others: Iterable[Expr]) -> dict[str, Expr]:
    """From left to right, one for each place. Those with no name are numbered."""
    found: list[tuple[str, Expr]] = []
    for name, place in [*named.items(), *(("", other) for other in others)]:
        if not any(is_same_place(place, taken) for _name, taken in found):
            found.append((name, place))
    numbers = map(str, range(1, len(found) + 1))
    return {name or next(numbers): z for name, z in sorted(found, key=lambda pair: pair[1].value)}


def placed_loads(
    forces: Rows | None,
    uniform: Rows | None,
    couples: Rows | None = None,
    stations: Iterable[Expr] = (),
) -> Loads:
    """Each by its size and direction. Formulas will name its place as any of `stations` does."""

    def placed(row: Sequence[Quantity]) -> list[Any]:
        places = [next((z for z in stations if is_same_place(z, at)), at) for at in row[:-1]]
        return [*places, row[-1].unsigned(), 1 if row[-1] > 0 else -1]

    return Loads(
        [Point(*placed(row)) for row in forces or ()],
        [Spread(*placed(row)) for row in uniform or ()],
        [Point(*placed(row)) for row in couples or ()],
    )


def reaction_steps(ws: Worksheet, loads: Loads, left: Expr, right: Expr) -> Loads:
    """Asks for V_A and V_B. Gives the loads together with them."""
    ws.note(
        _(
            "Take moments about support $B$, and then about $A$. Each equation holds one "
            "reaction; a distributed load acts as its resultant, at the middle of its length."
        )
    )
    at_a, at_b = loads.reactions(left, right)
    total = signed_sum(loads.downwards())
    titles = [_("Vertical reaction at {support}", support=notation(name)) for name in "AB"]
    first = ws.step("V_A", "V_A", at_a, "kN", titles[0], slips={OTHER_SUPPORT: at_b})
    second = ws.step(
        "V_B", "V_B", at_b, "kN", titles[1], slips={OTHER_SUPPORT: at_a}, routes=[total - first]
    )
    if ws.explaining:
        both = Quantity("", total.value, first.unit, "step")
        ws.note(_("Check: the reactions add up to the whole load, {total}.", total=both))
    return loads.with_reactions([Point(left, first), Point(right, second)])


def draw_loads(scene: Scene, loads: Loads, level: float, height: Callable[[float], float]) -> None:
    """Distributed loads stand on a `level`, in tiers if they overlap; the rest, on the axis."""

    def label(size: Expr) -> Text:
        return stated(next(size.quantities()))

    tiers: list[tuple[Spread, int]] = []
    for spread in loads.uniform:
        under = [tier for other, tier in tiers if spread.start < other.end.value - 1e-9]
        tiers.append((spread, max(under, default=-1) + 1))
    pitch, depth = (arrows.LOAD_DEPTH + 14) * scene.pt, (arrows.LOAD_DEPTH + 2) * scene.pt
    top = max((level + tier * pitch + depth for _spread, tier in tiers), default=level)
    for at, size, sign in loads.forces:
        foot = complex(at.value, height(at.value))
        is_loaded = any(
            s.start.value - 1e-9 <= at.value <= s.end.value + 1e-9 for s in loads.uniform
        )
        length = arrows.FORCE_LENGTH + is_loaded * ((top - foot.imag) / scene.pt - 6)
        arrows.force(scene, foot, sign * DOWN, label(size), pulling=sign < 0, gap=1, length=length)
    for (start, end, size, sign), tier in tiers:
        base = (level + tier * pitch + depth * (sign < 0)) * UP
        arrows.uniform_load(scene, start.value + base, end.value + base, sign * DOWN, label(size))
    for at, size, sign in loads.couples:
        # From above the axis round to below it, where nothing hides the arrow's head.
        turn = arc(at.value, 12 * scene.pt, math.pi / 2, math.pi / 2 - sign * 3.7)
        arrows.arrows(scene, [turn], OUTLINE, 6)
        scene.label(label(size), at.value + 16 * scene.pt * DOWN, DOWN)
