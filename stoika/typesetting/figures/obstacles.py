"""What is on the paper already, and whether a label's box would touch it."""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from stoika.typesetting.figures.geometry import Bounds, Path, Point, bounds, closed
from stoika.typesetting.figures.picture import Shape

CLEARANCE = 0.9
"""The least white space around a label, in points."""


class Box(NamedTuple):
    centre: Point
    along: Point
    half_width: float
    half_height: float

    def outline(self) -> list[Point]:
        x, y = self.along * self.half_width, self.along * 1j * self.half_height
        return closed([self.centre + corner for corner in (x + y, y - x, -x - y, x - y)])

    def reach(self, direction: Point) -> float:
        """How far the box extends from its centre in a direction."""
        turned = direction / self.along
        return abs(turned.real) * self.half_width + abs(turned.imag) * self.half_height

    def is_crossed(self, path: Path, margin: float) -> bool:
        centre, along = self.centre, self.along
        x, y = self.half_width + margin, self.half_height + margin
        b = (path[0] - centre) / along
        for point in path[1:]:
            a, b = b, (point - centre) / along
            if (a.real > x and b.real > x) or (a.real < -x and b.real < -x):
                continue
            if (a.imag > y and b.imag > y) or (a.imag < -y and b.imag < -y):
                continue
            # The last axis that could separate them is the segment's normal.
            run = b - a
            if abs(a.real * b.imag - a.imag * b.real) <= x * abs(run.imag) + y * abs(run.real):
                return True
        return False

    def stretch_inside(self, start: Point, end: Point, margin: float) -> tuple[float, float]:
        """The shares of a segment at which it enters and leaves the box; reversed if it misses."""
        a, run = (start - self.centre) / self.along, (end - start) / self.along
        enters, leaves = 0.0, 1.0
        for at, step, half in (
            (a.real, run.real, self.half_width),
            (a.imag, run.imag, self.half_height),
        ):
            near, far = sorted((side * (half + margin) - at) / (step or 1e-12) for side in (-1, 1))
            enters, leaves = max(enters, near), min(leaves, far)
        return enters, leaves


def broken_around(boxes: Sequence[Box], shape: Shape) -> Shape:
    """The parts of a shape's lines that stay clear of the boxes."""
    parts: list[Path] = []
    margin = 1.5 * CLEARANCE
    for start, end in chain.from_iterable(map(pairwise, shape.paths)):
        # Most boxes are far away, which is quicker to see than where a line would cross them.
        middle, reach = (start + end) / 2, abs(end - start) / 2 + 2 * margin
        near = [b for b in boxes if abs(b.centre - middle) < reach + b.half_width + b.half_height]
        stretches = (box.stretch_inside(start, end, margin) for box in near)
        reached = 0.0
        for enters, leaves in [*sorted((a, b) for a, b in stretches if a < b), (1, 1)]:
            if enters > reached:
                parts.append([start + (end - start) * share for share in (reached, enters)])
            reached = max(reached, leaves)
    return shape._replace(paths=parts)


def _covers(shape: Shape, point: Point) -> bool:
    crossings = sum(
        point.real < a.real + (b - a).real * (point - a).imag / (b - a).imag
        for path in shape.paths
        for a, b in pairwise(path)
        if (a.imag > point.imag) != (b.imag > point.imag)
    )
    return crossings % 2 == 1


class Obstacles:
    def __init__(self) -> None:
        self._shapes: list[tuple[float, float, float, float, Shape]] = []

    def add(self, shape: Shape) -> None:
        left, bottom, right, top = bounds(chain.from_iterable(shape.paths))
        pad = shape.pen.width / 2 + CLEARANCE
        self._shapes.append((left - pad, bottom - pad, right + pad, top + pad, shape))

    def extent(self) -> Bounds:
        lefts, bottoms, rights, tops, _shapes = zip(*self._shapes, strict=True)
        return Bounds(min(lefts), min(bottoms), max(rights), max(tops))

    def leave_room_for(self, box: Box) -> bool:
        x, y, wide, high = box.centre.real, box.centre.imag, box.reach(1), box.reach(1j)
        x0, x1, y0, y1 = x - wide, x + wide, y - high, y + high
        for left, bottom, right, top, shape in self._shapes:
            if left > x1 or right < x0 or bottom > y1 or top < y0:
                continue
            margin = shape.pen.width / 2 + CLEARANCE
            for path in shape.paths:
                if box.is_crossed(path, margin):
                    return False
            if shape.fill and _covers(shape, box.centre):
                return False
        return True
