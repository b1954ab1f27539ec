"""The solved cases in samples/cases.json, and comparing a step with a value in any unit."""

import json
from functools import cache
from pathlib import Path

import stoika

CASES = json.loads((Path(__file__).parents[1] / "samples/cases.json").read_text(encoding="utf-8"))


@cache
def _pint():
    import pint

    return pint.UnitRegistry()


def in_unit(step, unit):
    """The step's value in `unit`, converted by Pint."""
    return _pint().Quantity(step.value, step.unit).to(unit).magnitude


def case_of(problem, index=0):
    return [case for case in CASES if case["problem"] == problem][index]


def solve_case(problem, index=0, choices=None, **changes):
    """A case's variant, with some givens changed; None removes a given."""
    case = case_of(problem, index)
    givens = {
        name: value for name, value in (case["givens"] | changes).items() if value is not None
    }
    return stoika.solve(problem, givens, case.get("choices") if choices is None else choices)
