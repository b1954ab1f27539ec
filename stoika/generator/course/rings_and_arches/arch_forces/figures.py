"""The arch with its loads, and its line of thrust."""

from collections.abc import Callable, Iterator
from itertools import groupby

from stoika.generator.course.shared.span_loads import draw_loads, load_places
from stoika.generator.kit import Expr, Figure, Quantity, Scene, Text, _, joined, notation
from stoika.typesetting.figures import supports
from stoika.typesetting.figures.boards import SIZE
from stoika.typesetting.figures.dimensions import ROW, dimension, measured_chain, stated
from stoika.typesetting.figures.geometry import DOWN, LEFT, RIGHT, UP, Path, Point
from stoika.typesetting.figures.picture import BAR, DASHED, EXTENSION, OUTLINE
from stoika.typesetting.figures.scene import SMALL_TEXT

from .givens import Data

SCHEME = _("The arch, its supports and load")
_SAMPLES = 48


def _on_axis(g: Data, x: float) -> Point:
    return complex(x, g.curve.height(Quantity("", x)).value if 0 < x < g.span.value else 0)


def _places(g: Data) -> list[float]:
    even = {g.span.value * (index / _SAMPLES) for index in range(_SAMPLES + 1)}
    return sorted(even | {place.value for place in g.stations.values()})


def bare_arch(
    g: Data, description: Text = SCHEME, width: float = SIZE[0], beside: Path = ()
) -> Scene:
    span = g.span.value
    scene = Scene(description, [0, complex(span, g.rise.value), *beside], (width, 105))
    scene.line(*(_on_axis(g, x) for x in _places(g)), pen=BAR)
    supports.pin(scene, 0)
    (supports.roller if g.tie == "yes" else supports.pin)(scene, span)
    supports.hinge(scene, _on_axis(g, span / 2))
    if g.tie == "yes":
        scene.line(0, span, pen=OUTLINE)
    return scene


def _from_the_left(g: Data) -> Iterator[tuple[float, Text]]:
    """The loads' places as the givens name them, and the span. Equal ones share a dimension."""
    places = sorted([*load_places(g.span, g.forces, g.uniform), g.span], key=float)
    for reach, same in groupby(places, lambda place: round(place.value, 9)):
        *others, last = same
        if reach:
            yield reach, joined([*(notation(one.symbol) for one in others), stated(last)], " = ")


def arch_scheme(g: Data) -> Scene:
    scene, span = bare_arch(g, SCHEME, 220), g.span.value
    draw_loads(scene, g.loads, g.rise.value + 7 * scene.pt, lambda x: _on_axis(g, x).imag)
    below = supports.SUPPORT_DEPTH * scene.pt * DOWN
    for name, place in g.stations.items():
        point = _on_axis(g, place.value)
        if name in "AB":
            scene.label(notation(name), point, LEFT if name == "A" else RIGHT, gap=7)
            continue
        scene.line(point, place.value + below, pen=EXTENSION)
        inwards = RIGHT if place <= span / 2 else LEFT
        scene.label(notation(name), point, DOWN + inwards, DOWN - inwards, gap=4)
        if name == "K":
            scene.dot(point, 1.8)
    measured_chain(scene, [place.value + below for place in g.stations.values()], DOWN, 12)
    for row, (reach, label) in enumerate(_from_the_left(g), 1):
        dimension(scene, below, reach + below, label, DOWN, 12 + row * ROW)
    edge = span + 18 * scene.pt
    dimension(scene, edge, edge + g.rise.value * UP, stated(g.rise), RIGHT, 14)
    return scene


def thrust_line(g: Data, height: Callable[[Expr], Expr]) -> Figure:
    title = _("The line of thrust")
    line = [complex(x, height(Quantity("", x)).value) for x in _places(g)]
    scene = bare_arch(g, title, 240, line)
    scene.line(*line, pen=DASHED)
    farthest = max(line, key=lambda point: point.imag - _on_axis(g, point.real).imag)
    scene.label(notation("y_t = M_0/H"), farthest, UP, gap=4, size=SMALL_TEXT)
    return Figure(scene, title)
