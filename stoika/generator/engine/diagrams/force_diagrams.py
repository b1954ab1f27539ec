"""A diagram of an internal force along a straight axis: its questions, its board and its figure."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from stoika.generator.engine.diagrams.step_names import part
from stoika.generator.engine.questions import NumberQuestion, OptionQuestion, Slip
from stoika.mechanics.bending.beams import between, is_same_place
from stoika.mechanics.formula import Expr, Quantity, Real, as_expr, constant
from stoika.mechanics.units import Unit
from stoika.phrases import Text, _, joined, notation, verbatim
from stoika.typesetting.document import Board, Figure, Station
from stoika.typesetting.figures.boards import SIZE, Track, board_scene
from stoika.typesetting.figures.diagrams import stepped_diagram
from stoika.typesetting.figures.geometry import RIGHT, UP
from stoika.typesetting.figures.scene import Scene
from stoika.typesetting.figures.sketch import Side

STRAIGHT, POSITIVE, NEGATIVE = "straight", "positive", "negative"
"""A stretch's shape: the side of its chord to which it bulges."""
OPPOSITE: dict[Side, Side] = {"up": "down", "down": "up", "left": "right", "right": "left"}

JUMP_MISSED = Slip(
    "jump-missed", _("A load or a reaction acts at this station. See whether it makes a jump.")
)
JUMP_REVERSED = Slip("jump-reversed", _("The jump at this station goes the wrong way."))
_SHAPE = _("Check the shape of this stretch against the load on it.")
_NOT_CURVED, _WRONG_BULGE = Slip("stretch-shape", _SHAPE), Slip("stretch-bulge", _SHAPE)
_CURVED = Slip("stretch-curved", _SHAPE), Slip("stretch-curved", _SHAPE)
_BULGES = {
    "up": _("bulges upwards"),
    "down": _("bulges downwards"),
    "left": _("bulges to the left"),
    "right": _("bulges to the right"),
}
_SIGNS = {"up": "∩", "down": "∪", "left": "⊂", "right": "⊃"}
_POSITIVE = {
    "up": _("Positive ordinates are plotted upwards."),
    "down": _("Positive ordinates are plotted downwards."),
    "left": _("Positive ordinates are plotted to the left."),
    "right": _("Positive ordinates are plotted to the right."),
}
_CLOSE_PROBES = [(2 + 6 * index) / 100 for index in range(17)]
_PROBES = _CLOSE_PROBES[::4]
_SAMPLES = 24
_NOISE = 1e-9


class DiagramCut(NamedTuple):
    """A cross-section: just before or just after a station, or between two."""

    z: Expr
    """From the first station."""
    station: str
    """Empty between stations."""
    is_after: bool
    previous: Quantity | None
    """The ordinate before this one, as the student has it."""
    distance: Expr
    """From that ordinate."""
    stretch: int

    def is_past(self, place: Real) -> bool:
        """Whether a load at this place acts on the part before the cut."""
        return self.is_after if is_same_place(self.z, place) else self.z > place


Ordinate = Callable[[DiagramCut], Expr | float | Iterable[Expr | float]]
"""The value at a cut. After the first of several formulas, the others are routes to it.
A generator spares working those out where they are not needed."""


