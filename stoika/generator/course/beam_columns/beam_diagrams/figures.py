"""The beam, to scale."""

from stoika.generator.course.shared.span_loads import draw_loads
from stoika.generator.kit import Scene, _, notation
from stoika.typesetting.figures import supports
from stoika.typesetting.figures.boards import SIZE
from stoika.typesetting.figures.dimensions import chain, stated
from stoika.typesetting.figures.geometry import DOWN, LEFT, RIGHT
from stoika.typesetting.figures.picture import HEAVY

from .givens import Data

_WIDTH = 250


def loaded_beam(g: Data, width: float = SIZE[0]) -> Scene:
    scene = Scene(_("The beam, its supports and loads"), [0, g.length.value], (width, 1))
    scene.line(0, g.length.value, pen=HEAVY)
    if g.scheme == "cantilever":
        supports.clamp(scene, 0, LEFT)
    else:
        supports.pin(scene, g.stations["A"].value)
        supports.roller(scene, g.stations["B"].value)
    draw_loads(scene, g.loads, 0, lambda _z: 0)
    return scene


def beam_scheme(g: Data) -> Scene:
    scene = loaded_beam(g, _WIDTH)
    below = (supports.SUPPORT_DEPTH + 11) * scene.pt * DOWN
    marks = [place.value + below for place in g.stations.values()]
    chain(scene, marks, list(map(stated, g.stretches)), DOWN, 16)
    for name, mark in zip(g.stations, marks, strict=True):
        scene.label(notation(name), mark + 20 * scene.pt * DOWN, DOWN, RIGHT)
    return scene
