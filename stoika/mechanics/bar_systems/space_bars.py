"""A joint on three bars, or a rigid body on six, in space. Tension is positive."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from stoika.phrases import InputError, _

Vector = tuple[float, float, float]
SpaceBar = tuple[Vector, Vector]
"""The end on the joint or body, then the anchor."""

_NOISE = 1e-9
_PERMUTATION = np.cross(np.eye(3)[:, None], np.eye(3))


class Balance(NamedTuple):
    """An equation of equilibrium: of forces along an axis, or of moments about a line along it."""

    axis: int
    through: Vector | None
    bars: frozenset[int]
    """Those whose forces enter it."""


class Stage(NamedTuple):
    """A bar, and the equations in which its force is by now the only unknown, simplest first."""

    bar: int
    balances: Sequence[Balance]


def _cross(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """As `np.cross`, which is several times slower on arrays this small."""
    return np.asarray(np.einsum("ijk,...j,...k->...i", _PERMUTATION, first, second))


class SpaceSystem:
    def __init__(self, bars: Sequence[SpaceBar]) -> None:
        self.bars = bars
        self.is_joint = len({start for start, _anchor in bars}) == 1
        self._starts, anchors = np.array(bars, float).transpose(1, 0, 2)
        runs = anchors - self._starts
        self.lengths: list[float] = np.linalg.norm(runs, axis=1).tolist()
        self._cosines = runs / np.array(self.lengths)[:, None]
        self._freedoms = 3 if self.is_joint else 6
        self._matrix = self._wrench(self._starts, self._cosines).T

    def _wrench(self, at: np.ndarray, force: np.ndarray) -> np.ndarray:
        moment = _cross(at - self._starts[0], force)
        return np.concatenate([force, moment], axis=-1)[..., : self._freedoms]

    def is_rigid(self) -> bool:
        return bool(np.linalg.matrix_rank(self._matrix, tol=1e-7) == self._freedoms)

    def check_determinate(self) -> None:
        if not self.is_rigid():
            raise InputError(
                _(
                    "The system is a mechanism. A joint needs three bars that are not in one "
                    "plane; a rigid body needs six that stop every shift and turn."
                )
            )
        if len(self.bars) > self._freedoms:
            raise InputError(
                _(
                    "The system is statically indeterminate. Redundant bars: {count}.",
                    count=len(self.bars) - self._freedoms,
                )
            )

    @cached_property
    def _inverse(self) -> np.ndarray:
        return np.linalg.inv(self._matrix)

    def forces(self, at: Vector, load: Vector) -> list[float]:
        forces = (self._inverse @ -self._wrench(np.array(at), np.array(load))).tolist()
        noise = _NOISE * max(map(abs, forces))
        return [force if abs(force) > noise else 0.0 for force in forces]

    def sensitivity(self, forces: Sequence[float]) -> float:
        """The most that any force moves, per unit relative error in the equations' terms."""
        sizes = np.abs(forces)
        moved = np.abs(self._inverse) @ np.abs(self._matrix) @ sizes
        return float((moved / sizes).max()) if sizes.all() else np.inf

    def _balances(self) -> Iterator[Balance]:
        points = list(dict.fromkeys(end for bar in self.bars for end in bar))
        moments = _cross(self._starts - np.array(points)[:, None], self._cosines)
        enters = np.abs([self._cosines, *moments]).transpose(0, 2, 1) > _NOISE
        for through, by_axis in zip([None, *points], enters.tolist(), strict=True):
            for axis, flags in enumerate(by_axis):
                yield Balance(axis, through, frozenset(i for i, flag in enumerate(flags) if flag))

    @cached_property
    def plan(self) -> list[Stage]:
        """An order in which to find the forces. A stage with no equation needs them all at once."""
        distinct: dict[frozenset[int], Balance] = {}
        for balance in self._balances():
            distinct.setdefault(balance.bars, balance)
        balances = sorted(distinct.values(), key=lambda balance: len(balance.bars))
        unknown, stages = set(range(len(self.bars))), []
        while unknown:
            ready = [balance for balance in balances if len(balance.bars & unknown) == 1]
            simplest = [b.bars & unknown for b in ready if len(b.bars) == len(ready[0].bars)]
            bar = min(map(min, simplest), default=min(unknown))
            stages.append(Stage(bar, [balance for balance in ready if bar in balance.bars]))
            unknown.remove(bar)
        return stages
