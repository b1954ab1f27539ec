"""The assignment that the rows share, and what simulated students type."""

import json
import random
from pathlib import Path
from typing import Any

from stoika.generator.engine.questions import NumberQuestion
from stoika.generator.engine.variant import Variant
from stoika.generator.registry import get_problem
from stoika.grader.audit.students import Misreader, MistakeFinder, Slipper, Student
from stoika.mechanics.formula import Expr
from stoika.phrases import Language

PROBLEMS = ("truss-members", "battened-column", "beam-column", "arch")
TITLE = "Устойчивость сжатых стержней"
LANGUAGE: Language = "ru"
_OPPOSITE = {"+": "-", "-": "+", "*": "/", "/": "*", "sin": "cos", "cos": "sin"}


def student_name(number: int) -> str:
    return f"Студент Номер {number}"


def right_answers(variant: Variant, rng: random.Random) -> dict[str, str]:
    return _with_units(variant, Student(get_problem(variant.problem), variant, rng).hand_in())


def slipped_answers(variant: Variant, rng: random.Random) -> dict[str, str]:
    """One mistake, at a random step, carried through the rest of the working."""
    problem = get_problem(variant.problem)
    mistake = rng.choice(MistakeFinder(problem, variant, rng).find())
    return _with_units(variant, Slipper(problem, variant, rng).making(mistake))


def unlisted_answers(variant: Variant, rng: random.Random) -> dict[str, str]:
    """A misread given, a changed formula or bad arithmetic, carried through. It may do no harm."""
    student = rng.choice([Misreader, _Misquoter, _Miscalculator])
    return _with_units(variant, student(get_problem(variant.problem), variant, rng).hand_in())


class _Miscalculator(Student):
    """Gets one step wrong by a factor that nothing explains."""

    def hand_in(self) -> dict[str, str]:
        self._at = self.rng.choice([s.name for s in self.variant.asked if s.kind == "number"])
        return super().hand_in()

    def compute(self, question: NumberQuestion) -> float:
        formula = question.formula
        return self._wrongly(formula) if question.name == self._at else formula.value

    def _wrongly(self, formula: Expr) -> float:
        return formula.value * self.rng.uniform(1.05, 2) ** self.rng.choice((-1, 1))


class _Misquoter(_Miscalculator):
    """Loses a factor, a term, a power or a root, or takes the opposite operation."""

    def _wrongly(self, formula: Expr) -> float:
        values = [arg.value for arg in formula.args]
        inner = [place for place, arg in enumerate(formula.args) if arg.args]
        if inner and self.rng.random() < 0.6:
            place = self.rng.choice(inner)
            values[place] = self._wrongly(formula.args[place])
            return formula.apply(values)
        if not values:
            return formula.value
        if formula.op in _OPPOSITE and self.rng.random() < 0.5:
            return Expr(_OPPOSITE[formula.op], *values).value
        return values[0]


def written_mistakes() -> list[dict[str, Any]]:
    """Submissions that a model wrote from the printed sheets, with no sight of the code."""
    return json.loads(Path(__file__).with_name("written_mistakes.json").read_text("utf-8"))


def _with_units(variant: Variant, answers: dict[str, str]) -> dict[str, str]:
    return {name: f"{text} {variant.steps[name].unit}".strip() for name, text in answers.items()}
