"""Centrally compressed bars: effective length, critical stress and the stability check."""

from stoika.mechanics.formula import PI, Expr, Real
from stoika.mechanics.materials import Steel

EFFECTIVE_LENGTH = {
    "pinned-pinned": 1.0,
    "fixed-free": 2.0,
    "fixed-pinned": 0.7,
    "fixed-fixed": 0.5,
}
"""μ as textbooks round it, by end conditions; the base is named first."""


def slenderness(mu: Real, length: Expr, radius: Real) -> Expr:
    return mu * length / radius


def euler_load(modulus: Real, inertia: Real, effective_length: Expr) -> Expr:
    return PI**2 * modulus * inertia / effective_length**2


def euler_stress(modulus: Real, slenderness: Expr) -> Expr:
    return PI**2 * modulus / slenderness**2


def parabola_stress(steel: Steel, slenderness: Expr) -> Expr:
    """Critical stress below the Euler limit: Solovyov and Ulpi, formula (2.1)."""
    drop = steel.yield_stress - steel.proportional_limit
    return steel.yield_stress - drop * (slenderness**2 / steel.euler_limit**2)


def utilisation(force: Expr, phi: Expr, strength: Real, area: Real) -> Expr:
    """The share of its capacity φRA that a bar uses; it is stable up to 1."""
    return force / (phi * strength * area)
