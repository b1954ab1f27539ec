"""The sheets that students get."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import groupby

from stoika.generator import documents
from stoika.generator.print_layout import USUAL, Layout
from stoika.generator.printing.paper import Content, Paper, checked, student_pages
from stoika.generator.printing.volumes import Edition, Part, Volume
from stoika.phrases import Language, _, joined
from stoika.runtime.process_pool import Spread
from stoika.typesetting import headings
from stoika.typesetting.document import Block, Paragraph, Sheet
from stoika.typesetting.pdf.answer_boxes import answer_boxes
from stoika.typesetting.pdf.blocks import flow, heading
from stoika.typesetting.pdf.prose import SMALL
from stoika.typesetting.pdf.statement import statement


class Sheets(Volume):
    subject = _("Problem sheets")


def _run_in(method: Iterable[Block]) -> Iterator[Block]:
    """Neighbouring paragraphs as one: the notes of a method are a sentence or two each."""
    for kind, group in groupby(method, key=type):
        if kind is Paragraph:
            yield Paragraph(joined((b.text for b in group if isinstance(b, Paragraph)), " "))
        else:
            yield from group


def _content(sheet: Sheet, language: Language) -> Content:
    items = statement(sheet, language)
    if sheet.method:
        items.append(heading(headings.METHOD, language, 6))
    items += flow([*_run_in(sheet.method), *sheet.tables], language, SMALL)
    return sheet.title, items + answer_boxes(sheet.fields, language, sheet.boards)


def sheet_pages(edition: Edition, paper: Paper, written: Iterable[Sheet] | None = None) -> Part:
    """`written` saves working the problems again, if their sheets are at hand."""
    sheets = written or map(documents.sheet_of, paper.variants)
    return student_pages(edition, paper, (_content(sheet, edition.language) for sheet in sheets))


def sheets_pdf(
    title: str,
    papers: Iterable[Paper],
    language: Language,
    spread: Spread = map,
    instructions: str | None = None,
    layout: Layout = USUAL,
) -> bytes:
    """Every student's problems, each from a new page. The texts are the assignment's."""
    edition = Edition(title, language, layout, instructions)
    return Sheets.bound(edition, spread(partial(sheet_pages, edition), checked(papers, language)))
