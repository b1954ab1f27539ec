"""The audit of one problem: what each simulated student got, against what they must get."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from statistics import fmean
from typing import Any, Literal

from stoika.generator.registry import get_problem
from stoika.grader.audit.trials import CLASS_SIZE, ClassTrial, Tally
from stoika.phrases import Text, _

_ENOUGH_TRIALS, _STANDARD_ERRORS = 1000, 3


@dataclass(frozen=True)
class Requirement:
    title: Text
    relation: Literal["≥", "≤", "<"]
    bound: float
    is_sampled: bool = False
    """Whether the true share is near enough to the bound for a small audit to miss it by chance."""


REQUIREMENTS = {
    "key": Requirement(_("Types the printed key: full marks"), "≥", 1),
    "hand": Requirement(_("Works by hand: full marks"), "≥", 1),
    "design": Requirement(_("Another sound design: full marks"), "≥", 1),
    "slip-wrong": Requirement(_("One slip: that step marked down"), "≥", 1),
    "slip-named": Requirement(_("One slip: named"), "≥", 0.95),
    "slip-followed": Requirement(_("One slip: no later step wrong"), "≥", 1),
    "misread-once": Requirement(_("Misreads a given: at most one step wrong"), "≥", 0.95, True),
    "misread-named": Requirement(_("Misreads a given: named"), "≥", 0.8, True),
    "stray-named": Requirement(_("A random wrong number: given a name"), "≤", 0.05, True),
    "off": Requirement(_("5% off: that step not correct"), "≥", 1),
    "zeros": Requirement(_("Types zeros: mean score"), "≤", 0.05),
    "ones": Requirement(_("Types ones: mean score"), "≤", 0.05),
    "random": Requirement(_("Types at random: mean score"), "≤", 0.05),
    "copy": Requirement(_("Copies a classmate: mean score"), "≤", 0.3),
    "copy-pays": Requirement(_("Copies a classmate: gets 60% or more"), "<", 0.01),
    "sheet": Requirement(_("The sheet prints all that is read"), "≥", 1),
    "sensible": Requirement(_("The variant is physically sensible"), "≥", 1),
}


@dataclass(frozen=True)
class Row:
    measure: str
    requirement: Requirement
    trials: int
    figure: float
    flat_figure: float | None
    """The same students under a flat 1% tolerance; None where marking plays no part."""
    examples: Sequence[Text]

    @property
    def passes(self) -> bool:
        bound = self.requirement.bound
        if self.requirement.is_sampled and self.trials < _ENOUGH_TRIALS:
            chance = _STANDARD_ERRORS * math.sqrt(bound * (1 - bound) / self.trials)
            bound += -chance if self.requirement.relation == "≥" else chance
        outcomes = {"≥": self.figure >= bound, "≤": self.figure <= bound, "<": self.figure < bound}
        return outcomes[self.requirement.relation]


def _try_class(problem_id: str, options: Mapping[str, Any], job: tuple[int, str]) -> Tally:
    return ClassTrial(get_problem(problem_id), options, *job).run()


def audit(
    problem_id: str,
    variants: int,
    seed: int | str = 0,
    options: Mapping[str, Any] | None = None,
    spread: Callable[..., Iterable[Tally]] = map,
    report: Callable[[int, int], None] = lambda _done, _total: None,
) -> list[Row]:
    """The rows that apply to this problem. `spread` may be a process pool's `map`.

    `report` is told how many of the variants have been tried.
    """
    classes = [
        (min(CLASS_SIZE, variants - start), f"audit:{seed}:{start}")
        for start in range(0, variants, CLASS_SIZE)
    ]
    tally = Tally()
    for done, part in enumerate(spread(partial(_try_class, problem_id, options or {}), classes), 1):
        tally.absorb(part)
        report(min(done * CLASS_SIZE, variants), variants)
    return [
        Row(
            measure,
            requirement,
            len(figures),
            fmean(figures),
            fmean(flat) if (flat := tally.flat[measure]) else None,
            tally.examples[measure],
        )
        for measure, requirement in REQUIREMENTS.items()
        if (figures := tally.marked[measure])
    ]
