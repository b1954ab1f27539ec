"""The student's answers as evidence: whether a mistake would have led to each."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from stoika.generator.engine.questions import (
    Check,
    NumberQuestion,
    OptionQuestion,
    SectionQuestion,
    SizeQuestion,
    Slip,
    is_economical,
)
from stoika.generator.engine.variant import WIDEST_BAND
from stoika.grader.bands import band
from stoika.grader.diagnosis import kinds
from stoika.grader.diagnosis.mistakes import Mistake, times
from stoika.grader.diagnosis.odds import Target, last_place
from stoika.grader.diagnosis.trees import Edit, Edits, Tree, site_of
from stoika.grader.following import SECTION_ALLOWANCE, SIZE_ALLOWANCE, Comparison, Line
from stoika.mechanics.cross_sections.sections import Section
from stoika.mechanics.formula import Expr, Quantity, Root, as_expr
from stoika.mechanics.rounding import RoundingBound

_CONTRADICTS = 0.4
"""Students often misread a value in one step and read it well in the next."""
_DOUBT = 0.1
_NEAR_ROOT = 2
_RIVAL_SECTIONS = 3
_SAME_QUANTITY = 0.01
_WELL_USED = 0.85
"""A size that uses this share of a limit was designed for it."""


def _tree(symbol: str, formula: Expr) -> Tree:
    return Tree(Quantity(symbol, formula.value, origin="step", formula=formula))


def together(mistakes: Sequence[Mistake], tree: Tree) -> Edits:
    """All of these mistakes, everywhere that they can show."""
    edits: dict[int, Edit] = {}
    for mistake in mistakes:
        edits.update(mistake.everywhere(tree))
    return edits


class Number:
    """A computed answer."""

    def __init__(self, line: Line, question: NumberQuestion, own: Quantity, tolerance: float):
        self.name, self.line, self.question, self.own = question.name, line, question, own
        self._tolerance = tolerance

    @cached_property
    def tree(self) -> Tree:
        formula = self.question.formula
        # A changed equation is tried at the student's root, which spares solving it.
        # Far from the true root, a periodic equation has others everywhere.
        if isinstance(formula, Root) and 1 / _NEAR_ROOT < self.error < _NEAR_ROOT:
            formula = Root(formula.equation, self.own.value)
        return _tree(self.question.symbol, formula)

    @cached_property
    def trees(self) -> list[Tree]:
        return [self.tree, *(_tree(self.question.symbol, way) for way in self.question.routes)]

    @cached_property
    def slips(self) -> list[tuple[Slip, Expr | float]]:
        return list(self.question.slip_outcomes())

    @cached_property
    def target(self) -> Target:
        formula = self.question.formula
        rounding = RoundingBound(with_angles=True).of(formula) / abs(formula.value or math.nan)
        # A student may go on from more figures than they typed.
        earlier = {leaf.magnitude for leaf in formula.quantities() if leaf.origin == "step"}
        rounding += sum(last_place(magnitude) for magnitude in earlier if math.isfinite(magnitude))
        return self.target_with(rounding if rounding >= 0 else math.inf)

    def target_with(self, rounding: float) -> Target:
        typed = abs(self.own.magnitude)
        share = band(self.line.step, self._tolerance, typed) / typed
        return Target(self.own.value, typed, self.question.formula.value, rounding, share)

    @property
    def error(self) -> float:
        """The answer over what follows from the student's earlier ones."""
        return self.own.value / (self.question.formula.value or math.nan)

    def fit(self, mistake: Mistake, others: Sequence[Mistake] = ()) -> float:
        """The best odds, at a weight of 1, that it shows here, perhaps on top of the `others`."""
        if not mistake.changes:
            values = [float(value) for slip, value in self.slips if slip.id == mistake.kind.id]
        else:
            values = [
                tree.evaluate({**base, **edits})
                for tree in self.trees
                for base in ({}, together(others, tree))[: 1 + bool(others)]
                for edits in mistake.placings(tree)
            ]
        if mistake.changes and mistake.is_in_result:
            # A sign or a unit that is wrong throughout cancels within the working.
            values.append(mistake.changes[0][1](float(self.line.step.value) * self.own.unit.factor))
        return max(map(self.target.fit, values), default=0)

    def bears_out(self, mistake: Mistake) -> float:
        """For an answer that was accepted: the factor that it puts on the odds of a mistake."""
        if not (edits := mistake.everywhere(self.tree)):
            return 1
        right, mistaken = self.tree.values[-1], self.tree.evaluate(edits)
        if not abs(mistaken - right) <= WIDEST_BAND * abs(right) or not self.own.value:
            return _CONTRADICTS
        doubt = _DOUBT * self.target.fit(self.own.value)
        return max(
            (self.target.fit(mistaken) + doubt) / (self.target.fit(right) + doubt), _CONTRADICTS
        )

    def listed_as(self, mistake: Mistake) -> Slip | None:
        """The slip that the problem lists here for the same mistake, if any."""
        if edits := mistake.everywhere(self.tree):
            value = self.tree.evaluate(edits)
            for slip, outcome in self.slips:
                if math.isclose(outcome, value) and not math.isclose(value, self.tree.values[-1]):
                    return slip
        return None


