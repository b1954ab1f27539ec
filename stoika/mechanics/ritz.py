"""Ritz's estimate of a critical load, in pure numbers: s = x/l, and stiffness over the base's.

The estimate is K = U/V, or for two trial functions the least root of det(U − KV) = 0.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import product
from typing import Literal

from stoika.mechanics.formula import Expr, sqrt

Function = Callable[[float], float]

EXACT_FACTORS = {
    "force": {
        "pinned-pinned": 9.86960,
        "fixed-free": 2.46740,
        "fixed-pinned": 20.1907,
        "fixed-fixed": 39.4784,
    },
    "weight": {
        "pinned-pinned": 18.5687,
        "fixed-free": 7.83735,
        "fixed-pinned": 52.5007,
        "fixed-fixed": 74.6286,
    },
}
"""K of a uniform bar: Fl²/EI under a force at the top, ql³/EI under its own weight."""


@dataclass(frozen=True)
class Polynomial:
    coefficients: tuple[Fraction, ...]
    """Lowest first."""

    @cached_property
    def _descending(self) -> list[float]:
        return [float(coefficient) for coefficient in reversed(self.coefficients)]

    def __call__(self, s: float) -> float:
        total = 0.0
        for coefficient in self._descending:
            total = total * s + coefficient
        return total

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        terms = [Fraction(0)] * (len(self.coefficients) + len(other.coefficients))
        for (i, a), (j, b) in product(enumerate(self.coefficients), enumerate(other.coefficients)):
            terms[i + j] += a * b
        return Polynomial(tuple(terms))

    def derivative(self) -> "Polynomial":
        return Polynomial(tuple(power * c for power, c in enumerate(self.coefficients))[1:])

    def integral(self) -> "Polynomial":
        raised = (c / power for power, c in enumerate(self.coefficients, 1))
        return Polynomial((Fraction(0), *raised))


@dataclass(frozen=True)
class Wave:
    """`level + slope·s + amplitude·π^power·kind(frequency·πs)`."""

    kind: Literal["sin", "cos"]
    frequency: Fraction
    amplitude: Fraction = Fraction(1)
    power: int = 0
    level: int = 0
    slope: int = 0

    def __call__(self, s: float) -> float:
        wave = (math.sin if self.kind == "sin" else math.cos)(math.pi * s * self.frequency)
        return self.level + self.slope * s + math.pi**self.power * self.amplitude * wave

    def derivative(self) -> "Wave":
        factor, power = self.amplitude * self.frequency, self.power + 1
        if self.kind == "sin":
            return Wave("cos", self.frequency, factor, power, self.slope)
        return Wave("sin", self.frequency, -factor, power, self.slope)

    def integral(self) -> "Wave":
        assert not self.slope
        factor, power = self.amplitude / self.frequency, self.power - 1
        if self.kind == "sin":
            return Wave("cos", self.frequency, -factor, power, 0, self.level)
        return Wave("sin", self.frequency, factor, power, 0, self.level)


Trial = Polynomial | Wave


def sine_trial(ends: str, term: int) -> Wave | None:
    """The first or second term of the usual series; a propped bar has none this simple."""
    if ends == "pinned-pinned":
        return Wave("sin", Fraction(term))
    frequency = {"fixed-free": Fraction(2 * term - 1, 2), "fixed-fixed": Fraction(2 * term)}
    return Wave("cos", frequency[ends], Fraction(-1), level=1) if ends in frequency else None


def broken_conditions(trial: Trial, ends: str) -> list[str]:
    """The geometric conditions of the supports that the trial function does not meet."""
    base, top = ends.split("-")
    slope = trial.derivative()
    conditions = {
        "y(0) = 0": trial(0),
        "y′(0) = 0": slope(0) * (base == "fixed"),
        "y(1) = 0": trial(1) * (top != "free"),
        "y′(1) = 0": slope(1) * (top == "fixed"),
    }
    scale = max(abs(trial(s / 11)) for s in range(12))
    return [condition for condition, value in conditions.items() if abs(value) > 1e-7 * scale]


_ROOT_70, _ROOT_10_7 = math.sqrt(70), math.sqrt(10 / 7)
_GAUSS = [(0.0, 128 / 225)] + [
    (side * math.sqrt(5 - 2 * pair * _ROOT_10_7) / 3, (322 + 13 * pair * _ROOT_70) / 900)
    for pair in (1, -1)
    for side in (1, -1)
]
_PANELS = 8


def integral(first: Function, second: Function, low: float = 0, high: float = 1) -> float:
    """Of the functions' product, by Gauss's five-point rule. Orthogonal ones give a true zero."""
    half = (high - low) / _PANELS / 2
    terms = [
        weight * half * first(s := low + half * (2 * panel + 1 + node)) * second(s)
        for panel in range(_PANELS)
        for node, weight in _GAUSS
    ]
    total = math.fsum(terms)
    return 0.0 if abs(total) < 1e-7 * sum(map(abs, terms)) else total


def _bent(trial: Trial, form: str, load: str) -> Function:
    """The curvature or, in the moment form, the bending moment per unit load."""
    if form == "curvature":
        return trial.derivative().derivative()
    if load == "weight":
        area = trial.integral()
        return lambda s: area(1) - area(s) - (1 - s) * trial(s)
    tip = trial(1)
    return lambda s: tip - trial(s)


@lru_cache(maxsize=4096)
def overlap(first: Trial, second: Trial) -> float:
    """The integral of the trial functions' own product."""
    return integral(first, second)


@lru_cache(maxsize=4096)
def bending(
    first: Trial, second: Trial, form: str, load: str, low: float = 0, high: float = 1
) -> float:
    """The integral that the stiffness enters, over a stretch where that is 1."""
    return integral(_bent(first, form, load), _bent(second, form, load), low, high)


@lru_cache(maxsize=4096)
def load_work(first: Trial, second: Trial, load: str = "force") -> float:
    slope = first.derivative()
    weighted = (lambda s: (1 - s) * slope(s)) if load == "weight" else slope
    return integral(weighted, second.derivative())


def likeness(first: Trial, second: Trial) -> float:
    """From 0 for orthogonal slopes to 1 where one function is a multiple of the other."""
    return load_work(first, second) ** 2 / (load_work(first, first) * load_work(second, second))


def are_independent(trials: Sequence[Trial]) -> bool:
    if not all(load_work(trial, trial) for trial in trials):
        return False
    return len(trials) == 1 or likeness(*trials) < 1 - 1e-6


def quadratic(u: Sequence[Expr], v: Sequence[Expr]) -> tuple[Expr, Expr, Expr]:
    """det(U − KV) = aK² − bK + c, from the entries 11, 12 and 22."""
    return (
        v[0] * v[2] - v[1] ** 2,
        u[0] * v[2] + u[2] * v[0] - 2 * u[1] * v[1],
        u[0] * u[2] - u[1] ** 2,
    )


def least_factor(a: Expr, b: Expr, c: Expr) -> Expr:
    """The smaller root, in the form that subtracts no near numbers."""
    return 2 * c / (b + sqrt(b**2 - 4 * a * c))
