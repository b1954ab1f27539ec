"""The opening of a sheet and of a solution: the statement, the figures and the givens."""

from collections.abc import Sequence
from functools import lru_cache

from stoika.generator.document import Figure, Given, Sheet
from stoika.generator.printing.blocks import GUTTER, figure_box, heading, prose, spread
from stoika.generator.printing.boxes import (
    Box,
    Ink,
    arranged,
    beside,
    hung,
    in_rows,
    shared,
    stacked,
)
from stoika.generator.printing.pages import WIDTH, Item
from stoika.generator.printing.prose import BODY, Spans, Style, lines, paragraph
from stoika.generator.typesetting import headings
from stoika.phrases import Language

GIVEN = Style(9.5)
COLUMN = (WIDTH - GUTTER) / 2
COLUMN_WIDTHS = (290.0, COLUMN, 215.0, 185.0)
"""For givens beside the figures, widest first. They are few so that set rows can be reused."""
_DOT_PITCH = 3


def _leader(length: float) -> Box:
    dots = f"0.45 G 1 J 0.7 w [0 {_DOT_PITCH}] 0 d {length:.2f} 0 m 0 0 l S"
    return Box(length, 0, 0, [Ink(0, 0.4, dots)] if length > 2 * _DOT_PITCH else [])


@lru_cache(maxsize=4096)
def _given(title: Spans, value: Spans, width: float) -> Box:
    """The title, a row of dots, and the value at the right."""
    right = paragraph(value, 0.62 * width, GIVEN, align=1)
    *above, last = lines(title, width - right.width - 8, GIVEN)
    leader = _leader(width - last.width - right.width - 7)
    ending = arranged([(0, 0, last), (last.width + 3, 0, leader), (width - right.width, 0, right)])
    return shared(stacked([*above, ending]))


def _givens(givens: Sequence[Given], width: float, language: Language) -> list[Box]:
    return [_given(g.title.spans(language), g.value.spans(language), width) for g in givens]


def in_two_columns(boxes: Sequence[Box], space: float) -> Box:
    """Down the left column and then the right, as evenly as they go."""
    heights = [box.height + space for box in boxes]
    cut = min(
        range(len(boxes), 0, -1), key=lambda at: round(max(sum(heights[:at]), sum(heights[at:])), 1)
    )
    left, right = (hung(stacked(column, space)) for column in (boxes[:cut], boxes[cut:]))
    return arranged([(0, 0, left), (COLUMN + GUTTER, 0, right)])


def statement(sheet: Sheet, language: Language) -> list[Item]:
    items = [item for text in sheet.statement for item in prose(text, language, BODY)]
    rows = in_rows([figure_box(Figure(scene), language) for scene in sheet.figures], WIDTH, GUTTER)
    items += [Item(spread(row, WIDTH), 5) for row in rows]
    if not sheet.givens:
        return items
    title = heading(headings.GIVENS, language, 5)
    room = WIDTH - beside(rows[-1], GUTTER).width - GUTTER if rows else 0
    below = in_two_columns(_givens(sheet.givens, COLUMN, language), 0.5)
    if width := next((width for width in COLUMN_WIDTHS if width <= room), None):
        column = stacked([title.box, *_givens(sheet.givens, width, language)], 0.5)
        if column.height < items[-1].box.height + title.box.height + below.height:
            figures = hung(spread(rows[-1], WIDTH - width - GUTTER), 0.5)
            both = arranged([(0, 0, figures), (WIDTH - width, 0, hung(column, 0.5))])
            return [*items[:-1], Item(both, 5)]
    return [*items, title, Item(below, 1)]