Flattened = tuple[Check, Tree, Tree]
"""A check, with its value and its limit."""


def _usage(checks: Sequence[Flattened], mistakes: Sequence[Mistake]) -> float:
    """The governing check's share of its limit, as the mistaken student finds it."""
    ratios = [0.0]
    for check, *sides in checks:
        value, limit = (side.evaluate(together(mistakes, side)) for side in sides)
        ratios.append(check._replace(value=value, limit=limit).ratio)
    return max(ratios)


class Design:
    """A chosen section or size."""

    confirms = 3
    """The factor that it puts on the odds of a mistake from which it follows."""

    def __init__(self, question: SectionQuestion | SizeQuestion, choice: Section | Quantity):
        self.name, self._question, self._choice = question.name, question, choice
        self._flattened: dict[object, list[Flattened]] = {}

    def _checks(self, choice: Section | Quantity, economy: bool = False) -> list[Flattened]:
        if (choice, economy) not in self._flattened:
            question: Any = self._question
            self._flattened[choice, economy] = [
                (check, _tree("", as_expr(check.value)), _tree("", as_expr(check.limit)))
                for check in (question.economy if economy else question.checks)(choice)
            ]
        return self._flattened[choice, economy]

    def follows_from(self, mistakes: Sequence[Mistake], *, is_named: bool = True) -> bool:
        """Whether it is safe and economical to someone who makes these mistakes in its checks.

        Many sizes are that by chance, so a mistake with no name must bring one near its limit.
        """
        question, choice = self._question, self._choice
        mistakes = [mistake for mistake in mistakes if not mistake.is_in_result]
        used, really = _usage(self._checks(choice), mistakes), _usage(self._checks(choice), ())
        if used == really:
            return False
        if isinstance(question, SectionQuestion) and isinstance(choice, Section):
            rivals = [s for s in question.lighter_than(choice) if not is_economical(choice, s)]
            if is_named and really > 1:
                rivals = []  # It passes only by the mistake, which is then all that it shows.
            return used <= 1 + SECTION_ALLOWANCE and all(
                _usage(self._checks(rival), mistakes) > 1 - SECTION_ALLOWANCE
                for rival in rivals[:_RIVAL_SECTIONS]
            )
        if used > 1 + SIZE_ALLOWANCE:
            return False
        is_lean = _usage(self._checks(choice, economy=True), mistakes) <= 1 + SIZE_ALLOWANCE
        return (is_lean and is_named) or (used >= _WELL_USED and (really > 1 or used > really))

    def as_in_checks(self, number: Number) -> Mistake | None:
        """Whatever went wrong in a number, made in the checks that work out the same quantity."""
        formula = number.question.formula
        nodes = (
            node for _, *sides in self._checks(self._choice) for s in sides for node in s.nodes
        )
        for node in nodes:
            if node.op == formula.op and math.isclose(node, formula, rel_tol=_SAME_QUANTITY):
                change = site_of(node), times(number.error)
                return Mistake(1, kinds.CHECK_FORMULA, [change])
        return None

    def listed_slip(self) -> Slip | None:
        question, choice = self._question, self._choice
        if isinstance(question, SectionQuestion):
            assert isinstance(choice, Section)
            return question.slip_behind(choice)
        assert isinstance(choice, Quantity)
        sizes, taken = question.slip_values(), choice.value
        return next((s for s, size in sizes if math.isclose(size, taken, rel_tol=0.01)), None)


class Option:
    """One of a few fixed answers."""

    confirms = 2

    def __init__(self, question: OptionQuestion, choice: str, comparison: Comparison | None):
        self.name, self._question, self._choice = question.name, question, choice
        self._comparison = comparison

    @cached_property
    def _ranking(self) -> dict[str, Tree]:
        values = self._question.ranking() if self._question.ranking else {}
        return {name: _tree("", value) for name, value in values.items()}

    def follows_from(self, mistakes: Sequence[Mistake], *, is_named: bool = True) -> bool:
        """Whether the mistakes put it first, or turn the comparison behind a yes or a no."""
        mistakes = [mistake for mistake in mistakes if not mistake.is_in_result]
        if ranked := self._ranking:
            values = {
                name: tree.evaluate(together(mistakes, tree)) for name, tree in ranked.items()
            }
            return min(values, key=values.__getitem__) == self._choice
        if self._comparison is None or len(self._question.options) > 2:
            return False
        sides = [_tree("", as_expr(side)) for side in self._comparison]
        value, limit = (side.evaluate(together(mistakes, side)) for side in sides)
        return (value - limit) * (sides[0].values[-1] - sides[1].values[-1]) < 0

    def listed_slip(self) -> Slip | None:
        return next((s for s, taken in self._question.slips.items() if taken == self._choice), None)


Answer = Number | Design | Option


def answer_of(line: Line, tolerance: float) -> Answer:
    question, answer = line.question, line.answer
    if isinstance(question, NumberQuestion):
        assert isinstance(answer, Quantity)
        return Number(line, question, answer, tolerance)
    if isinstance(question, OptionQuestion):
        return Option(question, str(answer), line.comparison)
    assert not isinstance(answer, str)
    return Design(question, answer)
