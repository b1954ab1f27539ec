import math

import numpy as np
import pytest

import stoika
from stoika.mechanics.arches import characteristic_root, mode_shape
from tests.support.cases import solve_case

# Timoshenko and Gere, Theory of Elastic Stability, uniformly compressed circular arches.
FACTORS = {"two-hinged": (35, 8, 3), "fixed": (73.33, 18.14, 8), "three-hinged": (27.08, 6.758, 3)}


@pytest.mark.parametrize("supports", FACTORS)
def test_pressure_factors(supports):
    for opening, expected in zip((60, 120, 180), FACTORS[supports], strict=True):
        variant = solve_case("arch", supports=supports, angle=f"{opening} deg")
        assert variant.steps["K"].value == pytest.approx(expected, rel=3e-4)


@pytest.mark.parametrize("supports", ["fixed", "three-hinged"])
def test_the_interpolated_root_satisfies_the_stability_equation(supports):
    from scipy.optimize import brentq

    for variant in stoika.generate_class("arch", 30, seed=1, supports=supports):
        a, n = math.radians(variant.steps["alpha"].value), variant.steps["n"].value
        if math.isclose(a, math.pi / 2):
            continue
        if supports == "fixed":
            root = brentq(
                lambda x, a=a: math.tan(x) - x / a * math.tan(a), 3.2, 1.5 * math.pi - 1e-9
            )
        else:
            right = 4 * (math.tan(a) - a) / a**3
            root = 2 * brentq(
                lambda w, r=right: (math.tan(w) - w) / w**3 - r, 1, math.pi / 2 - 1e-9
            )
        assert n == pytest.approx(root / a, rel=3e-4)


@pytest.mark.parametrize("supports", FACTORS)
@pytest.mark.parametrize("alpha", [0.5, 1.0, 1.5])
def test_the_mode_keeps_the_supports_and_the_arch_length(supports, alpha):
    angles = np.linspace(-alpha, alpha, 401)
    shape = np.array([mode_shape(supports, alpha, theta) for theta in angles])
    peak = np.abs(shape).max()
    assert abs(shape[0]) + abs(shape[-1]) < 1e-9 * peak
    assert abs(np.trapezoid(shape, angles)) < 1e-4 * peak


def test_a_flat_fixed_arch_buckles_like_a_clamped_bar_in_its_second_mode():
    assert characteristic_root("fixed", 0) == pytest.approx(4.4934, abs=1e-4)
