"""The statics of a beam under vertical loads, with z from its left end.

Q is positive where it turns a piece clockwise, and M where it sags the beam.
"""

import math
from collections.abc import Callable, Sequence
from functools import reduce
from operator import add
from typing import NamedTuple

from stoika.mechanics.formula import Expr, Real, signed_sum

Terms = list[tuple[float, Expr]]
"""For `signed_sum`."""
LEFT, RIGHT = SIDES = -1, 1


def is_same_place(first: Expr, second: Real) -> bool:
    other = second.value if isinstance(second, Expr) else second
    return math.isclose(first.value, other, rel_tol=1e-9, abs_tol=1e-12)


def between(start: Expr, end: Expr) -> Expr:
    """`end − start`. Of places that are running sums of lengths, the lengths between them."""
    if not start.value:
        return end
    lengths: list[Expr] = []
    rest = end
    while rest is not start and rest.op == "+":
        rest, length = rest.args
        lengths.insert(0, length)
    return reduce(add, lengths) if rest is start and lengths else end - start


class Point(NamedTuple):
    """A force, or a couple. With a `sign` of 1 it acts downwards, or clockwise."""

    at: Expr
    size: Expr
    sign: float = 1


class Spread(NamedTuple):
    start: Expr
    end: Expr
    size: Expr
    sign: float = 1


def _negated(terms: Terms) -> Terms:
    return [(-sign, term) for sign, term in terms]


class Loads(NamedTuple):
    forces: Sequence[Point] = ()
    uniform: Sequence[Spread] = ()
    couples: Sequence[Point] = ()

    def with_reactions(self, upwards: Sequence[Point], couples: Sequence[Point] = ()) -> "Loads":
        """Forces are positive upwards here, and couples anticlockwise."""
        return Loads(
            [*(force._replace(sign=-1) for force in upwards), *self.forces],
            self.uniform,
            [*(couple._replace(sign=-1) for couple in couples), *self.couples],
        )

    def _uniform_on(self, side: int, z: Expr) -> list[Spread]:
        """As much of each as lies on one side of a cut."""
        spreads = []
        for spread in self.uniform:
            start, end, size, sign = spread
            is_left = start.value < z.value and not is_same_place(start, z)
            is_right = end.value > z.value and not is_same_place(end, z)
            if is_left and is_right:
                spreads.append(Spread(*((start, z) if side == LEFT else (z, end)), size, sign))
            elif is_left if side == LEFT else is_right:
                spreads.append(spread)
        return spreads

    def _on(self, side: int, z: Expr, is_past: Callable[[Expr], bool]) -> "Loads":
        """Those on one side of a cut. `is_past` places point loads."""
        is_left = side == LEFT
        return Loads(
            [force for force in self.forces if is_past(force.at) == is_left],
            self._uniform_on(side, z),
            [couple for couple in self.couples if is_past(couple.at) == is_left],
        )

    def downwards(self) -> Terms:
        return [(force.sign, force.size) for force in self.forces] + [
            (spread.sign, spread.size * between(spread.start, spread.end))
            for spread in self.uniform
        ]

    def clockwise_about(self, z: Expr) -> Terms:
        terms = [
            (sign, size * between(z, at)) if at > z else (-sign, size * between(at, z))
            for at, size, sign in self.forces
            if not is_same_place(at, z)
        ]
        for side in SIDES if self.uniform else ():
            for start, end, size, sign in self._uniform_on(side, z):
                length, near = between(start, end), (start if side > 0 else end)
                if is_same_place(near, z):
                    terms.append((side * sign, size * length**2 / 2))
                else:
                    gap = between(z, near) if side > 0 else between(near, z)
                    is_from_origin = gap.op == "-" and not start.value
                    arm = z - length / 2 if is_from_origin else gap + length / 2
                    terms.append((side * sign, size * length * arm))
        return terms + [(couple.sign, couple.size) for couple in self.couples]

    def reactions(self, left: Expr, right: Expr) -> tuple[Expr, Expr]:
        """Upwards, of supports at these places: each from the moments about the other."""
        span = between(left, right)
        about_right, about_left = _negated(self.clockwise_about(right)), self.clockwise_about(left)
        return signed_sum(about_right) / span, signed_sum(about_left) / span

    def shear(self, side: int, z: Expr, is_past: Callable[[Expr], bool]) -> Expr:
        """From the loads on one side of the cut. The reactions must be among them."""
        terms = self._on(side, z, is_past).downwards()
        return signed_sum(_negated(terms) if side == LEFT else terms)

    def moment(self, side: int, z: Expr, is_past: Callable[[Expr], bool]) -> Expr:
        terms = self._on(side, z, is_past).clockwise_about(z)
        return signed_sum(terms if side == LEFT else _negated(terms))
