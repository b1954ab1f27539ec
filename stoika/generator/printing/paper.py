"""One student's copy, and what the pages of a sheet and of a solution have in common."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from stoika.generator.engine.variant import Step, Variant
from stoika.generator.printing.extra_pages import ruled_page, title_page
from stoika.generator.printing.volumes import Edition
from stoika.generator.registry import title_of
from stoika.phrases import InputError, Language, Text, _, joined, verbatim
from stoika.typesetting.pdf.blocks import prose
from stoika.typesetting.pdf.boxes import Box, arranged, beside, gap, hung, in_rows, stacked
from stoika.typesetting.pdf.operators import CodedPage, coded
from stoika.typesetting.pdf.pages import (
    SIZES,
    WIDTH,
    Item,
    Page,
    add_footers,
    on_one_page_if_possible,
)
from stoika.typesetting.pdf.prose import BODY, SMALL, Spans, Style, paragraph, plain
from stoika.typesetting.pdf.qr import qr_code
from stoika.typesetting.pdf.tables import LIGHT, rule

NAME = Style(11, bold=True)
TITLE = Style(12.5, bold=True)
QR_MARGIN = 14.0


@dataclass
class Paper:
    """One student's copy."""

    name: str
    group: str | None
    student_id: str | None
    number: int
    """The variant's number; 0 for data that is not a numbered variant."""
    variants: Sequence[Variant]
    url: str | None = None
    """For the QR code."""
    deadline: Text | None = None

    def details(self) -> Text:
        """The variant's number, the group and the student's id."""
        known = [
            (self.number, _("Variant {number}", number=self.number)),
            (self.group, _("Group {group}", group=self.group)),
            (self.student_id, _("ID {id}", id=self.student_id)),
        ]
        return joined([text for value, text in known if value], "  ·  ")


def column_key(position: int, step_name: str) -> str:
    """Names an answer in the workbook and on a form."""
    return f"{position}.{step_name}"


def split_key(key: str) -> tuple[int, str]:
    position, step_name = key.split(".", 1)
    return int(position), step_name


def asked_steps(paper: Paper) -> dict[str, Step]:
    return {
        column_key(position, step.name): step
        for position, variant in enumerate(paper.variants, 1)
        for step in variant.asked
    }


@contextmanager
def printing_for(paper: Paper, language: Language) -> Iterator[None]:
    """Whatever goes wrong inside is reported under the student's name."""
    try:
        yield
    except Exception as error:
        message = _(
            "The pages for {name} (variant {number}) cannot be made: {cause}",
            name=paper.name,
            number=paper.number,
            cause=error.text if isinstance(error, InputError) else repr(error),
        )
        raise InputError(message, language) from error


def checked(papers: Iterable[Paper], language: Language) -> Iterator[Paper]:
    """The papers, of which there has to be one at least, each with something to print."""
    paper = None
    for paper in papers:
        with printing_for(paper, language):
            if not paper.variants:
                raise InputError(_("There are no problems to print."))
        yield paper
    if paper is None:
        raise InputError(_("There are no students to print for."), language)


def header(above: Spans, name: str, details: Spans, title: Spans, url: str | None = None) -> Box:
    """A small line, a name with its details, a rule and a title; a QR code beside them all."""
    code = [qr_code(url)] if url else []
    room = WIDTH - sum(box.width + QR_MARGIN for box in code)
    who = [paragraph(plain(name), room, NAME, 2), paragraph(details, room, BODY, 2)]
    who_rows = in_rows([box for box in who if box.width], room, 12)
    rows = [paragraph(above, room, SMALL, 2), *(beside(row, 12) for row in who_rows)]
    rows = [*(row for row in rows if row.width), rule(room, 0.8)]
    rows.append(stacked([gap(0), paragraph(title, room, TITLE)], 2))
    places = [(WIDTH - box.width, 0.0, box) for box in code]
    return arranged([(0, 0, hung(stacked(rows, 2))), *places])


def problem_title(title: Text, position: int, count: int) -> Text:
    if count == 1:
        return title
    return _("Problem {position}. {title}", position=position, title=title)


def problem_titles(paper: Paper) -> list[Text]:
    return [
        problem_title(title_of(variant.problem), position, len(paper.variants))
        for position, variant in enumerate(paper.variants, 1)
    ]


Content = tuple[Text, list[Item]]
"""A problem's title, and what stands under it."""


def _instructions(text: str, language: Language) -> list[Item]:
    first, *rest = filter(None, text.splitlines())
    lines = [
        _("For all the problems: {line}", line=first),
        *(verbatim("{line}", line=line) for line in rest),
    ]
    return [
        *(item for line in lines for item in prose(line, language, BODY)),
        Item(rule(WIDTH, LIGHT), 5),
    ]


def _as_text(words: str) -> Text:
    return verbatim("{words}", words=words)


def _on_whole_leaves(pages: list[Page]) -> list[Page]:
    return [*pages, Page([], [])] if len(pages) % 2 else pages


def student_pages(edition: Edition, paper: Paper, contents: Iterable[Content]) -> list[CodedPage]:
    """Each problem from a new page, under the student's header, with bookmarks and footers."""
    title, language, layout = edition.title, edition.language, edition.layout
    instructions = edition.instructions
    pages: list[Page] = []
    size, names, cover = SIZES[layout.paper], [], []
    with printing_for(paper, language):
        details = paper.details().spans(language)
        above = joined(filter(None, (title, paper.deadline)), "  ·  ").plain(language)
        for position, (name, items) in enumerate(contents, 1):
            name = problem_title(name, position, len(paper.variants))
            top = header(plain(above), paper.name, details, name.spans(language), paper.url)
            lead = _instructions(instructions, language) if instructions and position == 1 else []
            problem = on_one_page_if_possible([Item(top), *lead, *items], size)
            problem[0].bookmarks.append((name.plain(language), 1 if paper.name else 0))
            pages += problem
            names.append(name)
            if layout.ruled_pages:
                working = joined([name, _("Working", context="on a ruled page")], ". ")
                top = header(plain(above), paper.name, details, working.spans(language))
                pages += (ruled_page(top, size) for _page in range(layout.ruled_pages))
        if layout.title_page:
            student = [_as_text(paper.name), paper.details(), *filter(None, [paper.deadline])]
            cover = [title_page(_as_text(title), names, student, language, size)]
    add_footers(pages, paper.name or title, language, size)
    if layout.duplex:
        cover, pages = _on_whole_leaves(cover), _on_whole_leaves(pages)
    pages = cover + pages
    if paper.name:
        pages[0].bookmarks.insert(0, (paper.name, 0))
    return [coded(page) for page in pages]
