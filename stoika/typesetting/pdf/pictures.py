"""A picture as a box of PDF operators."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from stoika.phrases.markup import Span
from stoika.typesetting import typeface
from stoika.typesetting.figures.geometry import Point
from stoika.typesetting.figures.picture import (
    DOT_PEN,
    TINT,
    Dot,
    Fill,
    Lettering,
    Pen,
    Picture,
    Shape,
)
from stoika.typesetting.pdf.boxes import Box, Ink
from stoika.typesetting.pdf.operators import quoted

_PAINT: dict[Fill | None, str] = {
    None: "S",
    "ink": "0 g B*",
    "tint": f"{1 - TINT:g} g B*",
    "paper": "1 g B*",
}
_ROUND_JOIN = 1
_BEZIER_ARM = 0.5523
"""Of a quarter of a circle, in radii."""


@lru_cache(maxsize=64)
def _take(pen: Pen) -> str:
    dashes = " ".join(f"{length:g}" for length in pen.dashes)
    return f"{pen.width:g} w [{dashes}] 0 d {1 - pen.ink:g} G"


@lru_cache(maxsize=512)
def _polyline(points: int) -> str:
    """A template: one formatting of a whole picture is quicker than one of each point."""
    return " ".join(f"%.2f %.2f {'l' if index else 'm'}" for index in range(points))


def _trace(shapes: Sequence[Shape]) -> str:
    template, held = [], None
    parts: list[float] = []
    for paths, pen, fill in shapes:
        if pen is not held:
            template.append(_take(held := pen))
        for path in paths:
            template.append(_polyline(len(path)))
            for point in path:
                parts += point.real, point.imag
        template.append(_PAINT[fill])
    return " ".join(template) % tuple(parts)


@lru_cache(maxsize=64)
def _circle(radius: float) -> str:
    """About the origin."""
    quarter = (1 + 1j * _BEZIER_ARM, _BEZIER_ARM + 1j, 1j)
    arcs = [[radius * turn * point for point in quarter] for turn in (1, 1j, -1, -1j)]
    curves = (" ".join(f"{at.real:.3f} {at.imag:.3f}" for at in arc) + " c" for arc in arcs)
    return f"{radius:.3f} 0 m {' '.join(curves)}"


def _dot(dot: Dot) -> str:
    place = f"1 0 0 1 {dot.centre.real:.2f} {dot.centre.imag:.2f} cm"
    return f"q {place} {_circle(dot.radius)} {_PAINT[dot.fill]} Q"


@lru_cache(maxsize=256)
def _turn(along: Point) -> str:
    return f"{along.real:.5f} {along.imag:.5f} {-along.imag:.5f} {along.real:.5f}"


@lru_cache(maxsize=2048)
def _runs(spans: tuple[Span, ...], size: float) -> tuple[float, list[tuple[float, float, str]]]:
    """The label's width; each run's rise and width, in font sizes, and its text."""
    runs = typeface.runs(spans)
    shown = [(run.rise, run.width, quoted(run.font, run.size * size, run.text)) for run in runs]
    return sum([run.width for run in runs]), shown


def _write(label: Lettering) -> Iterator[str]:
    spans, origin, along, size = label
    (whole, runs), turn = _runs(tuple(spans), size), _turn(along)
    at = origin - along * size * whole / 2
    for rise, width, text in runs:
        start = at + along * 1j * rise * size
        yield f"{turn} {start.real:.2f} {start.imag:.2f} Tm{text}"
        at += along * width * size


def picture_box(picture: Picture) -> Box:
    """With its baseline at the picture's middle."""
    code = [f"{_ROUND_JOIN} j", _trace(picture.shapes)]
    code += [_take(DOT_PEN), *map(_dot, picture.dots), "BT 0 g 0 Tw"]
    for label in picture.labels:
        code += _write(label)
    (left, bottom, _right, _top), half = picture.bounds, picture.height / 2
    return Box(picture.width, half, half, [Ink(-left, -bottom - half, "\n".join([*code, "ET"]))])
