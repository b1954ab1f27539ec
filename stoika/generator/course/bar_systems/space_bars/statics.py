"""The forces of bars in space, each from one equation of equilibrium, as a person writes them."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from stoika.generator.kit import (
    WIDEST_BAND,
    Expr,
    InputError,
    Quantity,
    Slip,
    Slips,
    Solved,
    Text,
    Unit,
    Worksheet,
    _,
    notation,
    read_amount,
    signed_sum,
    sqrt,
)
from stoika.mechanics.bar_systems.space_bars import Balance, SpaceSystem, Stage, Vector

from ..truss_statics import FORCE_SIGN, Term

Triple = tuple[Quantity, ...]

COMPONENT_FOR_FORCE = Slip(
    "component-for-force",
    _(
        "This is the force's component along one axis. The force itself is larger, "
        "by the bar's length over its projection."
    ),
)
BAR_LEFT_OUT = Slip(
    "bar-left-out",
    _(
        "Another bar's force is missing from the equation. An inclined bar has a "
        "component along more than one axis."
    ),
)
PLAN_LENGTH = Slip(
    "two-projections",
    _("A bar in space has three projections, and its length takes them all."),
)
_MOST_ROUTES = 2


def read_triple(raw: object, unit: str, letter: str = "") -> Triple:
    if not isinstance(raw, list | tuple) or len(raw) != 3:
        raise InputError(_("Give three numbers, for x, y and z."))
    return tuple(
        read_amount(part, letter and f"{letter}_{axis}", unit)
        for part, axis in zip(raw, "xyz", strict=True)
    )


def vector(triple: Triple) -> Vector:
    """Rounded, so that one point written in two units is still one point."""
    x, y, z = (round(part.value, 9) + 0.0 for part in triple)
    return x, y, z


class Layout(NamedTuple):
    system: SpaceSystem
    names: Mapping[Vector, str]
    load_at: Vector
    load: Triple
    unit: Unit
    """Of the coordinates on the sheet."""


class SpaceStatics:
    """Writes the bars' lengths and forces."""

    def __init__(self, ws: Worksheet, layout: Layout) -> None:
        self._ws, self._layout, self._bars = ws, layout, layout.system.bars
        self._known: dict[int, Quantity] = {}
        self._offset, self._share = cache(self._find_offset), cache(self._find_share)
        self.exact = layout.system.forces(layout.load_at, vector(layout.load))
        self.lengths = [self._length(bar) for bar in range(len(self._bars))]

    def _find_offset(self, origin: Vector, point: Vector, axis: int) -> Term | None:
        """The distance along an axis, written from the coordinates."""
        if not (run := point[axis] - origin[axis]):
            return None
        parts = [
            (side * run * value, Quantity("", abs(value), self._layout.unit, "given"))
            for side, value in ((1, point[axis]), (-1, origin[axis]))
            if value
        ]
        return run, signed_sum(list(parts))

    def _length(self, bar: int) -> Quantity:
        runs = [run[1] for axis in range(3) if (run := self._offset(*self._bars[bar], axis))]
        squares: list[Term] = [(1, run**2) for run in runs]
        length = sqrt(signed_sum(squares)) if len(runs) > 1 else runs[0]
        symbol, title = f"l_{bar + 1}", _("Length of bar {bar}", bar=bar + 1)
        if not self._layout.system.is_joint:
            return self._ws.let(symbol, length, "m", title)
        partial = [sqrt(length**2 - run**2) for run in runs if len(runs) == 3]
        return self._ws.step(
            symbol, symbol, length, "m", title, slips={PLAN_LENGTH: partial}, points=0.5
        )

    def _levers(self, balance: Balance, at: Vector) -> Iterator[tuple[int, float, Expr | None]]:
        """For each component of a force at a point that enters: its axis, sign and lever arm."""
        if balance.through is None:
            yield balance.axis, 1, None
            return
        first, second = (balance.axis + 1) % 3, (balance.axis + 2) % 3
        for across, along, sign in ((first, second, 1), (second, first, -1)):
            if arm := self._offset(balance.through, at, across):
                yield along, sign * arm[0], arm[1]

    def _find_share(self, balance: Balance, bar: int) -> tuple[float, Expr | None, Expr | None]:
        """A bar's force enters with this sign, times the first factor, over the second."""
        ends = self._bars[bar]
        runs = {axis: run for axis in range(3) if (run := self._offset(*ends, axis))}

        def terms_at(end: Vector) -> list[tuple[float, Expr, Expr | None]]:
            levers = self._levers(balance, end)
            return [
                (sign * runs[axis][0], runs[axis][1], arm)
                for axis, sign, arm in levers
                if axis in runs
            ]

        terms = min(map(terms_at, ends), key=len)
        if len(runs) == 1:
            return terms[0][0], terms[0][2], None
        products = [(sign, run * arm if arm else run) for sign, run, arm in terms]
        total = signed_sum(products).value
        return (
            total,
            signed_sum([(sign * total, size) for sign, size in products]),
            self.lengths[bar],
        )

    def _load_terms(self, balance: Balance) -> list[Term]:
        terms: list[Term] = []
        for axis, sign, arm in self._levers(balance, self._layout.load_at):
            if (part := self._layout.load[axis]).value:
                size = part.unsigned().named("")
                terms.append((sign * part.value, size * arm if arm else size))
        return terms

    def _solve(self, balance: Balance, bar: int, left_out: int | None = None) -> Expr:
        terms = self._load_terms(balance)
        for other in sorted(balance.bars - {bar, left_out}):
            sign, times, over = self._share(balance, other)
            term = self._known[other] * times if times else self._known[other]
            terms.append((sign, term / over if over else term))
        own_sign, times, over = self._share(balance, bar)
        total = signed_sum([(-own_sign * sign, term) for sign, term in terms])
        if terms and over:
            total *= over
        return total / times if terms and times else total

    def _describe(self, balance: Balance) -> Text:
        axis = notation("xyz"[balance.axis])
        if balance.through is None:
            return _("Project all the forces on axis {axis}.", axis=axis)
        return _(
            "Take moments about the line through {point} parallel to axis {axis}.",
            point=notation(self._layout.names[balance.through]),
            axis=axis,
        )

    def _force(self, stage: Stage) -> Quantity:
        ws, (bar, balances) = self._ws, stage
        name, title = f"N_{bar + 1}", _("Force in bar {bar}", bar=bar + 1)
        ws.prefer(
            bool(balances),
            _(
                "No single projection or moment about an axis gives the force in bar {bar}.",
                bar=bar + 1,
            ),
        )
        if not balances:
            ws.note(_("Solve all the equations of equilibrium together."))
            return ws.step(name, name, Solved(lambda: self.exact[bar]), "kN", title)
        balance = balances[0]
        ws.note(self._describe(balance))
        formula = self._solve(balance, bar)
        run = max(abs(b - a) for a, b in zip(*self._bars[bar], strict=True))
        cosine = run / self._layout.system.lengths[bar]
        others = sorted(balance.bars - {bar})
        slips: Slips = {
            FORCE_SIGN: [-formula],
            # Along an axis, or nearly so, this slip cannot be told from rounding.
            COMPONENT_FOR_FORCE: [formula.value * cosine] if cosine < 1 - WIDEST_BAND else [],
            BAR_LEFT_OUT: lambda: [self._solve(balance, bar, out) for out in others],
        }
        also = balances[1 : 1 + _MOST_ROUTES] if ws.doubts(name) else ()
        routes = [self._solve(other, bar) for other in also]
        return ws.step(name, name, formula, "kN", title, slips=slips, routes=routes)

    def forces(self) -> list[Quantity]:
        for stage in self._layout.system.plan:
            self._known[stage.bar] = self._force(stage)
        return [self._known[bar] for bar in range(len(self._bars))]
