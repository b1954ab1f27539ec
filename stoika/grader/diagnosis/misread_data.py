"""Mistakes that put a wrong value for a given, a table's entry or an earlier result."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import is_dataclass
from functools import cache, partial

from stoika.grader.diagnosis import kinds
from stoika.grader.diagnosis.mistakes import Mistake, times
from stoika.grader.diagnosis.trees import Edit, Site, Tree, is_number, value_site
from stoika.mechanics.cross_sections.catalogues import catalogue
from stoika.mechanics.cross_sections.sections import Section
from stoika.mechanics.formula import PI, Quantity
from stoika.mechanics.interpolation import Lookup
from stoika.mechanics.units import Dimension
from stoika.phrases import round_half_up

_LENGTH, _TEMPERATURE = Dimension(length=1), Dimension(temperature=1)
_ROUND_SYMBOLS = ("d", "D", "R")
_MISTAKABLE = 25
"""No one takes one value for another that is this many times larger."""
_ROWS = {-1: 0.04, 1: 0.04, -2: 0.006, 2: 0.006, -3: 0.003, 3: 0.003}
"""The weight of reading so many rows further down."""


class Surroundings:
    """All that lies before the student: the givens, their tables, and their own results."""

    def __init__(self, things: Iterable[object], names_rows: bool) -> None:
        """Where a section is to be chosen, a row's name could be the key's, and is not said."""
        self.names_rows = names_rows
        self.sections: list[Section] = []
        self.tables: list[Lookup] = []
        self.quantities: dict[Dimension, dict[float, Quantity]] = defaultdict(dict)
        self.take(things)

    def take(self, things: Iterable[object]) -> None:
        for thing in things:
            if isinstance(thing, Quantity):
                if thing.symbol and thing.value and not is_number(thing):
                    self.quantities[thing.unit.dimension].setdefault(abs(thing.value), thing)
            elif isinstance(thing, Lookup):
                self.tables.append(thing)
            elif isinstance(thing, Section):
                self.sections.append(single := thing.part or thing)
                self.take(_cells(single) if single.series else single.sizes.values())
            elif isinstance(thing, list | tuple):
                self.take(thing)
            elif hasattr(thing, "__dict__") and is_dataclass(thing):
                self.take(vars(thing).values())


@cache
def _cells(rolled: Section) -> list[Quantity]:
    values = [*vars(rolled).values(), *rolled.sizes.values(), rolled.details.get("W_y")]
    return [value for value in values if isinstance(value, Quantity)]


def _plastic_modulus(rolled: Section) -> list[Quantity]:
    """Few sheets print it, so it is no value to take for another; but it goes with its row."""
    return [rolled.details["Z_x"]] if "Z_x" in rolled.details else []


def misread_as(quantity: Quantity, size: float) -> tuple[Site, Edit]:
    return value_site(quantity), lambda value, *_inputs: math.copysign(size, value)


@cache
def row_for_row(section: Section, other: Section) -> list[tuple[Site, Edit]]:
    singles = section.part or section, other.part or other
    own, others = ([*_cells(single), *_plastic_modulus(single)] for single in singles)
    return [misread_as(cell, taken.value) for cell, taken in zip(own, others, strict=False)]


@cache
def _one_for_two(rolled: Section) -> list[tuple[Site, Edit]]:
    """One shape's properties taken for those of a pair."""
    summed = (cell for cell in _cells(rolled) if cell.unit.dimension.length > 1)
    return [(value_site(cell), times(0.5)) for cell in summed]


def _is_doubled(rolled: Section, tree: Tree) -> bool:
    sites = dict(_one_for_two(rolled))
    return any(
        node.op == "*"
        and node.args[0].value == 2
        and any(value_site(leaf) in sites for leaf in node.args[1].quantities())
        for node in tree.nodes
    )


@cache
def _row_sites(rolled: Section) -> frozenset[Site]:
    return frozenset(map(value_site, [*_cells(rolled), *_plastic_modulus(rolled)]))


@cache
def _other_rows(section: Section, names_rows: bool) -> list[Mistake]:
    rows, mistakes = catalogue(section.series or ""), []
    own = rows.index(section)
    for shift, weight in _ROWS.items():
        if 0 <= own + shift < len(rows):
            other = rows[own + shift]
            changes = row_for_row(section, other)
            if names_rows and abs(shift) == 1:
                kind = kinds.ROW_BELOW if shift > 0 else kinds.ROW_ABOVE
                mistakes.append(Mistake(weight, kind, changes, [other.size_name]))
            else:
                mistakes.append(Mistake(weight, kinds.OTHER_ROW, changes))
    return mistakes


