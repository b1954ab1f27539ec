"""Built-up columns: the section, and an elevation of the battens."""

from stoika.generator.figures.dimensions import ROW, break_line, centre_line, chain, dimension
from stoika.generator.figures.geometry import DOWN, LEFT, RIGHT, UP, Point, rectangle
from stoika.generator.figures.picture import MEDIUM, OUTLINE
from stoika.generator.figures.profiles import Piece, mirrored, moved, pieces
from stoika.generator.figures.scene import Scene
from stoika.generator.figures.sections import axes, cut, extent, size_label
from stoika.mechanics.formula import measured
from stoika.mechanics.sections import Section
from stoika.phrases import Text, _

_OVERLAP = 0.55
"""The share of a flange that a batten covers."""
_STUB = 0.3
"""The share of a panel shown beyond each outer batten."""


def _label(symbol: str, length: float, dimensioned: bool) -> Text:
    return size_label(measured(symbol, round(length * 100, 2), "cm", "drawing"), dimensioned)


def _across(branch: Section, arrangement: str, width: float) -> tuple[float, float, float]:
    """The right branch's inner edge, own axis and outer edge, from the column's axis."""
    back, flange, z0 = width / 2, branch.sizes["b"].value, branch.z0.value
    if arrangement == "flanges-out":
        return back, back + z0, back + flange
    return back - flange, back - z0, back


def _branches(branch: Section, arrangement: str, axis: float) -> list[Piece]:
    (piece,) = pieces(branch)
    if arrangement == "four-angles":
        upper = moved(piece, lambda point: axis * (1 + 1j) - point)
        right = [upper, moved(upper, complex.conjugate)]
    else:
        turned = piece if arrangement == "flanges-out" else mirrored(piece)
        right = [moved(turned, lambda point: point + axis)]
    return [*right, *map(mirrored, right)]


def _both_sides(x: float, y: float) -> tuple[Point, Point]:
    return complex(-x, y), complex(x, y)


def built_up_section(
    branch: Section, arrangement: str, width: float, *, dimensioned: bool = False
) -> Scene:
    """`width` is between the channels' backs, or over those of the "four-angles"."""
    inner, axis, outer = _across(branch, arrangement, width)
    parts = _branches(branch, arrangement, axis)
    box = extent(parts)
    corner = complex(box.right, box.top)
    description = _("Cross-section of the built-up column")
    scene = Scene(description, [-corner, corner], (105, 70))
    batten = complex(inner + _OVERLAP * (outer - inner), box.top)
    plate = rectangle(-batten.conjugate(), batten + 2 * scene.pt * UP)
    for turn in (1, -1, 1j, -1j) if arrangement == "four-angles" else (1, -1):
        scene.area([point * turn for point in plate], pen=MEDIUM)
    cut(scene, parts)
    axes(scene, box)
    for x in (-axis, axis):
        centre_line(scene, complex(x, box.bottom), complex(x, box.top), "1", (0, 9))
    rows = sorted([(axis, "c"), (width / 2, "b")])
    for row, (x, symbol) in enumerate(rows):
        label = _label(symbol, 2 * x, dimensioned)
        dimension(scene, *_both_sides(x, box.bottom), label, DOWN, 17 + row * ROW)
    ends = sorted((axis, width / 2), reverse=True)
    offset = _label("z_0", branch.z0.value, dimensioned)
    chain(scene, [complex(x, box.bottom) for x in ends], [offset], DOWN, 17)
    return scene


def battened_panel(
    branch: Section,
    arrangement: str,
    width: float,
    pitch: float,
    batten_height: float,
    *,
    dimensioned: bool = False,
) -> Scene:
    """`pitch` runs between the battens' axes."""
    inner, axis, outer = _across(branch, arrangement, width)
    top = (0.5 + _STUB) * pitch + batten_height / 2
    description = _("Branches joined by battens")
    scene = Scene(description, [-complex(outer, top), complex(outer, top)], (80, 135))
    for x in (-outer, -inner, inner, outer):
        scene.line(complex(x, -top), complex(x, top), pen=OUTLINE)
    for x in (-axis, axis):
        centre_line(scene, complex(x, -top), complex(x, top), overhang=(3, 3))
    half = complex(inner + _OVERLAP * (outer - inner), batten_height / 2)
    for side in (DOWN, UP):
        break_line(scene, *_both_sides(outer, side.imag * top))
        plate = rectangle(side * pitch / 2 - half, side * pitch / 2 + half)
        scene.area(plate, fill="paper")
        scene.area(plate)
        centre_line(scene, *_both_sides(outer, side.imag * pitch / 2), overhang=(3, 0))
    lower, upper = (complex(outer, y) for y in (-pitch / 2, pitch / 2))
    dimension(scene, lower, upper, _label("l_b", pitch, dimensioned), RIGHT)
    edges = pitch / 2 * UP - half, pitch / 2 * UP - half.conjugate()
    dimension(scene, *edges, _label("h_s", batten_height, dimensioned), LEFT, 10, past=-outer)
    dimension(scene, *_both_sides(width / 2, -top), _label("b", width, dimensioned), DOWN)
    return scene
