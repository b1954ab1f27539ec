"""Finds the mistakes that reproduce one missed number, within a fixed budget."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from operator import attrgetter

from stoika.generator.engine.unit_systems import CUSTOMARY, WORKING_UNITS
from stoika.grader.diagnosis import kinds
from stoika.grader.diagnosis.changed_formulas import changed_formulas
from stoika.grader.diagnosis.common_slips import common_slips
from stoika.grader.diagnosis.evidence import Number, together
from stoika.grader.diagnosis.misread_data import Surroundings, data_of, misread_as, misread_data
from stoika.grader.diagnosis.mistakes import Mistake, times
from stoika.grader.diagnosis.odds import Target
from stoika.grader.diagnosis.trees import RESULT, Edits, Site, Tree, is_number, value_site
from stoika.mechanics.formula import Expr, Quantity
from stoika.mechanics.units import unit

BUDGET = 15_000
"""Nodes evaluated for one submission. Steps, not seconds, so that a mark is repeatable."""
_LISTED_WEIGHT, _UNKNOWN_DATUM_WEIGHT = 0.15, 0.05
_IN_ONE_PLACE, _BY_ANOTHER_ROUTE = 0.5, 0.5
_WORKING_UNITS = ((1e3, 1e-2), (1, 1e-3), (1e3, 1), (1, 1e-2), (1e3, 1e-3))
"""kN and cm, N and mm and so on, as the sizes of a force and a length."""
_US_UNITS = [(unit(f).factor, unit(length).factor) for f, length in WORKING_UNITS[CUSTOMARY]]
_US_LEFTOVERS = {
    force**f * length**n for force, length in _US_UNITS for f in (-1, 0, 1) for n in range(-4, 5)
}
_MOST_UNKNOWNS, _SECANTS = 12, 6
_NEARBY, _SPARSE, _TELLING_WEIGHT = 1.4, 0.04, 0.01


@dataclass(slots=True)
class Fit:
    mistake: Mistake
    predicted: float
    odds: float
    line: Quantity | None = None
    """The line of the solution that the mistake is in; None for a slip that words itself."""
    confirmed_by: set[str] = field(default_factory=set)
    is_solved_for: bool = False
    """Whether a datum was given the value that fits, so that only other steps can bear it out."""
    replaces: frozenset[Site] = frozenset()
    """For a listed slip: the data of the formula that it does without."""


def _replaced(formula: Expr, outcome: Expr | float) -> frozenset[Site]:
    if not isinstance(outcome, Expr):
        return frozenset()
    data = frozenset(value_site(leaf) for leaf in formula.quantities() if not is_number(leaf))
    return data - set(map(value_site, outcome.quantities()))


def listed_fits(number: Number, target: Target) -> list[Fit]:
    """The problem's own slips, then those that any result allows."""
    question, fits = number.question, []
    for slip, outcome in number.slips:
        is_copied = isinstance(outcome, Quantity) and outcome.origin == "table"
        if odds := _LISTED_WEIGHT * target.fit(float(outcome), is_copied):
            replaces = _replaced(question.formula, outcome)
            fits.append(Fit(Mistake(_LISTED_WEIGHT, slip), float(outcome), odds, replaces=replaces))
    right = question.formula.value
    typed, reach = target.typed, target.reach
    return fits + [
        Fit(mistake, right * factor, mistake.weight * target.fit(right * factor))
        for factor, mistake in common_slips(question.unit)
        if abs(right * factor / typed - 1) <= reach
    ]


def plain_fits(number: Number) -> list[Fit]:
    """The listed slips, if each that is near gives the very figures typed.

    Rounding then changes neither which they are nor their order, and is not worked out: these
    odds are the least that they can be.
    """
    loosest = number.target_with(math.inf)
    fits = listed_fits(number, loosest)
    return fits if all(loosest.fit(fit.predicted, is_copied=True) for fit in fits) else []


def _line_of(tree: Tree, edits: Edits) -> Quantity:
    lines = {tree.lines[place] for place in edits}
    return lines.pop() if len(lines) == 1 else tree.lines[-1]


