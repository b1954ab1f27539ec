"""Solved cases, among them the worked examples of Solovyov and Ulpi and of Pasnichenko."""

import pytest

import stoika
from tests.support.cases import CASES, in_unit


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["problem"])
def test_case_matches(case):
    variant = stoika.solve(case["problem"], case["givens"], case.get("choices"))
    for name, expected in case["expect"].items():
        step = variant.steps[name]
        if isinstance(step.value, str):
            assert step.value == expected, name
        else:
            number, _, unit = expected.partition(" ")
            assert in_unit(step, unit) == pytest.approx(float(number), rel=0.002), name