def _between(table: Lookup, start: int, towards: int, sign: int = 1) -> Edit:
    """Interpolation with the right share, but from and towards entries so many places further."""

    def misread(_value: float, argument: float) -> float:
        row, share = table.place(argument)
        if not all(0 <= row + shift < len(table.rows) for shift in (start, towards)):
            return math.nan
        first, second = (table.rows[row + shift][1].value for shift in (start, towards))
        return first + sign * (second - first) * share

    return misread


_MISINTERPOLATIONS = [
    (0.06, kinds.WRONG_END, (1, 0)),
    (0.01, kinds.WRONG_DIRECTION, (0, 1, -1)),
    (0.005, kinds.WRONG_DIRECTION, (1, 0, -1)),
    (0.02, kinds.TABLE_ENTRY, (0, 0)),
    (0.02, kinds.TABLE_ENTRY, (1, 1)),
    (0.008, kinds.OTHER_INTERVAL, (-1, 0)),
    (0.008, kinds.OTHER_INTERVAL, (1, 2)),
]


def _misread_tables(read: set[Lookup], around: Surroundings) -> Iterator[Mistake]:
    tables = read.union(around.tables)
    for weight, kind, way in _MISINTERPOLATIONS:
        yield Mistake(weight, kind, [(table, _between(table, *way)) for table in tables])
    for other in around.tables:
        yield Mistake(
            0.04, kinds.OTHER_TABLE, [(t, partial(_read_in, other)) for t in read - {other}]
        )


def _read_in(table: Lookup, _value: float, argument: float) -> float:
    return table.at(argument).value


def _miscopied(datum: Quantity) -> Iterator[Mistake]:
    mantissa, exponent = f"{abs(datum.magnitude):.5e}".split("e")
    digits, last = mantissa.replace(".", ""), 10.0 ** (int(exponent) - 5) * datum.unit.factor
    written = len(digits.rstrip("0"))
    weight = 0.012 if datum.origin == "given" else 0.004
    for at in range(min(written, 5)):
        # A zero at the end is a digit only before the decimal point.
        if digits[at] != digits[at + 1] and (at + 1 < written or at < int(exponent)):
            swapped = digits[:at] + digits[at + 1] + digits[at] + digits[at + 2 :]
            change = misread_as(datum, int(swapped) * last)
            yield Mistake(weight / (1 + at / 2), kinds.SWAPPED_DIGITS, [change], [datum])
    if datum.origin == "given" and written > 1:
        habitual = round_half_up(abs(datum.magnitude), 1) * datum.unit.factor
        weight = 0.01 if math.isclose(habitual, abs(datum.value), rel_tol=0.06) else 0.002
        yield Mistake(weight, kinds.MISCOPIED, [misread_as(datum, habitual)], [datum])
    for at in range(1, written - 1):
        shorter = misread_as(datum, int(digits[:at] + digits[at + 1 :] + "0") * last)
        yield Mistake(
            0.005 if digits[at] == digits[at - 1] else 0.001, kinds.MISCOPIED, [shorter], [datum]
        )


def _misread(datum: Quantity, tree: Tree, around: Surroundings) -> Iterator[Mistake]:
    site, size, dimension = value_site(datum), abs(datum.value), datum.unit.dimension
    alike = around.quantities[dimension]
    is_round = dimension == _LENGTH and datum.symbol in _ROUND_SYMBOLS
    for factor in (2, 0.5):
        kind = kinds.DIAMETER_RADIUS if is_round else kinds.TWICE_OR_HALF
        yield Mistake(0.03 if is_round else 0.003, kind, [(site, times(factor))], [datum])
    if dimension.angle:
        yield Mistake(0.02, kinds.NOT_IN_RADIANS, [(site, times(math.degrees(1)))], [datum])
    elif any(dimension):
        for power in (-3, -2, -1, 1, 2, 3):
            yield Mistake(0.004, kinds.DATUM_UNIT, [(site, times(10.0**power))], [datum])
    elif datum.origin != "step":
        yield Mistake(0.005, kinds.LOST_FACTOR, [misread_as(datum, 1)], [datum])
        yield Mistake(0.003, kinds.WRONG_SIDE, [misread_as(datum, 1 / size)], [datum])
    if dimension == _TEMPERATURE and not datum.unit.is_customary:
        yield Mistake(0.02, kinds.KELVINS, [misread_as(datum, size + 273)], [datum])
    if datum.origin != "step":
        yield from _miscopied(datum)
    if alike.get(size, datum) < 0 or (dimension.force and not datum.symbol):
        yield Mistake(0.02, kinds.LOST_MINUS, [(site, times(-1))], [alike.get(size, datum)])
    yield from _mixed_up(datum, tree, alike.values())


