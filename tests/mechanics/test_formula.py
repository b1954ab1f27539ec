import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stoika.mechanics.formula import PI, Quantity, constant, measured, signed_sum, sqrt
from stoika.mechanics.interpolation import Lookup
from stoika.mechanics.rounding import RoundingBound

SIZES = st.floats(0.01, 1e6)


def written(formula):
    return Quantity("x", formula.value, origin="step", formula=formula)


@settings(derandomize=True, max_examples=100)
@given(SIZES, SIZES, SIZES)
def test_a_tree_computes_what_floats_do(a, b, c):
    x, y, z = map(constant, (a, b, c))
    assert (sqrt(x * y) / z + 2 * x**2).value == pytest.approx(math.sqrt(a * b) / c + 2 * a**2)


@pytest.mark.parametrize(
    "formula", [sqrt(-1), 1 / constant(0), constant(1e300) ** 2, constant(-8) ** 0.5]
)
def test_outside_its_domain_a_formula_is_nan(formula):
    assert math.isnan(formula.value)


def test_terms_that_cancel_leave_a_true_zero():
    assert (constant(0.1) + 0.2 - 0.3).value == 0
    assert signed_sum([(-1, constant(2)), (1, constant(5))]).value == 3


def test_rounding_is_half_the_third_figure_times_the_slope():
    radius = written(constant(1.234) * 1)
    assert RoundingBound().of(radius**3) == pytest.approx(3 * 1.234**2 * 0.005, rel=1e-4)
    assert RoundingBound().of(PI**2) == pytest.approx(2 * math.pi * (math.pi - 3.14), rel=1e-4)


def test_one_rounding_that_reaches_a_result_twice_cancels():
    radius = written(constant(1.234) * 1)
    assert RoundingBound().of(radius / radius) == pytest.approx(0, abs=1e-12)


def test_givens_are_exact_and_long_table_values_are_not():
    assert RoundingBound().of(2 * measured("N", 1405, "kN", "given")) == 0
    assert RoundingBound().of(2 * measured("A", 53.94, "", "table")) == pytest.approx(0.08)


def test_interpolation():
    # Solovyov and Ulpi, example 1.
    table = Lookup("λ", "φ", [(150, 0.315), (160, 0.2785), (170, 0.24875)])
    assert table.at(165.2).value == pytest.approx(0.26303)
    assert table.at(170).value == pytest.approx(0.24875)
    assert math.isnan(table.at(170.1).value)
    assert math.isnan(table.at(math.nan).value)
