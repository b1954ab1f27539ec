"""Thin rings and long tubes under a uniform outer pressure."""

from stoika.mechanics.formula import Expr, Real

PRESSURE_FACTORS = {"normal": 3.0, "dead": 4.0, "central": 4.5}
"""K of the doubly symmetric oval, by how the load behaves as the ring bends."""


def plate_stiffness(modulus: Expr, thickness: Expr, poisson: Expr) -> Expr:
    """A wall's bending stiffness per unit length, where it cannot strain along the tube."""
    return modulus * thickness**3 / (12 * (1 - poisson**2))


def tube_pressure(factor: Real, stiffness: Expr, radius: Expr) -> Expr:
    return factor * stiffness / radius**3