@dataclass
class Diagram:
    name: str
    symbol: str
    unit: Unit
    title: Text
    stations: Mapping[str, Expr]
    ordinate: Ordinate
    positive: Side
    rule: Text | None
    has_shapes: bool
    over: Callable[[], Scene] | None
    points: float
    ordinates: list[Quantity] = field(default_factory=list)
    """Two for each stretch, as they were answered."""

    def __post_init__(self) -> None:
        self._names, self._places = list(self.stations), list(self.stations.values())
        if len(self._places) < 2 or any(a >= b for a, b in pairwise(self._places)):
            raise ValueError(f"The stations of {self.name} must be two or more, and in order.")
        self._stretches = range(len(self._places) - 1)
        self._probed: list[dict[float, float]] = [{} for _stretch in self._stretches]
        self._is_upright = self.positive in ("left", "right")
        self._share = self.points / len(self._stretches) / (2 + self.has_shapes)

    # For the rest of the working.

    def at(self, cut: DiagramCut) -> Expr:
        """The ordinate as it was answered; between stations, on the chord."""
        first, last = self.ordinates[2 * cut.stretch : 2 * cut.stretch + 2]
        if cut.station:
            return first if cut.is_after else last
        return first + (last - first) * cut.distance / self._length(cut.stretch)

    def integral(self, cut: DiagramCut) -> Expr:
        """For a later diagram on the same stations: its last ordinate, and the area since then."""
        if cut.is_after:
            return cut.previous or constant(0)
        first, last = self.ordinates[2 * cut.stretch], self.at(cut)
        area = (first if first.value == last.value else (first + last) / 2) * cut.distance
        return cut.previous + area if cut.previous and cut.previous.value else area

    # The questions.

    def _length(self, stretch: int) -> Expr:
        return between(*self._places[stretch : stretch + 2])

    def _ways(self, cut: DiagramCut) -> Iterator[Expr]:
        found = self.ordinate(cut)
        return map(as_expr, found if isinstance(found, Iterable) else [found])

    def _inside(self, stretch: int, share: float) -> float:
        start, distance = self._places[stretch], share * self._length(stretch).value
        z, previous = Quantity("", start.value + distance), self.ordinates[2 * stretch]
        cut = DiagramCut(z, "", False, previous, Quantity("", distance), stretch)
        return next(self._ways(cut)).value

    @property
    def _sides(self) -> tuple[Text, Text]:
        if self._is_upright:
            return _("just below"), _("just above")
        return _("on the left"), _("on the right")

    def _end(self, stretch: int, is_after: bool) -> tuple[str, str]:
        """An ordinate's station, and the sign of its side if the station has two."""
        index = stretch + (not is_after)
        is_inner = 0 < index < len(self._stretches)
        return self._names[index], "-+"[is_after] * is_inner

    def ordinate_questions(self, doubts: Callable[[str], bool]) -> Iterator[NumberQuestion]:
        """Append each answer to `ordinates` before taking the next question."""
        before = math.nan
        for stretch in self._stretches:
            for is_after in (True, False):
                station, side = self._end(stretch, is_after)
                previous = self.ordinates[-1] if self.ordinates else None
                distance = constant(0) if is_after else self._length(stretch)
                cut = DiagramCut(
                    self.stations[station], station, is_after, previous, distance, stretch
                )
                name, found = part(self.name, station + side), self._ways(cut)
                ways = list(found) if doubts(name) else [next(found)]
                slips: dict[Slip, Expr] = {}
                if is_after and previous:
                    if ways[0] is previous or math.isclose(ways[0], before):
                        ways.insert(0, previous)
                    else:
                        jump = ways[0] - before
                        slips = {JUMP_MISSED: previous, JUMP_REVERSED: previous - jump}
                before = ways[0].value
                place = joined([notation(station), *[self._sides[is_after]] * len(side)])
                yield NumberQuestion(
                    name,
                    f"{self.symbol}({station}{side.replace('-', '−')})",
                    ways[0],
                    self.unit,
                    _("{drawing} at {place}", drawing=self.title, place=place),
                    self._share,
                    slips,
                    (-math.inf, math.inf),
                    ways[1:],
                )

    def _bends(self, stretch: int, probes: Sequence[float]) -> list[float]:
        """How far some points of a stretch stand out from their neighbours' chord."""
        known = self._probed[stretch]
        known |= {share: self._inside(stretch, share) for share in probes if share not in known}
        values = [known[share] for share in probes]
        noise = _NOISE * max(map(abs, values))
        found = (b - (a + c) / 2 for a, b, c in zip(values, values[1:], values[2:], strict=False))
        return [bend for bend in found if abs(bend) > noise]

    @property
    def has_plain_shapes(self) -> bool:
        """Whether no stretch is an S, which none of the shapes on offer describes."""
        return not self.has_shapes or all(
            len({bend > 0 for bend in self._bends(stretch, _CLOSE_PROBES)}) < 2
            for stretch in self._stretches
        )

    def _stretch_name(self, stretch: int) -> str:
        return part(self.name, "-".join(self._names[stretch : stretch + 2]))

    def shape_questions(self, doubts: Callable[[str], bool]) -> Iterator[OptionQuestion]:
        """A stretch whose shape is not in doubt is not probed, and passes for straight."""
        bulges = _BULGES[self.positive], _BULGES[OPPOSITE[self.positive]]
        options = {STRAIGHT: _("straight"), POSITIVE: bulges[0], NEGATIVE: bulges[1]}
        for stretch in self._stretches if self.has_shapes else ():
            name = self._stretch_name(stretch)
            bends = self._bends(stretch, _PROBES) if doubts(name) else []
            answer, other = (POSITIVE, NEGATIVE) if sum(bends) > 0 else (NEGATIVE, POSITIVE)
            slips = {_NOT_CURVED: STRAIGHT, _WRONG_BULGE: other}
            if not bends:
                answer, slips = STRAIGHT, dict(zip(_CURVED, (answer, other), strict=True))
            ends = joined(map(notation, self._names[stretch : stretch + 2]), "–")
            title = _("{drawing} on stretch {ends}", drawing=self.title, ends=ends)
            yield OptionQuestion(name, title, self._share, options, answer, slips)

    # The pictures.

    @property
    def _track(self) -> Track:
        along = UP if self._is_upright else RIGHT
        ends = [along * place.value for place in (self._places[0], self._places[-1])]
        return Track(ends, 1 if self.positive in ("up", "left") else -1)

    def _shares(self) -> list[float]:
        start, end = self._places[0].value, self._places[-1].value
        return [(place.value - start) / (end - start) for place in self._places]

    def _with_unit(self, name: Text) -> Text:
        return verbatim("{name}, {unit}", name=name, unit=self.unit) if self.unit.id else name

    def board(self) -> Board:
        steps: dict[str, list[str]] = {name: [] for name in self._names}
        for stretch in self._stretches:
            for station, side in (self._end(stretch, True), self._end(stretch, False)):
                steps[station].append(part(self.name, station + side))
        named = list(zip(self._names, self._shares(), strict=True))
        has_inner = len(self._stretches) > 1
        return Board(
            self.name,
            self._with_unit(self.title),
            joined(filter(None, [self.rule, _POSITIVE[self.positive]]), " "),
            board_scene(self.title, self._track, named, self.over() if self.over else None),
            self._track,
            [Station(name, share, tuple(steps[name])) for name, share in named],
            sides=self._sides if has_inner else (),
            bulges=[self._stretch_name(stretch) for stretch in self._stretches if self.has_shapes],
            bulge_signs=(
                "|" if self._is_upright else "—",
                _SIGNS[self.positive],
                _SIGNS[OPPOSITE[self.positive]],
            ),
        )

    def figure(self) -> Figure:
        """As a solution shows it."""
        stretches = [
            [
                self.ordinates[2 * stretch].value,
                *(self._inside(stretch, index / _SAMPLES) for index in range(1, _SAMPLES)),
                self.ordinates[2 * stretch + 1].value,
            ]
            for stretch in self._stretches
        ]
        scene = Scene(self.title, self._track.points, SIZE if self._is_upright else (260, 0.1))
        stepped_diagram(
            scene,
            self._track,
            list(zip(self._names, self._shares(), strict=True)),
            [[value / self.unit.factor for value in values] for values in stretches],
        )
        return Figure(scene, self._with_unit(self.title))
