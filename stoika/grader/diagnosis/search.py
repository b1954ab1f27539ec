"""Goes through the missed steps in order, and charges each mistake where it first shows."""

import math
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from heapq import nlargest
from itertools import repeat, takewhile

from stoika.generator.engine.questions import Slip
from stoika.generator.engine.variant import Variant
from stoika.grader.diagnosis import kinds, naming
from stoika.grader.diagnosis.evidence import Answer, Design, Number, Option, answer_of
from stoika.grader.diagnosis.fitting import Fit, Fitter, listed_fits, plain_fits
from stoika.grader.diagnosis.misread_data import Surroundings, misread_as, row_for_row
from stoika.grader.diagnosis.mistakes import Mistake
from stoika.grader.following import CARRIED, Finding, Line
from stoika.grader.result import Verdict
from stoika.mechanics.cross_sections.catalogues import find_section
from stoika.mechanics.cross_sections.sections import Section
from stoika.mechanics.formula import Quantity

MOST_UNLISTED = 2
"""Missed steps that are searched for a mistake that the problem does not list."""
_MOST_FITS = 16
_SAME_EFFECT = 0.01
_ANY_VERDICT: tuple[Verdict, ...] = ("correct", "carried", "wrong")
_SURE_ODDS = 15
"""A listed slip that fits so well needs no rival, unless other missed steps may tell more."""
_ODDS_FOR_CREDIT = 0.15