class Fitter:
    def __init__(self, around: Surroundings) -> None:
        self.around = around
        self._budget = BUDGET
        self._nearby: dict[float, float] = {}
        """The weight of each distinct value that was tried near the typed one."""

    def fits(self, number: Number, earlier: Sequence[Mistake]) -> list[Fit]:
        """Changes of data or formula, alone or on top of the `earlier` mistakes."""
        main, fits = number.tree, list[Fit]()
        self._nearby.clear()
        for tree in number.trees:
            # A route that only takes one value otherwise would just blur the same candidates.
            if tree is main or len(tree.sites.keys() - main.sites.keys()) > 2:
                share = 1 if tree is main else _BY_ANOTHER_ROUTE
                fits += self._fits_in(number, tree, together(earlier, tree), share)
        # Where a long formula's candidates lie thick, one of them fits almost any number.
        crowding = max(1, sum(self._nearby.values()) / _SPARSE)
        for fit in fits:
            fit.odds /= crowding
        return fits

    def _fits_in(self, number: Number, tree: Tree, earlier: Edits, share: float) -> Iterator[Fit]:
        if self._budget <= 0 or not data_of(tree):
            return
        mistakes = [*misread_data(tree, self.around), *changed_formulas(tree)]
        mistakes.sort(key=attrgetter("weight"), reverse=True)
        if earlier:
            yield from self._tried(mistakes, number.target, tree, earlier, share)
        if self._budget > 0:
            yield from self._tried(mistakes, number.target, tree, {}, share)

    def _tried(
        self, mistakes: Sequence[Mistake], target: Target, tree: Tree, base: Edits, share: float
    ) -> Iterator[Fit]:
        most = tree.effort + self._budget
        typed, reach, right = target.typed, target.reach, tree.evaluate(base)
        is_customary = any(datum.unit.is_customary for datum in data_of(tree))
        for mistake in mistakes:
            weight = share * mistake.weight
            for index, edits in enumerate(mistake.placings(tree)):
                value = tree.evaluate({**base, **edits} if base else edits)
                if not 0 < (ratio := value / typed) < math.inf or value == right:
                    continue
                if 1 / _NEARBY < ratio < _NEARBY:
                    self._nearby[round(ratio, 4)] = min(weight, _TELLING_WEIGHT)
                made = mistake
                if abs(ratio - 1) > reach:
                    size = _stray_unit(tree, mistake, edits, ratio, reach, is_customary)
                    if not size:
                        continue
                    value /= size
                    made = mistake._replace(changes=[*mistake.changes, (RESULT, times(1 / size))])
                odds = weight * target.fit(value) * (_IN_ONE_PLACE if index else 1)
                yield Fit(made, value, odds, _line_of(tree, edits))
            if tree.effort >= most:
                break
        self._budget = most - tree.effort

    def unknown_data(self, number: Number) -> Iterator[Fit]:
        """Each datum with the value that would give the typed number."""
        tree, typed = number.tree, number.target.typed
        for datum in data_of(tree)[:_MOST_UNKNOWNS]:
            is_answer = datum.origin == "step" and datum.formula is None
            if not is_answer and (size := _solved_for(tree, datum, typed)):
                changes = [misread_as(datum, size)]
                mistake = Mistake(_UNKNOWN_DATUM_WEIGHT, kinds.MISCOPIED, changes, [datum])
                yield Fit(mistake, typed, mistake.weight, tree.lines[-1], is_solved_for=True)


def _stray_unit(
    tree: Tree, mistake: Mistake, edits: Edits, ratio: float, reach: float, is_customary: bool
) -> float | None:
    """A formula of the wrong dimension gives a number that depends on the units it is worked in.

    This is the size of what is left over of those units, if `ratio` is near it.
    """
    if not isinstance(mistake.kind, kinds.Kind) or mistake.kind.is_about_data:
        return None
    # Finding the dimension is costly, so first see that some dimension could explain the ratio.
    for size in _US_LEFTOVERS if is_customary else [10.0 ** round(math.log10(ratio))]:
        if abs(ratio / size - 1) <= reach:
            break
    else:
        return None
    force, length = tree.stray_dimension(edits)
    sizes = (f**force * le**length for f, le in (_US_UNITS if is_customary else _WORKING_UNITS))
    return next((size for size in sizes if abs(ratio / size - 1) <= reach), None)


def _solved_for(tree: Tree, datum: Quantity, typed: float) -> float | None:
    """By secants on the logarithm of the datum, which are exact for a product of powers."""
    places, size = tree.sites[value_site(datum)], abs(datum.value)

    def miss(shift: float) -> float:
        ratio = tree.evaluate(dict.fromkeys(places, times(math.exp(shift)))) / typed
        return math.log(ratio) if ratio > 0 and tree.values[-1] / typed > 0 else ratio - 1

    before, shift = 0.0, 0.01
    missed_before = miss(before)
    for _secant in range(_SECANTS):
        if abs(missed := miss(shift)) < 1e-5:
            return size * math.exp(shift)
        if not abs(missed - missed_before) > 1e-12:
            return None
        step = missed * (shift - before) / (missed - missed_before)
        before, missed_before, shift = shift, missed, shift - step
        if not abs(shift) < 10:
            return None
    return None
