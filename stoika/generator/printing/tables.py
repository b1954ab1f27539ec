"""Tables with three rules and no verticals, folded where they are too wide."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from stoika.generator.printing.boxes import Box, Mark, Placed, at_most, line, shared, stacked
from stoika.generator.printing.prose import Spans, Style, paragraph

CELL = Style(8.5)
PADDING, LEAST_PADDING = 9.0, 3.5
"""The space between columns."""
WIDEST_CELL, WIDEST_HEAD, NARROWEST_TITLE = 190.0, 80.0, 150.0
HEAVY, LIGHT = 0.8, 0.4

Cells = tuple[Spans, ...]


def rule(width: float, weight: float, grey: float = 0) -> Box:
    return Box(width, 1.2, 1.2, [line(0, 0, width, weight, grey)])


def table_row(cells: Sequence[Box], widths: Sequence[float], padding: float) -> Box:
    """The first cell to the left and the others centred in their columns."""
    starts = accumulate((width + padding for width in widths), initial=0.0)
    marks: list[Mark] = [
        Placed(start + (width - cell.width) / 2 if start else 0, 0, cell)
        for cell, width, start in zip(cells, widths, starts, strict=False)
    ]
    total = sum(widths) + padding * (len(widths) - 1)
    return Box(total, max(cell.ascent for cell in cells), max(cell.depth for cell in cells), marks)


def _folds(widths: list[float], room: float) -> list[list[int]]:
    """The columns of each fold, shared out evenly. Every fold repeats the first column."""
    others = range(1, len(widths))
    for count in range(1, len(widths)):
        size = -(-len(others) // count)
        folds = [[0, *others[start : start + size]] for start in range(0, len(others), size)]
        if all(sum(widths[c] + LEAST_PADDING for c in fold) <= room for fold in folds):
            return folds
    return [[0, column] for column in others] or [[0]]


def _fold(grid: list[list[Box]], widths: list[float], room: float, least: float) -> list[Box]:
    gaps = max(len(widths) - 1, 1)
    padding = min(max(PADDING, (least - sum(widths)) / gaps), (room - sum(widths)) / gaps)
    head, *body = (table_row(cells, widths, max(padding, LEAST_PADDING)) for cells in grid)
    top = stacked([rule(head.width, HEAVY), head, rule(head.width, LIGHT)])
    return [at_most(box, room) for box in (top, *body, rule(head.width, HEAVY))]


@lru_cache(maxsize=512)
def table_rows(
    title: Spans, header: Cells, rows: tuple[Cells, ...], room: float
) -> list[list[Box]]:
    """A table's folds, each as its head, its rows and its last rule. The title heads the first."""
    grid = [[paragraph(cell, WIDEST_CELL, CELL) for cell in row] for row in rows]
    head = [
        paragraph(cell, WIDEST_HEAD if column else WIDEST_CELL, CELL, align=0.5 if column else 0)
        for column, cell in enumerate(header)
    ]
    grid.insert(0, head)
    widths = [max(cell.width for cell in column) for column in zip(*grid, strict=True)]
    least = min(paragraph(title, room, CELL).width, NARROWEST_TITLE)
    folds = [
        _fold([[row[c] for c in fold] for row in grid], [widths[c] for c in fold], room, least)
        for fold in _folds(widths, room)
    ]
    caption = paragraph(title, max(folds[0][0].width, least) + 0.01, CELL)
    folds[0][0] = stacked([caption, folds[0][0]])
    return folds


@lru_cache(maxsize=512)
def table_box(title: Spans, header: Cells, rows: tuple[Cells, ...], room: float) -> Box:
    return shared(stacked([stacked(fold) for fold in table_rows(title, header, rows, room)], 3))
