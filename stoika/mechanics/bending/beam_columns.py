"""The exact elastic line of a bar under axial compression and lateral loads: EIy⁗ + Ny″ = q."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from operator import mul

import numpy as np

_SERIES_TERMS = 8
_STATIONS = 200


@cache
def _series(order: int) -> list[tuple[int, int, int]]:
    return [(n, order + 2 * n, math.factorial(order + 2 * n)) for n in range(_SERIES_TERMS)]


def _krylov(order: int, k: float, z: float) -> float:
    """The order-th integral of cos kz from 0. It tends to zⁿ/n!, so N = 0 is no special case."""
    if order < 0:
        return -(k**2) * _krylov(order + 2, k, z)
    if k * z < 0.5:
        total = 0.0
        for term, power, factorial in _series(order):
            before, total = total, total + (-(k**2)) ** term * z**power / factorial
            if total == before:
                break  # The terms only get smaller.
        return total
    if order < 2:
        return math.sin(k * z) / k if order else math.cos(k * z)
    return (z ** (order - 2) / math.factorial(order - 2) - _krylov(order - 2, k, z)) / k**2


@dataclass(frozen=True)
class BeamColumn:
    """In SI, with z from the base. The axial force must stay below the critical one.

    Deflections follow the lateral loads; a moment is positive where it sags the bar that way.
    """

    length: float
    ends: str
    """The base, then the top: `pinned` or `fixed`; the top may also be `free`."""
    stiffness: float
    axial: float = 0
    uniform: float = 0
    forces: Sequence[tuple[float, float]] = ()
    """Lateral forces as (height, force)."""
    end_moments: tuple[float, float] = (0, 0)
    """Bending moments applied at the base and the top, where those are not fixed."""

    def _terms(self, z: float, derivative: int) -> list[float]:
        """Shares of y′(0), y″(0) and y‴(0), then of the loads, in a derivative of y."""
        k = math.sqrt(self.axial / self.stiffness)
        loads = self.uniform * _krylov(4 - derivative, k, z) + sum(
            force * _krylov(3 - derivative, k, z - height)
            for height, force in self.forces
            if z >= height
        )
        return [
            (z, 1, 0, 0)[derivative],
            _krylov(2 - derivative, k, z),
            _krylov(3 - derivative, k, z),
            loads / self.stiffness,
        ]

    @cached_property
    def _initial_parameters(self) -> list[float]:
        def restraint(end: str, z: float, moment: float) -> np.ndarray:
            if end == "fixed":
                return np.array(self._terms(z, 1))
            return np.add(self._terms(z, 2), [0, 0, 0, moment / self.stiffness])

        base, top = self.ends.split("-")
        sway = np.array(self._terms(self.length, 0))
        if top == "free":
            # No lateral reaction: EIy‴ + Ny′ = 0 beyond the last load.
            slope = np.array(self._terms(self.length, 1))
            sway = self._terms(self.length, 3) + self.axial / self.stiffness * slope
        conditions = np.array(
            [
                restraint(base, 0, self.end_moments[0]),
                restraint(top, self.length, self.end_moments[1]),
                sway,
            ]
        )
        return [*np.linalg.solve(conditions[:, :3], -conditions[:, 3]).tolist(), 1]

    def _derivative(self, z: float, order: int) -> float:
        return float(sum(map(mul, self._terms(z, order), self._initial_parameters)))

    def deflection(self, z: float) -> float:
        return self._derivative(z, 0)

    def moment(self, z: float) -> float:
        return -self.stiffness * self._derivative(z, 2)

    def largest_moment(self) -> float:
        """In magnitude, among the forces' points and stations close enough for four figures."""
        heights = [self.length * index / _STATIONS for index in range(_STATIONS + 1)]
        return max(abs(self.moment(z)) for z in (*heights, *(z for z, _force in self.forces)))
