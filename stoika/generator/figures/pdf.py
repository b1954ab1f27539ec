"""A picture on a ReportLab canvas."""

from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from reportlab.pdfgen.canvas import Canvas

from stoika.generator import typeface
from stoika.generator.figures.picture import (
    DOT_PEN,
    TINT,
    Dot,
    Fill,
    Lettering,
    Pen,
    Picture,
    Shape,
)

_GREYS: dict[Fill, float] = {"ink": 0, "tint": 1 - TINT, "paper": 1}
_ROUND_JOIN = 1
_BEZIER_ARM = 0.5523
"""Of a quarter of a circle, in radii."""


@lru_cache(maxsize=64)
def _take(pen: Pen) -> str:
    dashes = " ".join(f"{length:g}" for length in pen.dashes)
    return f"{pen.width:g} w [{dashes}] 0 d {1 - pen.ink:g} G"


@lru_cache(maxsize=512)
def _polyline(points: int) -> str:
    """A template: one formatting of a whole path is quicker than one of each point."""
    return " ".join(f"%.2f %.2f {'l' if index else 'm'}" for index in range(points))


def _paint(fill: Fill | None) -> str:
    return f"{_GREYS[fill]:g} g B*" if fill else "S"


def _trace(shape: Shape) -> str:
    """The shape's PDF operators: several times quicker than building a path object."""
    lines = [
        _polyline(len(path)) % tuple([part for point in path for part in (point.real, point.imag)])
        for path in shape.paths
    ]
    return " ".join([*lines, _paint(shape.fill)])


@lru_cache(maxsize=64)
def _circle(radius: float) -> str:
    """About the origin."""
    quarter = (1 + 1j * _BEZIER_ARM, _BEZIER_ARM + 1j, 1j)
    arcs = [[radius * turn * point for point in quarter] for turn in (1, 1j, -1, -1j)]
    curves = (" ".join(f"{at.real:.3f} {at.imag:.3f}" for at in arc) + " c" for arc in arcs)
    return f"{radius:.3f} 0 m {' '.join(curves)}"


def _dot(dot: Dot) -> str:
    place = f"1 0 0 1 {dot.centre.real:.2f} {dot.centre.imag:.2f} cm"
    return f"q {place} {_circle(dot.radius)} {_paint(dot.fill)} Q"


def _write(canvas: Canvas, labels: list[Lettering]) -> None:
    text = canvas.beginText()
    for spans, origin, along, size in labels:
        at = origin - along * typeface.width(spans, size) / 2
        for run in typeface.runs(spans):
            start = at + along * 1j * run.rise * size
            text.setTextTransform(
                along.real, along.imag, -along.imag, along.real, start.real, start.imag
            )
            text.setFont(run.font, run.size * size)
            text.textOut(run.text)
            at += along * run.width * size
    canvas.setFillGray(0)
    canvas.drawText(text)


class Traced(NamedTuple):
    """A picture whose lines are PDF operators already. Its lettering depends on the file."""

    operators: str
    labels: list[Lettering]


def traced(picture: Picture) -> Traced:
    code = []
    for pen, shapes in groupby(picture.shapes, lambda shape: shape.pen):
        code += [_take(pen), *map(_trace, shapes)]
    code += [_take(DOT_PEN), *map(_dot, picture.dots)]
    return Traced("\n".join(code), list(picture.labels))


def draw_picture(canvas: Canvas, picture: Picture, x: float, y: float) -> None:
    draw_traced(canvas, traced(picture), x, y)


def draw_traced(canvas: Canvas, picture: Traced, x: float, y: float) -> None:
    """Draw with the lower-left corner at (x, y), and leave the canvas's state as it was."""
    canvas.saveState()
    canvas.translate(x, y)
    canvas.setLineJoin(_ROUND_JOIN)
    canvas.addLiteral(picture.operators)
    _write(canvas, picture.labels)
    canvas.restoreState()
