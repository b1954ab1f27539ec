"""The random data, the statement and the sketch."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from stoika.generator.kit import (
    EVERY_TRADITION,
    OWN,
    Dice,
    Problem,
    Quantity,
    Scene,
    Text,
    UnsuitableDataError,
    _,
    among,
    joined,
    measured,
    notation,
    quantity,
    verbatim,
)
from stoika.mechanics.bar_systems.space_bars import SpaceBar, SpaceSystem, Vector

from ..governing_bar import SECTION_SHAPE, draw_stock
from ..layout import MEANINGS, on_grid
from .figures import is_legible, space_scheme
from .givens import Data
from .work import arrows, work

SCHEMES = {
    "tripod": _("a joint on three bars, standing"),
    "wall": _("a joint on three bars, off a wall"),
    "slab": _("a slab on six bars"),
}
_ATTEMPTS, _CHOOSY_ATTEMPTS, _LOADS_PER_SYSTEM = 480, 20, 6
_SLAB_SIZES = {"x": (2.6, 4, 0.2), "y": (3.6, 5, 0.2), "z": (3.2, 4.2, 0.2)}
"""A wide slab leaves room on the drawing for six bars and the load."""
_MOST_SENSITIVITY = 7
"""Past this, the forces depend too much on how a student rounds the cosines."""


class SpaceBars(Problem[Data]):
    id = "space-bars"
    title = _("Bars in space")
    summary = _(
        "The forces in the bars that hold a joint or a slab, the governing bar and its safety."
    )
    givens = Data
    traditions = EVERY_TRADITION
    meanings = MEANINGS | {"x": OWN, "y": OWN} | {f"F_{x}": f"force-along-{x}" for x in "xyz"}
    variations = {
        "scheme": among(_("Bar system"), SCHEMES),
        "shape": SECTION_SHAPE,
        "size_x": quantity("a", "m", _("Size along x"), drawn=(2, 4, 0.2)),
        "size_y": quantity("b", "m", _("Size along y"), drawn=(2.4, 4.4, 0.2)),
        "size_z": quantity("h", "m", _("Height"), drawn=(2.6, 4.4, 0.2)),
    }

    def draw(self, dice: Dice) -> dict[str, Any]:
        # The first tries hold out for a system in which the largest force does not govern.
        choosy = dice.rng.choice((0, _CHOOSY_ATTEMPTS))
        has_own_sizes = any(dice.is_narrowed(f"size_{axis}") for axis in "xyz")
        for attempt, (system, at, load) in enumerate(islice(_loaded_systems(dice), _ATTEMPTS)):
            forces = system.forces(at, load)
            if min(forces) >= 0 or system.sensitivity(forces) > _MOST_SENSITIVITY:
                continue
            stock = draw_stock(dice, max(system.lengths))
            safety = stock.safety(system.lengths, forces)
            if attempt < choosy and safety[forces.index(min(forces))] == min(safety):
                continue
            scale = stock.fitting_scale(dice, system.lengths, forces)
            # An instructor's own sizes are kept, however the drawing comes out.
            if scale and (system.is_joint or has_own_sizes or is_legible(system.bars, at)):
                return stock.as_givens(dice) | {
                    "bars": [list(map(_lengths, system.bars[stage.bar])) for stage in system.plan],
                    "load_point": _lengths(at),
                    "force": [dice.rounded(scale * part, "kN", 2) for part in load],
                }
        raise UnsuitableDataError

    def statement(self, g: Data) -> Sequence[Text]:
        system, names = g.layout.system, g.layout.names
        at = notation(names[g.layout.load_at])
        bars = joined(
            verbatim("{number} ({ends})", number=number, ends=notation(names[a] + names[b]))
            for number, (a, b) in enumerate(system.bars, start=1)
        )
        lead = (
            _(
                "Joint {at} is held by bars {bars}, and carries a load given by its "
                "components along the axes.",
                at=at,
                bars=bars,
            )
            if system.is_joint
            else _(
                "A rigid slab is held by bars {bars}. The load acts at point {at}, and is "
                "given by its components along the axes.",
                at=at,
                bars=bars,
            )
        )
        return [joined([lead, _("Neglect self-weight."), g.task()], " ")]

    def sketch(self, g: Data) -> Sequence[Scene]:
        return [
            space_scheme(g.layout.system.bars, g.layout.names, g.layout.load_at, arrows(g)),
            *g.section_views(),
        ]

    work = staticmethod(work)


def _lengths(point: Vector) -> list[Quantity]:
    return [measured("", value, "m", "given") for value in point]


def _loaded_systems(dice: Dice) -> Iterator[tuple[SpaceSystem, Vector, Vector]]:
    """Each with the point and the direction of its load."""
    rng, scheme = dice.rng, dice.pick("scheme")
    ranges = _SLAB_SIZES if scheme == "slab" else {}
    for _system in range(_ATTEMPTS):
        a, b, h = (round(dice.number(f"size_{x}", ranges.get(x)).value, 6) for x in "xyz")

        def part(size: float, low: float = 0.25, high: float = 0.75) -> float:
            return on_grid(dice, size * rng.uniform(low, high))

        if scheme == "slab":
            bars, at = _slab_bars(dice, a, b, h), (part(a, 0.3, 0.7), part(b, 0.3, 0.7), h)
        elif scheme == "wall":
            at = (part(a), b, rng.choice((0, h, part(h))))
            level, other = rng.sample((0, h), 2)
            bars = [
                (at, end) for end in ((0, 0, level), (a, 0, level), (rng.choice((0, a)), 0, other))
            ]
        else:
            at = (part(a, 0.2, 0.5), part(b, 0.35, 0.7), h)
            bars = [
                (at, end)
                for end in ((0, 0, 0), (0, b, 0), (a, rng.choice((0, part(b, 0.1, 0.5))), 0))
            ]
        system = SpaceSystem(bars)
        for _load in range(_LOADS_PER_SYSTEM * system.is_rigid()):
            x, y = (rng.choice((-1, 1)) * rng.uniform(0.12, 0.6) for _axis in "xy")
            yield system, at, (x, y, -1)


def _slab_bars(dice: Dice, a: float, b: float, h: float) -> list[SpaceBar]:
    """Legs under three corners, and a diagonal in each of three side faces."""
    rng, corners = dice.rng, [(0.0, 0.0), (a, 0.0), (a, b), (0.0, b)]
    legs = [(corner, corner) for corner in rng.sample(corners, 3)]
    braces = [rng.sample([corners[face], corners[face - 1]], 2) for face in rng.sample(range(4), 3)]
    bars = [((*top, h), (*foot, 0.0)) for top, foot in [*legs, *braces]]
    return bars if len({top for top, _foot in bars}) == 4 else _slab_bars(dice, a, b, h)


PROBLEM = SpaceBars()
