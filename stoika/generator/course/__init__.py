"""The built-in problems, filed by topic as a textbook's chapters are.

A problem is a module named after its id, or a folder so named with a `problem` module in it.
Either sets `PROBLEM`, and is imported when it is first used.
"""

from collections.abc import Sequence
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any, NamedTuple

from stoika.generator.engine.problem import Problem
from stoika.phrases import Text, _


class Topic(NamedTuple):
    title: Text
    problems: Sequence[str]


TOPICS = {
    "columns": Topic(
        _("Columns", context="topic"),
        ["critical-load", "column-check", "column-sizing", "heated-bar"],
    ),
    "special_bars": Topic(
        _("Special and imperfect bars"),
        ["stepped-column", "midspan-force", "rigid-link", "ritz", "initial-bow", "eccentric-load"],
    ),
    "bar_systems": Topic(
        _("Bar systems"), ["bracket", "truss-members", "space-bars", "indeterminate-bars"]
    ),
    "built_up_columns": Topic(
        _("Built-up columns"),
        ["solid-column", "equal-stability", "battened-column", "laced-column", "built-up-eurocode"],
    ),
    "beam_columns": Topic(
        _("Beam-columns"),
        ["beam-diagrams", "beam-column", "beam-column-exact", "plastic-column", "beam-column-code"],
    ),
    "rings_and_arches": Topic(_("Rings and arches"), ["ring", "arch", "arch-forces"]),
    "theory": Topic(_("Theory"), ["concepts"]),
}
"""By folder, in the order of the course."""
FOLDERS = {problem: folder for folder, topic in TOPICS.items() for problem in topic.problems}


def load(problem_id: str) -> Problem[Any]:
    problem: Problem[Any] = _module_of(problem_id).PROBLEM
    return problem


@cache
def _module_of(problem_id: str) -> ModuleType:
    module = import_module(f"{__name__}.{FOLDERS[problem_id]}.{problem_id.replace('-', '_')}")
    return import_module(f"{module.__name__}.problem") if hasattr(module, "__path__") else module