def _kinship(datum: Quantity, other: Quantity) -> float:
    """The weight that is shared among all of a datum's likenesses of this sort."""
    if other.symbol.lstrip("[")[0] == datum.symbol.lstrip("[")[:1]:
        return 0.03
    return 0.025 if other.origin == datum.origin else 0.015


def _mixed_up(datum: Quantity, tree: Tree, alike: Iterable[Quantity]) -> Iterator[Mistake]:
    size = abs(datum.value)
    others = [
        other
        for other in alike
        if abs(other.value) != size and 1 / _MISTAKABLE < abs(other.value) / size < _MISTAKABLE
    ]
    kinships = [_kinship(datum, other) for other in others]
    for other, kinship in zip(others, kinships, strict=True):
        weight, other_size = kinship / (1 + kinships.count(kinship)), abs(other.value)
        taken, back = misread_as(datum, other_size), misread_as(other, size)
        yield Mistake(weight, kinds.OTHER_QUANTITY, [taken], [datum, other])
        if not tree.reads(other):
            # Only a later step can tell this from the one value taken for the other.
            yield Mistake(weight / 5, kinds.EXCHANGED, [taken, back], [datum, other])
        elif size < other_size:
            weight += 0.1 / len(tree.nodes)
            yield Mistake(weight, kinds.EXCHANGED, [taken, back], [datum, other])
        if datum.unit.dimension == _LENGTH and other.origin == "given" and size < other_size:
            weight = 0.006 if datum.origin == "given" else 0.001
            yield Mistake(weight, kinds.OTHER_END, [misread_as(datum, other_size - size)], [datum])


def data_of(tree: Tree) -> list[Quantity]:
    """The givens, table values and earlier results that a formula reads, each once."""
    return [
        node
        for places in tree.sites.values()
        if isinstance(node := tree.nodes[places[0]], Quantity)
        if node is not tree.nodes[-1] and not is_number(node) and 0 < abs(node.value) < math.inf
    ]


def _left_in_feet(tree: Tree) -> Iterator[Mistake]:
    """Values in feet put in among inches as they stand: all of them, or one."""
    in_feet = [datum for datum in data_of(tree) if "ft" in datum.unit.id]
    changes = [(value_site(d), times(12.0**-d.unit.dimension.length)) for d in in_feet]
    if changes:
        yield Mistake(0.08, kinds.FEET_FOR_INCHES, changes)
    for change in changes if changes[1:] else ():
        yield Mistake(0.01, kinds.FEET_FOR_INCHES, [change])


def misread_data(tree: Tree, around: Surroundings) -> Iterator[Mistake]:
    sites = set(tree.sites)
    for section in around.sections:
        if section.series and sites.isdisjoint(_row_sites(section)):
            # Its rows change nothing here. One keeps their turn, on which a spent budget stops.
            yield Mistake(_ROWS[1], kinds.OTHER_ROW)
        elif section.series:
            yield from _other_rows(section, around.names_rows)
            if _is_doubled(section, tree):
                yield Mistake(0.06, kinds.ONE_OF_SEVERAL, _one_for_two(section))
        elif section.family == "pipe":
            outer, wall = section.sizes.values()
            yield Mistake(0.03, kinds.NO_BORE, [misread_as(wall, outer.value / 2)])
    if tables := {site for site in tree.sites if isinstance(site, Lookup)}:
        yield from _misread_tables(tables, around)
    # 0.05d⁴ for πd⁴/64, and 0.1d³ for πd³/32.
    yield Mistake(0.01, kinds.ROUGH_PI, [misread_as(PI, 3.2)])
    yield from _left_in_feet(tree)
    for datum in data_of(tree):
        yield from _misread(datum, tree, around)
