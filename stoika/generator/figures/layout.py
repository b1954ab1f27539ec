"""Puts a scene on paper in one language, each label where it touches nothing."""

import math
from collections.abc import Iterator, Sequence
from itertools import count

from stoika.generator import typeface
from stoika.generator.figures.geometry import Path, closed, polar
from stoika.generator.figures.obstacles import CLEARANCE, Box, Obstacles
from stoika.generator.figures.picture import DOT_PEN, THIN, Dot, Lettering, Picture, Shape
from stoika.generator.figures.scene import Label, Scene, Spot
from stoika.phrases import Language
from stoika.phrases.markup import Span

_TURNS = [polar(step * math.pi / 8) for step in sorted(range(-7, 9), key=abs)]
_OCTAGON = closed([polar(step * math.pi / 4, 1.09) for step in range(8)])
_NEAR = (0, 2.5, 5)
"""Extra gaps, in points, at which a label still plainly belongs to its point."""
_FIRST_LEADER, _LEADER_STEP, _LONGEST_LEADER = 12, 7, 150


def _ascent_and_descent(spans: Sequence[Span], size: float) -> tuple[float, float]:
    levels = {span.level for span in spans}
    return size * (0.9 if "super" in levels else 0.72), size * (0.35 if "sub" in levels else 0.22)


def _beside(spot: Spot, width: float, height: float) -> Box:
    """The box that just keeps its gap from the spot's point, centred on the spot's side."""
    side = spot.side / spot.along
    x, y = width / 2, height / 2
    # A label hugs the point: a corner on the diagonals, the middle of an edge on the axes.
    lean = complex(x * max(-1, min(1, 2 * side.real)), y * max(-1, min(1, 2 * side.imag)))
    return Box(spot.at + spot.side * spot.gap + lean * spot.along, spot.along, x, y)


def _candidates(spots: Sequence[Spot]) -> Iterator[tuple[Spot, Path]]:
    """Places without end, best first, each with the leader line that it needs."""
    yield from ((spot, ()) for spot in spots)
    at, side, gap, _along = spots[0]
    for extra in _NEAR:
        yield from ((Spot(at, side * turn, gap + extra), ()) for turn in _TURNS)
    for length in count(_FIRST_LEADER, _LEADER_STEP):
        for turn in _TURNS:
            end = at + side * turn * (gap + length)
            yield Spot(end, side * turn), (at, end) if length < _LONGEST_LEADER else ()


class _Paper:
    def __init__(self, scene: Scene) -> None:
        self.scale = scale = 1 / scene.pt
        self.shapes = [
            Shape([[point * scale for point in path] for path in paths], pen, fill)
            for paths, pen, fill in scene.shapes
        ]
        self.dots = [Dot(centre * scale, radius, fill) for centre, radius, fill in scene.dots]
        self.labels: list[Lettering] = []
        self.boxes: list[Box] = []
        self.obstacles = Obstacles()
        for shape in self.shapes:
            self.obstacles.add(shape)
        for centre, radius, fill in self.dots:
            rim = [centre + radius * corner for corner in _OCTAGON]
            self.obstacles.add(Shape([rim], DOT_PEN, fill))

    def write(self, label: Label, language: Language) -> None:
        spans = label.text.spans(language)
        ascent, descent = _ascent_and_descent(spans, label.size)
        spots = [Spot(at * self.scale, side, gap, along) for at, side, gap, along in label.spots]
        box = self._find_room(spots, typeface.width(spans, label.size), ascent + descent)
        self.boxes.append(box)
        self.obstacles.add(Shape([box.outline()], THIN, "paper"))
        origin = box.centre - box.along * 1j * (ascent - descent) / 2
        self.labels.append(Lettering(spans, origin, box.along, label.size))

    def _find_room(self, spots: Sequence[Spot], width: float, height: float) -> Box:
        boxes = ((_beside(spot, width, height), leader) for spot, leader in _candidates(spots))
        box, leader = next(place for place in boxes if self._is_free(*place))
        if leader:
            self.shapes.append(Shape([leader], THIN))
            self.obstacles.add(self.shapes[-1])
        return box

    def _is_free(self, box: Box, leader: Path) -> bool:
        if leader and any(other.is_crossed(leader, CLEARANCE) for other in self.boxes):
            return False
        return self.obstacles.leave_room_for(box)

    def cropped(self, description: str) -> Picture:
        extent = self.obstacles.extent()
        corner = complex(extent.left, extent.bottom)
        return Picture(
            extent.width,
            extent.height,
            description,
            [
                Shape([[point - corner for point in path] for path in paths], pen, fill)
                for paths, pen, fill in self.shapes
            ],
            [Dot(centre - corner, radius, fill) for centre, radius, fill in self.dots],
            [label._replace(origin=label.origin - corner) for label in self.labels],
        )


def lay_out(scene: Scene, language: Language) -> Picture:
    """The finished picture at its natural printed size."""
    paper = _Paper(scene)
    for label in scene.labels:
        paper.write(label, language)
    return paper.cropped(scene.description.plain(language))
