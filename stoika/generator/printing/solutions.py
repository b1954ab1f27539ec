"""Worked solutions."""

from collections.abc import Iterable
from functools import partial

from stoika.generator import documents
from stoika.generator.print_layout import USUAL, Layout
from stoika.generator.printing.paper import Content, Paper, checked, student_pages
from stoika.generator.printing.volumes import Edition, Part, Volume
from stoika.phrases import Language, _
from stoika.runtime.process_pool import Spread
from stoika.typesetting import headings
from stoika.typesetting.document import Block, Heading, Paragraph, Solution
from stoika.typesetting.pdf.blocks import flow
from stoika.typesetting.pdf.statement import statement


class Solutions(Volume):
    subject = _("Worked solutions")


def _content(solution: Solution, language: Language) -> Content:
    blocks: list[Block] = [Heading(headings.WARNING)] if solution.warnings else []
    blocks += map(Paragraph, solution.warnings)
    blocks += headings.headed_working(solution)
    sheet = solution.sheet
    working = flow(blocks, language, asked={f.name for f in sheet.fields})
    return sheet.title, statement(sheet, language) + working


def solution_pages(
    edition: Edition, paper: Paper, written: Iterable[Solution] | None = None
) -> Part:
    """`written` saves working the problems again, if their solutions are at hand."""
    layout, language = edition.layout, edition.language
    bare = Edition(edition.title, language, Layout(paper=layout.paper, duplex=layout.duplex))
    solutions = written or map(documents.solution_of, paper.variants)
    return student_pages(bare, paper, (_content(solution, language) for solution in solutions))


def solutions_pdf(
    title: str,
    papers: Iterable[Paper],
    language: Language,
    spread: Spread = map,
    layout: Layout = USUAL,
) -> bytes:
    """Every student's problems, stated and worked, each from a new page."""
    edition = Edition(title, language, layout)
    parts = spread(partial(solution_pages, edition), checked(papers, language))
    return Solutions.bound(edition, parts)
