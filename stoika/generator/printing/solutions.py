"""Worked solutions."""

from collections.abc import Iterable

from stoika.generator import explaining
from stoika.generator.cores import Spread
from stoika.generator.document import Block, Heading, Paragraph
from stoika.generator.printing.blocks import flow
from stoika.generator.printing.pages import Item
from stoika.generator.printing.paper import Paper, class_pages
from stoika.generator.printing.statement import statement
from stoika.generator.printing.writer import write_coded
from stoika.generator.typesetting import headings
from stoika.generator.variant import Variant
from stoika.phrases import Language, Text, _


def _content(variant: Variant, language: Language) -> tuple[Text, list[Item]]:
    solution = explaining.solution_of(variant)
    blocks: list[Block] = [Heading(headings.WARNING)] if solution.warnings else []
    blocks += map(Paragraph, solution.warnings)
    blocks += headings.headed_working(solution)
    sheet = solution.sheet
    working = flow(blocks, language, asked={f.name for f in sheet.fields})
    return sheet.title, statement(sheet, language) + working


def solutions_pdf(
    title: str, papers: Iterable[Paper], language: Language, spread: Spread = map
) -> bytes:
    """Every student's problems, stated and worked, each from a new page."""
    pages = class_pages(title, papers, _content, language, spread)
    subject = _("Worked solutions")
    return write_coded(pages, title, subject.plain(language), language)
