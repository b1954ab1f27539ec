"""Follow-through: the working run again, going on from the student's own values.

The first run takes only the student's correct answers and safe choices, and finds what else is
correct. The second takes the wrong ones too, and finds what is carried. It leaves a line for each
answer, from which `diagnosis` works out what the student did.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from stoika.generator.engine.questions import (
    Check,
    NumberQuestion,
    OptionQuestion,
    SectionQuestion,
    SizeQuestion,
    Slip,
    is_economical,
)
from stoika.generator.engine.unit_systems import CUSTOMARY
from stoika.generator.engine.variant import WIDEST_BAND, Step, Variant
from stoika.generator.engine.worksheet import Worksheet
from stoika.grader.bands import band, within
from stoika.grader.result import Verdict
from stoika.mechanics.cross_sections.catalogues import find_section
from stoika.mechanics.cross_sections.sections import Section
from stoika.mechanics.formula import Expr, Quantity, Real
from stoika.mechanics.rounding import RoundingBound
from stoika.phrases import Text, _

# A design checked by hand can be out by this much. Variants keep sections clear of it.
SIZE_ALLOWANCE, SECTION_ALLOWANCE = 0.01, 0.005
_REALISTIC_SIZES = 3
"""A size this many times off the one needed is no design, but a slip of the unit or a guess."""

Readings = Mapping[str, float | str]
Comparison = tuple[Real, Real]


class Finding(NamedTuple):
    verdict: Verdict
    feedback: Text | None = None
    slip: Slip | None = None


CORRECT, CARRIED, WRONG = Finding("correct"), Finding("carried"), Finding("wrong")


@dataclass(slots=True, eq=False)
class Line:
    """An answer, and the question as it stood after the student's earlier ones."""

    step: Step
    question: NumberQuestion | SizeQuestion | SectionQuestion | OptionQuestion
    answer: Quantity | Section | str
    is_lucky: bool = False
    """Whether it is the key's number, though the student's own unsafe design gives another."""
    comparison: Comparison | None = None
    """For an option: the value and the limit that were compared just before it."""


def _is_realistic(size: float, needed: float) -> bool:
    return needed / _REALISTIC_SIZES <= size <= needed * _REALISTIC_SIZES


def _failed(checks: Sequence[Check], allowance: float) -> Check | None:
    worst = max(checks, key=lambda check: check.ratio, default=None)
    return None if worst is None or worst.holds(allowance) else worst


def _unsafe(check: Check) -> Finding:
    return Finding("wrong", _("This choice fails a check: {check}.", check=check.title))


