"""Statically determinate plane trusses on a pin and a roller. Tension is positive."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from stoika.phrases import InputError, _

Point = tuple[float, float]
Bar = tuple[str, str]


@dataclass(frozen=True)
class Cut:
    """A section through at most three bars."""

    kept: frozenset[str]
    """The joints on one side of it."""
    bars: tuple[Bar, ...]


@dataclass(frozen=True)
class Truss:
    nodes: Mapping[str, Point]
    bars: Sequence[Bar]
    pin: str
    roller: str
    """It reacts vertically."""

    def length(self, bar: Bar) -> float:
        return math.dist(self.nodes[bar[0]], self.nodes[bar[1]])

    @cached_property
    def _equilibrium(self) -> np.ndarray:
        """Two rows per joint; a column per bar, then the pin's H and V and the roller's V."""
        row = {name: 2 * index for index, name in enumerate(self.nodes)}
        matrix = np.zeros((2 * len(self.nodes), len(self.bars) + 3))
        for column, (start, end) in enumerate(self.bars):
            length = self.length((start, end))
            for axis in (0, 1):
                cosine = (self.nodes[end][axis] - self.nodes[start][axis]) / length
                matrix[row[start] + axis, column] = cosine
                matrix[row[end] + axis, column] = -cosine
        matrix[[row[self.pin], row[self.pin] + 1, row[self.roller] + 1], [-3, -2, -1]] = 1
        return matrix

    def check_determinate(self) -> None:
        equations, unknowns = self._equilibrium.shape
        if np.linalg.matrix_rank(self._equilibrium, tol=1e-9) < equations:
            raise InputError(
                _(
                    "The truss is a mechanism: its bars and supports do not hold every joint. "
                    "Joints: {joints}; bars: {bars}; a rigid truss needs {needed}, suitably "
                    "placed.",
                    joints=len(self.nodes),
                    bars=len(self.bars),
                    needed=equations - 3,
                )
            )
        if unknowns > equations:
            raise InputError(
                _(
                    "The truss is statically indeterminate. Redundant bars: {count}.",
                    count=unknowns - equations,
                )
            )

    def forces(self, loads: Mapping[str, Point]) -> list[float]:
        """The force in each bar, from the equilibrium of all joints."""
        applied = np.array([loads.get(name, (0, 0)) for name in self.nodes], float).ravel()
        forces = np.linalg.solve(self._equilibrium, -applied)[:-3]
        forces[np.abs(forces) < 1e-9 * np.abs(applied).max()] = 0
        return list(forces.tolist())

    def cuts(self, bar: Bar) -> list[Cut]:
        """Both sides of every section through this bar and one or two others."""
        return _cuts(tuple(self.bars), bar)


def _reach(bars: Sequence[Bar], start: str) -> dict[str, int]:
    """The joints connected to `start`, each with a path to it as a bit mask of bars."""
    neighbours: dict[str, list[tuple[str, int]]] = {}
    for index, (first, second) in enumerate(bars):
        neighbours.setdefault(first, []).append((second, index))
        neighbours.setdefault(second, []).append((first, index))
    paths, queue = {start: 0}, [start]
    for joint in queue:
        for other, index in neighbours.get(joint, ()):
            if other not in paths:
                paths[other] = paths[joint] | 1 << index
                queue.append(other)
    return paths


@lru_cache(maxsize=4096)
def _cuts(bars: tuple[Bar, ...], bar: Bar) -> list[Cut]:
    # Bars form a section exactly when every closed loop crosses an even number of them,
    # that is, when the sets of basic loops that they lie on cancel out.
    paths = _reach(bars, bar[0])
    loops = [
        paths[first] ^ paths[second] ^ 1 << index for index, (first, second) in enumerate(bars)
    ]
    lies_on = {
        member: sum(1 << number for number, loop in enumerate(loops) if loop >> index & 1)
        for index, member in enumerate(bars)
    }
    others = [other for other in bars if other != bar]
    sections: list[tuple[Bar, ...]] = [(bar, one) for one in others if lies_on[one] == lies_on[bar]]
    sections += [
        (bar, one, two)
        for index, one in enumerate(others)
        for two in others[:index]
        if lies_on[one] ^ lies_on[two] == lies_on[bar]
    ]
    return [
        Cut(frozenset(_reach([whole for whole in bars if whole not in section], end)), section)
        for section in sections
        for end in bar
    ]
