"""The marks of one attempt at one variant."""

from dataclasses import dataclass
from typing import Literal

from stoika.phrases import Language, Text

Verdict = Literal["correct", "carried", "partial", "wrong", "blank", "unreadable"]


@dataclass(frozen=True)
class StepResult:
    verdict: Verdict
    credit: float
    """The share of the step's points earned, 0 to 1."""
    feedback: Text | None = None
    """Why, where there is more to say than the verdict. It never holds a value of the key."""
    slip: str | None = None
    """The id of the named mistake that the answer matches."""
    language: Language = "en"

    @property
    def message(self) -> str:
        return self.feedback.plain(self.language) if self.feedback else ""


@dataclass(frozen=True)
class Result:
    score: float
    """0 to 1."""
    steps: dict[str, StepResult]
    """For every asked step, in working order."""
    resembles: str | None = None
    """The classmate whose key these answers match instead of their own. For the instructor only."""

    @property
    def readable(self) -> bool:
        """False if an answer could not be read: such a submission uses no attempt."""
        return all(step.verdict != "unreadable" for step in self.steps.values())
