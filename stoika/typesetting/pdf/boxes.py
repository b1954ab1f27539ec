"""Boxes, of which every page is built. Lengths are in points, from a box's baseline, y upwards."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(slots=True)
class Glyphs:
    x: float
    y: float
    text: str
    font: str
    size: float
    grey: float = 0
    stretch: float = 0
    """What each space gains in a justified line."""


@dataclass(slots=True)
class Ink:
    """PDF path operators, drawn from (x, y)."""

    x: float
    y: float
    operators: str


@dataclass(slots=True)
class Placed:
    x: float
    y: float
    box: "Box"
    scale: float = 1


Mark: TypeAlias = Glyphs | Ink | Placed


@dataclass(slots=True, eq=False)
class Box:
    """Never changed once made, so that one box can stand on many pages."""

    width: float
    ascent: float
    depth: float
    marks: Sequence[Mark] = ()
    shared: bool = False
    """Likely to recur, so that its PDF code is worth keeping."""
    code: str | None = None
    """That code, once it has been needed."""

    @property
    def height(self) -> float:
        return self.ascent + self.depth


def gap(width: float) -> Box:
    return Box(width, 0, 0)


def shared(box: Box) -> Box:
    return Box(box.width, box.ascent, box.depth, box.marks, shared=True)


def line(x: float, y: float, length: float, weight: float, grey: float = 0) -> Ink:
    """A horizontal rule."""
    return Ink(x, y, f"{grey:g} G {weight:g} w 0 0 m {length:.2f} 0 l S")


def frame(width: float, ascent: float, depth: float, weight: float = 0.5) -> Box:
    outline = f"{weight:g} w 0 0 {width:.2f} {ascent + depth:.2f} re S"
    return Box(width, ascent, depth, [Ink(0, -depth, outline)])


def arranged(places: Iterable[tuple[float, float, Box]], width: float = 0) -> Box:
    """The box around boxes that are each given a place; at least `width` wide."""
    ascent = depth = 0.0
    marks = []
    for x, y, box in places:
        if x + box.width > width:
            width = x + box.width
        if box.ascent + y > ascent:
            ascent = box.ascent + y
        if box.depth - y > depth:
            depth = box.depth - y
        if box.marks:
            marks.append(Placed(x, y, box))
    return Box(width, ascent, depth, marks)


def beside(boxes: Iterable[Box], space: float = 0) -> Box:
    """In a row, on one baseline."""
    x = width = ascent = depth = 0.0
    marks = []
    # Not through `arranged`, since most boxes are made here.
    for box in boxes:
        if x + box.width > width:
            width = x + box.width
        if box.ascent > ascent:
            ascent = box.ascent
        if box.depth > depth:
            depth = box.depth
        if box.marks:
            marks.append(Placed(x, 0.0, box))
        x += box.width + space
    return Box(width, ascent, depth, marks)


def stacked(boxes: Sequence[Box], space: float = 0, align: float = 0) -> Box:
    """In a column, on the first one's baseline. `align` runs from 0, left, to 1, right."""
    if len(boxes) == 1:
        return boxes[0]
    width = max([box.width for box in boxes], default=0)
    places, top = [], boxes[0].ascent if boxes else 0
    for box in boxes:
        places.append((align * (width - box.width), top - box.ascent, box))
        top -= box.ascent + box.depth + space
    return arranged(places)


def hung(box: Box, share: float = 0) -> Box:
    """With the baseline moved to its top (0), its middle (0.5) or its foot (1)."""
    ascent = share * box.height
    return Box(box.width, ascent, box.height - ascent, [Placed(0, ascent - box.ascent, box)])


def within(box: Box, width: float, align: float = 0) -> Box:
    """Exactly `width` wide: aligned in it, or shrunk to it."""
    if box.width <= width:
        return Box(width, box.ascent, box.depth, [Placed(align * (width - box.width), 0, box)])
    scale = width / box.width
    return Box(width, scale * box.ascent, scale * box.depth, [Placed(0, 0, box, scale)])


def at_most(box: Box, width: float) -> Box:
    return box if box.width <= width else within(box, width)


def in_rows(boxes: Iterable[Box], width: float, space: float) -> list[list[Box]]:
    """Boxes in order, as many to a row as fit; one too wide for a row is shrunk."""
    rows: list[list[Box]] = []
    free = 0.0
    for box in boxes:
        if not rows or box.width > free:
            rows.append([])
            free = width
        rows[-1].append(at_most(box, width))
        free -= box.width + space
    return rows
