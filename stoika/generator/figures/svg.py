"""A picture as inline SVG. It has no style attributes, which a strict content policy forbids."""

import cmath
import math
from html import escape

from stoika.generator.figures.picture import DOT_PEN, TINT, Fill, Lettering, Pen, Picture, Shape
from stoika.generator.typeface import RISE, SCRIPT_SCALE

_FONTS = "'STIX Two Text', 'STIX Two Math', serif"
_FILLS: dict[Fill | None, str] = {
    None: "",
    "ink": ' fill="currentColor"',
    "tint": f' fill="currentColor" fill-opacity="{TINT}"',
    "paper": ' fill="#fff" class="paper"',
}


def _stroke(pen: Pen) -> str:
    attributes = f' stroke-width="{pen.width}"'
    if pen.dashes:
        attributes += f' stroke-dasharray="{" ".join(map(str, pen.dashes))}"'
    if pen.ink < 1:
        attributes += f' stroke-opacity="{pen.ink}"'
    return attributes


def _path(shape: Shape, top: float) -> str:
    data = "".join(
        "M" + " ".join(f"{point.real:.2f},{top - point.imag:.2f}" for point in path)
        for path in shape.paths
    )
    return f'<path d="{data}"{_stroke(shape.pen)}{_FILLS[shape.fill]}/>'


def _text(label: Lettering, top: float) -> str:
    pieces, level = [], 0.0
    for span in label.spans:
        attributes = ' font-style="italic"' if span.italic else ""
        if span.level != "base":
            attributes += f' font-size="{label.size * SCRIPT_SCALE:.2f}"'
        if RISE[span.level] != level:
            attributes += f' dy="{(level - RISE[span.level]) * label.size:.2f}"'
            level = RISE[span.level]
        pieces.append(f"<tspan{attributes}>{escape(span.text)}</tspan>")
    place = f"translate({label.origin.real:.2f} {top - label.origin.imag:.2f})"
    if angle := round(math.degrees(cmath.phase(label.along)), 2):
        place += f" rotate({-angle})"
    return f'<text transform="{place}" font-size="{label.size}">{"".join(pieces)}</text>'


def to_svg(picture: Picture) -> str:
    """Ink is `currentColor`. A dark page can recolour the class `paper`, the inside of hinges."""
    top = picture.height
    width, height = f"{picture.width:.2f}", f"{top:.2f}"
    shapes = "".join(_path(shape, top) for shape in picture.shapes)
    dots = "".join(
        f'<circle cx="{centre.real:.2f}" cy="{top - centre.imag:.2f}" r="{radius}"'
        f"{_stroke(DOT_PEN)}{_FILLS[fill]}/>"
        for centre, radius, fill in picture.dots
    )
    labels = "".join(_text(label, top) for label in picture.labels)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        f'width="{width}pt" height="{height}pt" role="img">'
        f"<title>{escape(picture.description)}</title>"
        '<g fill="none" fill-rule="evenodd" stroke="currentColor" stroke-linejoin="round">'
        f"{shapes}{dots}</g>"
        f'<g fill="currentColor" font-family="{_FONTS}" text-anchor="middle">{labels}</g></svg>'
    )
