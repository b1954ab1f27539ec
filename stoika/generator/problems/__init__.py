"""The problems, one file each. A file is named after its id and exposes `PROBLEM`."""

from importlib import import_module
from typing import Any

from stoika.generator.problem import Problem
from stoika.phrases import InputError, _

# In the order of the course.
_IDS = [
    "critical-load",
    "column-check",
    "column-sizing",
    "heated-bar",
    "stepped-column",
    "midspan-force",
    "rigid-link",
    "initial-bow",
    "eccentric-load",
    "bracket",
    "truss-members",
    "space-bars",
    "indeterminate-bars",
    "solid-column",
    "equal-stability",
    "battened-column",
    "laced-column",
    "beam-column",
    "beam-column-exact",
    "plastic-column",
    "ritz",
    "ring",
    "arch",
    "concepts",
]


def problem_ids() -> list[str]:
    return list(_IDS)


def get_problem(problem_id: str) -> Problem[Any]:
    if problem_id not in _IDS:
        raise InputError(
            _(
                "There is no problem “{problem}”. The problems: {known}.",
                problem=str(problem_id),
                known=", ".join(_IDS),
            )
        )
    problem: Problem[Any] = import_module(f"{__name__}.{problem_id.replace('-', '_')}").PROBLEM
    return problem
