"""Thin circular arches under a pressure that stays normal to the axis, and the statics of an arch.

The half angle α is in radians, up to π/2. The buckled shape has n waves per full circle.
"""

import math
from functools import lru_cache
from typing import NamedTuple

from stoika.mechanics.formula import Expr, Real, arcsin, arctan, cos, sin, sqrt
from stoika.mechanics.roots import root_between


def radius_of(span: Expr, rise: Expr) -> Expr:
    return span**2 / (8 * rise) + rise / 2


def half_angle_of(span: Expr, rise: Expr) -> Expr:
    return 2 * arctan(2 * rise / span)


def span_of(radius: Expr, alpha: Expr) -> Expr:
    return 2 * radius * sin(alpha)


def rise_of(radius: Expr, alpha: Expr) -> Expr:
    return radius * (1 - cos(alpha))


def _tangent_excess(x: float) -> float:
    """(tan x − x)/x³, cleared of its pole by a factor cos x."""
    return (math.sin(x) - x * math.cos(x)) / x**3 if x > 1e-4 else 1 / 3


@lru_cache(maxsize=16)
def characteristic_root(supports: str, alpha: float) -> float:
    """The least root nα of the arch's stability equation."""
    if supports == "two-hinged":
        return math.pi
    if supports == "fixed":
        # tan nα = n tan α, cleared of poles.
        sine_ratio = math.sin(alpha) / alpha if alpha else 1.0
        return root_between(
            lambda x: math.sin(x) * math.cos(alpha) - x * math.cos(x) * sine_ratio,
            math.pi,
            1.5 * math.pi + 1e-6,
        )
    # (tan w − w)/w³ = 4(tan α − α)/α³ with w = nα/2: the symmetric mode, which governs.
    return 2 * root_between(
        lambda w: _tangent_excess(w) * math.cos(alpha) - 4 * _tangent_excess(alpha) * math.cos(w),
        1,
        math.pi / 2 + 1e-6,
    )


def pressure_factor(waves: Expr) -> Expr:
    return waves**2 - 1


def critical_pressure(factor: Expr, modulus: Real, inertia: Real, radius: Expr) -> Expr:
    return factor * modulus * inertia / radius**3


def mode_shape(supports: str, alpha: float, theta: float) -> float:
    """The buckled arch's radial displacement at the angle θ from the crown, to any scale."""
    x = characteristic_root(supports, alpha)
    n = x / alpha
    if supports == "two-hinged":
        return math.sin(n * theta)
    if supports == "fixed":
        return math.sin(n * theta) - math.sin(x) * math.sin(theta) / math.sin(alpha)
    # Each half bends between its hinges and turns about its support; the crown moves vertically.
    half, middle = alpha / 2, abs(theta) - alpha / 2
    bending = math.cos(n * middle) - math.cos(n * half) * math.cos(middle) / math.cos(half)
    shortening = 2 * (math.sin(n * half) / n - math.cos(n * half) * math.tan(half))
    return bending - shortening * math.sin(alpha - abs(theta)) / (1 - math.cos(alpha))


class ArchAxis(NamedTuple):
    """A parabola or, with a radius, a circle. x runs from the left support."""

    span: Expr
    rise: Expr
    radius: Expr | None = None

    def height(self, x: Expr) -> Expr:
        span, rise, radius = self
        if radius is None:
            return 4 * rise * x * (span - x) / span**2
        return sqrt(radius**2 - (span / 2 - x) ** 2) - radius + rise

    def slope(self, x: Expr) -> Expr:
        """The tangent's angle, positive on the left half."""
        span, rise, radius = self
        if radius is None:
            return arctan(4 * rise * (span - 2 * x if x.value else span) / span**2)
        return arcsin((span - 2 * x if x.value else span) / (2 * radius))


def shear_force(beam_shear: Expr, thrust: Expr, slope: Expr) -> Expr:
    return beam_shear * cos(slope) - thrust * sin(slope)


def axial_force(beam_shear: Expr, thrust: Expr, slope: Expr) -> Expr:
    return -(beam_shear * sin(slope) + thrust * cos(slope))


def section_forces(beam_shear: Expr, thrust: Expr, slope: Expr) -> tuple[Expr, Expr]:
    """Q, and N with tension positive, in an arch under vertical loads."""
    return shear_force(beam_shear, thrust, slope), axial_force(beam_shear, thrust, slope)