class Search:
    def __init__(
        self,
        variant: Variant,
        lines: Sequence[Line],
        findings: dict[str, Finding],
        givens: Iterable[object],
    ) -> None:
        self._variant, self._lines, self._findings, self._givens = variant, lines, findings, givens
        self.answers = [answer_of(line, variant.marking.tolerance) for line in lines]
        self._all_numbers = [answer for answer in self.answers if isinstance(answer, Number)]
        self._places = {answer.name: place for place, answer in enumerate(self.answers)}
        self._open = [a for a in self.answers if findings[a.name].verdict in ("wrong", "partial")]
        """Missed steps that no mistake has yet been charged for, or carried into."""
        self._made: list[Mistake] = []
        self._recurring: list[tuple[Mistake, Slip | None]] = []
        """Each mistake made, in all the forms in which it may show again, with its name."""
        self._searches_left = MOST_UNLISTED

    @cached_property
    def _fitter(self) -> Fitter:
        has_choice = any(step.kind == "section" for step in self._variant.steps.values())
        around = Surroundings(self._givens, names_rows=not has_choice)
        around.take(line.answer for line in self._lines if isinstance(line.answer, Section))
        return Fitter(around)

    def run(self) -> None:
        for number in [answer for answer in self._open if isinstance(answer, Number)]:
            if number in self._open and number.own.value and not self._recurs(number):
                self._explain(number)
        for choice in list(self._open):
            if choice in self._open and not isinstance(choice, Number):
                self._explain_choice(choice)
        for line in self._lines:
            if line.is_lucky and self._findings[line.step.name].verdict == "wrong":
                self._findings[line.step.name] = CARRIED

    def _charge(self, shown_in: Collection[Answer], slip: Slip | None) -> None:
        first, *later = sorted(shown_in, key=lambda answer: self._places[answer.name])
        self._findings[first.name] = self._findings[first.name]._replace(slip=slip)
        for answer in later:
            self._findings[answer.name] = Finding("carried", slip=slip)
        self._open = [answer for answer in self._open if answer not in shown_in]

    def _carry(self, number: Number, slip: Slip | None = None) -> None:
        self._findings[number.name] = Finding("carried", slip=slip)
        self._open.remove(number)

    def _numbers(self, *verdicts: Verdict) -> list[Number]:
        return [n for n in self._all_numbers if self._findings[n.name].verdict in verdicts]

    def _is_before(self, answer: Answer, other: Answer) -> bool:
        return self._places[answer.name] < self._places[other.name]

    # Numbers.

    def _recurs(self, number: Number) -> bool:
        """Whether the mistakes found so far lead to this number, and if so carries it."""
        # A student may write one thing in a box, and go on from what they worked out.
        meant = [
            Mistake(1, kinds.MISCOPIED, [misread_as(own.own, abs(own.question.formula.value))])
            for own in self._numbers("wrong")
            if self._is_before(own, number)
        ]
        for mistake, slip in [*self._recurring, *zip(meant, repeat(None))]:
            if number.fit(mistake, self._made):
                self._carry(number, slip)
                return True
        return False

    def _follows_the_keys_design(self, number: Number) -> bool:
        """Whether the student wrote down one design, and went on from the right one."""
        for line in self._lines[: self._places[number.name]]:
            choice, step = line.answer, line.step
            if step.is_designed and self._findings[step.name].verdict in ("wrong", "partial"):
                if isinstance(choice, Quantity):
                    changes = [misread_as(choice, float(step.value) * choice.unit.factor)]
                else:
                    assert isinstance(choice, Section)
                    changes = row_for_row(choice, find_section(str(step.value)))
                if number.fit(Mistake(1, kinds.MISCOPIED, changes)):
                    return True
        return False

    def _fits(self, number: Number, others: Sequence[Answer]) -> list[Fit]:
        if not others and _is_sure(fits := plain_fits(number)):
            return fits
        fits = listed_fits(number, number.target)
        # A bare 1 is what any ratio of a thing to itself gives.
        if (_is_sure(fits) and not others) or not self._searches_left or number.own.magnitude == 1:
            return fits
        self._searches_left -= 1
        around = self._fitter.around
        for earlier in self.answers[: self._places[number.name]]:
            if isinstance(earlier, Number):
                around.take([earlier.own, *earlier.question.formula.quantities()])
        around.take(number.tree.nodes[:-1])
        fits += nlargest(_MOST_FITS, self._fitter.fits(number, self._made), lambda fit: fit.odds)
        return [*fits, *self._fitter.unknown_data(number)] if others else fits

    def _weigh(self, fit: Fit, others: Sequence[Answer]) -> None:
        """By the other missed steps that it explains, and by the steps that were accepted."""
        mistake = fit.mistake
        for other in others:
            if isinstance(other, Number):
                odds = other.fit(mistake, self._made)
            else:
                is_named = not fit.is_solved_for
                odds = other.confirms * self._leads_to(other, mistake, self._made, is_named)
            if odds > 1:
                fit.odds *= odds
                fit.confirmed_by.add(other.name)
        if not mistake.is_in_result:
            factors = [n.bears_out(mistake) for n in self._numbers("correct", "carried")]
            fit.odds *= min([1, *factors]) * max([1, *factors])

    @staticmethod
    def _leads_to(choice: Answer, mistake: Mistake, earlier: list[Mistake], is_named: bool) -> bool:
        return not isinstance(choice, Number) and any(
            choice.follows_from([*base, mistake], is_named=is_named)
            for base in ([], earlier)[: 1 + bool(earlier)]
        )

    def _name(self, number: Number, fits: Sequence[Fit], best: Fit) -> Slip | None:
        formula = number.question.formula
        result = Quantity(number.own.symbol, formula.value, formula=formula)
        # After a choice that was left blank, the formula would show the key's choice.
        before = takewhile(lambda step: step.name != number.name, self._variant.asked)
        with_formulas = all(step.name in self._places for step in before if step.kind == "option")
        is_guided = self._variant.givens.get("guidance") != "data"
        slip = naming.name(fits, result, with_formulas and is_guided)
        if slip and slip.id in (kinds.LOST_FACTOR.id, kinds.WRONG_SIDE.id):
            listed = (other.listed_as(best.mistake) for other in self._numbers(*_ANY_VERDICT))
            return next(filter(None, listed), slip)
        return slip

    def _explain(self, number: Number) -> None:
        others = [
            answer
            for answer in self._open
            if not isinstance(answer, Number)
            or (self._is_before(number, answer) and answer.own.value)
        ]
        fits = self._fits(number, others)
        for fit in fits:
            self._weigh(fit, others)
        fits = [fit for fit in fits if fit.confirmed_by or not fit.is_solved_for]
        fits.sort(key=lambda fit: -fit.odds)
        earlier, slip = list(self._made), None
        confirmed: set[str] = set()
        if fits and (best := fits[0]).odds >= _ODDS_FOR_CREDIT:
            slip = self._name(number, fits, best)
            # Of the ways to put one mistake, the one that reaches furthest is carried.
            alike = [fit for fit in fits if naming.is_alike(fit, best)]
            wider = [fit for fit in alike if fit.confirmed_by >= best.confirmed_by]
            widest = max(wider, key=lambda fit: (len(fit.confirmed_by), bool(fit.mistake.changes)))
            if (confirmed := widest.confirmed_by) or slip:
                self._made.append(widest.mistake)
                forms = [widest, *(fit for fit in alike if fit.line is None)]
                self._recurring += [(fit.mistake, slip) for fit in forms]
        if slip and self._is_repeat(number, slip):
            self._searches_left += 1
            return self._carry(number, slip)
        if not slip and self._follows_the_keys_design(number):
            return self._carry(number)
        shown_in = {number, *(other for other in others if other.name in confirmed)}
        shown_in.update(c for c in self._open if self._comes_of(c, number, slip, earlier))
        return self._charge(shown_in, slip)

    def _is_repeat(self, number: Number, slip: Slip) -> bool:
        """Whether an earlier step has the same kind of mistake, to the same effect."""
        return any(
            _is_same(self._findings[other.name].slip, slip)
            and math.isclose(other.error, number.error, rel_tol=_SAME_EFFECT)
            for other in self._numbers("wrong", "carried")
        )

    def _comes_of(
        self, choice: Answer, number: Number, slip: Slip | None, earlier: list[Mistake]
    ) -> bool:
        """Whether a choice shows the same mistake as a number."""
        if isinstance(choice, Number):
            return False
        made = choice.as_in_checks(number) if isinstance(choice, Design) else None
        if made and self._leads_to(choice, made, earlier, is_named=slip is not None):
            return True
        return slip is not None and _is_same(choice.listed_slip(), slip)

    # Choices, which say too little to point to a mistake that is not listed.

    def _explain_choice(self, choice: Design | Option) -> None:
        if (slip := choice.listed_slip()) is None:
            return
        alike = [
            other
            for other in self._open
            if not isinstance(other, Number) and _is_same(other.listed_slip(), slip)
        ]
        is_theory = self._variant.steps[choice.name].prompt is not None
        self._charge([choice] if is_theory else alike, slip)


def _is_sure(fits: Iterable[Fit]) -> bool:
    return any(fit.odds >= _SURE_ODDS for fit in fits)


def _is_same(slip: Slip | None, other: Slip) -> bool:
    return slip is not None and slip.id == other.id
