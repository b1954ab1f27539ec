"""The answer forms that are filled in by hand and scanned, drawn from their stored layout."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import groupby

from reportlab.lib.units import mm

from stoika.generator.engine.variant import Step
from stoika.generator.printing.form_layout import (
    ANCHOR_COLUMNS,
    ANCHOR_SIDE,
    ANSWER_LEFT,
    CODE_CORNERS,
    CODE_SIDE,
    CORRECTION_LEFT,
    ROW_WIDTH,
    TICK_GAP,
    Cell,
    Field,
    FormPage,
    tick_label,
)
from stoika.generator.printing.paper import (
    NAME,
    Paper,
    asked_steps,
    printing_for,
    problem_titles,
    split_key,
)
from stoika.generator.printing.volumes import Edition, Part, Volume
from stoika.mechanics.units import unit
from stoika.phrases import Language, Text, _, joined, notation
from stoika.runtime.process_pool import Spread
from stoika.typesetting.pdf.boxes import Box, Ink, Mark, Placed, at_most, hung, stacked
from stoika.typesetting.pdf.operators import coded, stamped
from stoika.typesetting.pdf.pages import PAGE_HEIGHT, Page
from stoika.typesetting.pdf.prose import BODY, NOTE, SMALL, Spans, Style, label, paragraph, plain
from stoika.typesetting.pdf.qr import robust_qr_code

HEADING, TITLE, SAMPLE, ADVICE = Style(10, bold=True), Style(7.5), Style(14), Style(7.5)
_MARGIN, _SYMBOL_RIGHT, _WIDEST_SYMBOL = CODE_CORNERS[0][0], ANCHOR_COLUMNS[0] - 2.5, 16.0
_BETWEEN_CODES = (_MARGIN + CODE_SIDE + 5, CODE_CORNERS[1][0] - 5)
_HOW_TO_FILL = _(
    "Write in dark ink, one character to a cell; the minus and the decimal point take a cell "
    "each. Use the printed unit, with no powers of ten. To correct a number, write all of it "
    "again on the right. Mark a choice with a cross; to cancel one, fill its box in. "
    "Keep the black marks clean."
)


class Forms(Volume):
    subject, paper = _("Answer forms"), "a4"


def _at(x: float, y: float, box: Box, align: float = 0) -> Placed:
    """With the middle of its height at y; `align` runs from 0, its left at x, to 1, its right."""
    return Placed(x * mm - align * box.width, PAGE_HEIGHT - y * mm, hung(box, 0.53))


def _rectangles(cells: Iterable[Cell], paint: str) -> Ink:
    paths = " ".join(" ".join(f"{side:.2f}" for side in cell) + " re" for cell in cells)
    return Ink(0, PAGE_HEIGHT, f"{mm:.5f} 0 0 {-mm:.5f} 0 0 cm {paint.format(paths)}")


def _outlines(cells: Iterable[Cell]) -> Ink:
    return _rectangles(cells, "0.62 G 0.2 w {} S")


def _fitted(spans: Spans, width: float, style: Style, height: float = 10) -> Box:
    """In smaller type, if it would not fit its line."""
    box = paragraph(spans, width * mm, style)
    if box.height > height * mm and style.size > 5:
        return _fitted(spans, width, style._replace(size=style.size - 0.5), height)
    return box


def _tick_labels(field: Field, step: Step, language: Language) -> Iterator[Mark]:
    ticks = field.ticks or ()
    for cell, choice in zip(field.cells, ticks, strict=False):
        left = cell.x + cell.width + TICK_GAP
        right = min(x for x in ANCHOR_COLUMNS if x > left) - 2.5
        words = _fitted(tick_label(step, choice).spans(language), right - left, SMALL)
        yield _at(left, cell.middle, words)
    for cell in field.cells[len(ticks) :] if ticks else ():
        words = label(_("Another").spans(language), SMALL)
        yield _at(cell.x - TICK_GAP, cell.middle, words, 1)


def _field(field: Field, step: Step, language: Language) -> Iterator[Mark]:
    middle, half = field.cells[0].middle, ANCHOR_SIDE / 2
    squares = (Cell(x - half, y - half, ANCHOR_SIDE, ANCHOR_SIDE) for x, y in field.anchors)
    yield _rectangles(squares, "0 g {} f")
    yield _outlines((*field.cells, *field.correction))
    symbol = at_most(label(notation(step.symbol).spans(language), BODY), _WIDEST_SYMBOL * mm)
    room = _SYMBOL_RIGHT - _MARGIN - symbol.width / mm - 2
    yield _at(_MARGIN, middle, _fitted(step.title.spans(language), room, TITLE))
    yield _at(_SYMBOL_RIGHT, middle, symbol, 1)
    if field.ticks is None:
        left = ANSWER_LEFT + ROW_WIDTH + 1.2
        name = label(plain(unit(step.unit).markup(language)), SMALL)
        yield _at(left, middle, at_most(name, (ANCHOR_COLUMNS[1] - 2 - left) * mm))
    else:
        yield from _tick_labels(field, step, language)


def _heading(title: Text, fields: Sequence[Field], language: Language) -> Iterator[Mark]:
    middle = fields[0].cells[0].middle - 8
    words = label(title.spans(language), HEADING)
    yield _at(_MARGIN, middle, at_most(words, (ANCHOR_COLUMNS[1] - 2 - _MARGIN) * mm))
    if first := next((field for field in fields if field.correction), None):
        caption = label(_("Correction, if needed").spans(language), NOTE)
        yield _at(CORRECTION_LEFT, first.correction[0].y - 3.2, caption)


@lru_cache(maxsize=2)
def _advice(language: Language) -> Box:
    (left, right), middle = _BETWEEN_CODES, CODE_CORNERS[2][1] + CODE_SIDE / 2
    samples = "−1234567890" + ("," if language == "ru" else ".")
    cells = [Cell(left + 4.5 * at, middle - 3, 4.5, 6) for at in range(len(samples))]
    marks: list[Mark] = [_outlines(cells)]
    for cell, sample in zip(cells, samples, strict=True):
        marks.append(_at(cell.x + cell.width / 2, middle, label(plain(sample), SAMPLE), 0.5))
    left = cells[-1].x + 9
    marks.append(_at(left, middle, _fitted(_HOW_TO_FILL.spans(language), right - left, ADVICE, 17)))
    return stamped(Box(0, 0, 0, marks))


def _header(title: str, paper: Paper, folio: Text, language: Language) -> Mark:
    left, right = _BETWEEN_CODES
    rows = [
        (joined([_("Answer form"), title], ". ").plain(language), SMALL),
        (paper.name, NAME),
        (joined([paper.details(), folio], "  ·  ").plain(language), BODY),
    ]
    lines = [paragraph(plain(text), (right - left) * mm, style, 1) for text, style in rows]
    return _at(left, CODE_CORNERS[0][1] + CODE_SIDE / 2, stacked(lines, 3))


def form_pages(edition: Edition, form: tuple[Paper, Sequence[FormPage]]) -> Part:
    (paper, pages), title, language = form, edition.title, edition.language
    steps, titles, printed = asked_steps(paper), problem_titles(paper), []
    with printing_for(paper, language):
        for page in pages:
            folio = _("Page {number} of {count}", number=page.sheet, count=len(pages))
            marks = [_header(title, paper, folio, language), Placed(0, 0, _advice(language))]
            for corner, (x, y) in enumerate(CODE_CORNERS):
                code = robust_qr_code(page.name.code(corner), CODE_SIDE * mm)
                marks.append(Placed(x * mm, PAGE_HEIGHT - y * mm, code))
            for position, group in groupby(page.fields, lambda field: split_key(field.key)[0]):
                fields = list(group)
                marks += _heading(titles[position - 1], fields, language)
                marks += (m for field in fields for m in _field(field, steps[field.key], language))
            bookmarks = [(paper.name, 0)] if page.sheet == 1 else []
            printed.append(coded(Page(marks, bookmarks)))
    return printed


def forms_pdf(
    title: str,
    forms: Iterable[tuple[Paper, Sequence[FormPage]]],
    language: Language,
    spread: Spread = map,
) -> bytes:
    """Each student's pages, as `lay_out_form` once made them."""
    edition = Edition(title, language)
    return Forms.bound(edition, spread(partial(form_pages, edition), forms))