class Following(Worksheet):
    def __init__(
        self,
        variant: Variant,
        units: str,
        readings: Readings,
        findings: dict[str, Finding],
        *,
        carrying: bool,
        key_is_current: bool = True,
    ) -> None:
        """A key from before the problem was corrected stays a reference, whatever the design."""
        super().__init__(units)
        self.lines: list[Line] = []
        self._steps, self._tolerance = variant.steps, variant.marking.tolerance
        self._readings, self._findings = readings, findings
        self._carrying, self._key_is_current = carrying, key_is_current
        self._follows_key = True
        """Whether every design choice so far is the key's."""
        self._has_own_design = False
        """Whether this run is the first to go on from some design that is not the key's."""
        self._is_astray = False
        """Whether this run goes on from a wrong answer."""
        self._comparison: Comparison | None = None

    def needs(self, *names: str) -> bool:
        return any(name in self._readings for name in names)

    def doubts(self, name: str) -> bool:
        if (typed := self._readings.get(name)) is None:
            return False
        if isinstance(typed, float):
            return self._has_own_design or not self._is_settled(name)
        is_known = typed == self._steps[name].value and self._follows_key
        return not (is_known or self._is_settled(name))

    def below(self, value: Real, limit: Real, what: Text) -> bool:
        self._comparison = value, limit
        return super().below(value, limit, what)

    def _is_settled(self, name: str) -> bool:
        return self._findings.get(name, WRONG).verdict == "correct"

    def _record(self, name: str, finding: Finding) -> None:
        if finding.verdict == "correct" and self._is_astray:
            finding = CARRIED
        elif finding.verdict == "wrong" and self._carrying:
            finding, self._is_astray = self._findings.get(name, finding), True
        self._findings[name] = finding

    # Numbers.

    def _matches(self, step: Step, typed: float, formula: Expr, factor: float) -> bool:
        value = formula.value / factor
        if within(typed, value, band(step, self._tolerance, value)):
            return True
        # Where the student's own terms nearly cancel, rounding is large beside what is left.
        widest = WIDEST_BAND * max(abs(value), abs(float(step.value)))
        # Only a near miss is worth the cost of asking what rounding can do with these inputs.
        if not within(typed, value, widest):
            return False
        bound = RoundingBound(with_angles=True, in_inches=self.units == CUSTOMARY)
        rounding = bound.of(Quantity("", formula.value, formula=formula)) / factor
        return within(typed, value, rounding)

    def _agrees(self, question: NumberQuestion, step: Step, typed: float) -> bool:
        factor = question.unit.factor
        return self._matches(step, typed, question.formula, factor) or any(
            self._matches(step, typed, route, factor) for route in question.routes
        )

    def _is_lucky(self, question: NumberQuestion, step: Step, typed: float) -> bool:
        return (
            self._key_is_current
            and not self._agrees(question, step, typed)
            and not self._agrees(question, step, float(step.value))
        )

    def answer_number(self, question: NumberQuestion) -> Quantity:
        step, factor = self._steps[question.name], question.unit.factor
        typed, self._comparison = self._readings.get(step.name), None
        if isinstance(typed, float):
            is_lucky = False
            if not self._is_settled(step.name):
                self._record(step.name, CORRECT if self._agrees(question, step, typed) else WRONG)
            elif is_lucky := self._has_own_design and self._is_lucky(question, step, typed):
                del self._findings[step.name]
                self._record(step.name, WRONG)
            own = Quantity(question.symbol, typed * factor, question.unit, "step")
            self.lines.append(Line(step, question, own, is_lucky))
            if self._findings[step.name].verdict != "wrong" or (self._carrying and typed):
                return own
        if not math.isfinite(question.formula.value):
            return Quantity(question.symbol, float(step.value) * factor, question.unit, "step")
        formula = question.formula
        return Quantity(question.symbol, formula.value, question.unit, "step", formula)

    # Design choices.

    def _takes_choice(self, line: Line, is_key: bool, is_realistic: bool = True) -> bool:
        self.lines.append(line)
        is_safe = self._findings[line.step.name].verdict in ("correct", "partial")
        if not is_key and (is_safe or self._carrying):
            self._follows_key = False
            self._has_own_design |= is_realistic and is_safe != self._carrying
        return is_safe or self._carrying

    def answer_size(self, question: SizeQuestion) -> Quantity:
        step = self._steps[question.name]
        key, typed = float(step.value) * question.unit.factor, self._readings.get(step.name)
        if isinstance(typed, float):
            size = question.sized(typed * question.unit.factor)
            is_key, is_realistic = math.isclose(size.value, key), _is_realistic(size.value, key)
            if not self._is_settled(step.name):
                is_known = is_key and self._follows_key
                finding = CORRECT if is_known else self._judge_size(question, size, is_realistic)
                self._record(step.name, finding)
            if typed > 0 and self._takes_choice(Line(step, question, size), is_key, is_realistic):
                return size
        keeps_key = self._follows_key or not math.isfinite(question.proposal)
        return question.sized(key if keeps_key else question.proposal)

    @staticmethod
    def _judge_size(question: SizeQuestion, size: Quantity, is_realistic: bool) -> Finding:
        unrealistic = Finding("wrong", _("No one would build it to this size. Check the unit."))
        if size <= 0:
            return unrealistic
        if failed := _failed(question.checks(size), SIZE_ALLOWANCE):
            return _unsafe(failed)
        if not (wasted := _failed(question.economy(size), SIZE_ALLOWANCE)):
            return CORRECT
        wasteful = _("Safe, but wasteful: {reason}.", reason=wasted.title)
        return Finding("partial", wasteful) if is_realistic else unrealistic

    def answer_section(self, question: SectionQuestion) -> Section:
        step = self._steps[question.name]
        key, typed = find_section(str(step.value)), self._readings.get(step.name)
        if isinstance(typed, str):
            section = find_section(typed)
            if not self._is_settled(step.name):
                is_known = section is key and self._follows_key
                finding = CORRECT if is_known else self._judge_section(question, section, key)
                self._record(step.name, finding)
            if self._takes_choice(Line(step, question, section), section is key):
                return section
        return key if self._follows_key else question.lightest or key

    def _judge_section(self, question: SectionQuestion, section: Section, key: Section) -> Finding:
        if section not in question.candidates:
            return Finding("wrong", _("This section is ruled out. Choose from the sheet's table."))
        if failed := _failed(question.checks(section), SECTION_ALLOWANCE):
            return _unsafe(failed)
        if (self._follows_key and is_economical(section, key)) or not question.wastes(section):
            return CORRECT
        return Finding("partial", _("Safe, but a lighter section also passes."))

    def answer_option(self, question: OptionQuestion) -> str:
        step, typed = self._steps[question.name], self._readings.get(question.name)
        if not isinstance(typed, str):
            return question.answer
        if not self._is_settled(step.name):
            is_right = typed == question.answer or (typed == step.value and self._follows_key)
            self._record(step.name, CORRECT if is_right else WRONG)
        self.lines.append(Line(step, question, typed, comparison=self._comparison))
        return typed if self._carrying or self._is_settled(step.name) else question.answer
