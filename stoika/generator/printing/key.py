"""The answer key: a few lines for each student."""

import math
from collections.abc import Iterable
from typing import BinaryIO

from stoika.generator.defence import defence_questions
from stoika.generator.engine.variant import Step, Variant
from stoika.generator.print_layout import USUAL, Layout
from stoika.generator.printing.paper import Paper, checked, header, printing_for, problem_title
from stoika.generator.printing.volumes import Edition, Part, Volume
from stoika.generator.registry import title_of
from stoika.phrases import Language, Text, _, notation, verbatim
from stoika.typesetting.headings import lead_in
from stoika.typesetting.pdf.boxes import Box, Ink, arranged, beside, in_rows, stacked, within
from stoika.typesetting.pdf.operators import coded, operators
from stoika.typesetting.pdf.pages import WIDTH, Flow, Item, Page, add_footers, kept_together
from stoika.typesetting.pdf.prose import BODY, NOTE, SMALL, Style, paragraph, plain
from stoika.typesetting.pdf.tables import LIGHT, rule

ANSWER = Style(8.5)
TITLE_WIDTH, COLUMNS, PADDING = 96.0, 5, 4.0
_NUMBER_WIDTH = 12.0
COLUMN = math.floor((WIDTH - TITLE_WIDTH) / COLUMNS)


def _answer(step: Step, language: Language) -> Box:
    """A whole number of columns wide."""
    if step.kind == "section":
        text = step.shown
    elif step.prompt:
        text = verbatim("{title}: {option}", title=step.title, option=step.value)
    elif step.symbol and step.kind != "option":
        text = verbatim("{symbol} = {value}", symbol=notation(step.symbol), value=step.shown)
    else:
        text = verbatim("{title} {value}", title=lead_in(step.title, language), value=step.shown)
    box = paragraph(text.spans(language), COLUMNS * COLUMN - PADDING, ANSWER)
    return within(box, COLUMN * math.ceil((box.width + PADDING) / COLUMN))


def _problem(title: Text, variant: Variant, language: Language) -> Box:
    rows = in_rows([_answer(step, language) for step in variant.asked], COLUMNS * COLUMN, 0)
    name = paragraph(title.spans(language), TITLE_WIDTH - 2 * PADDING, NOTE)
    answers = stacked([beside(row) for row in rows], 1)
    return stacked([rule(WIDTH, LIGHT, 0.6), arranged([(0, 0, name), (TITLE_WIDTH, 0, answers)])])


def _defence(variant: Variant, language: Language) -> list[Box]:
    """Each question over its answer, in line with the problem's answers."""
    boxes, room = [], WIDTH - TITLE_WIDTH - _NUMBER_WIDTH
    for number, (question, answer) in enumerate(defence_questions(variant), 1):
        reply = _("Answer. {answer}", answer=answer)
        texts = [
            paragraph(question.spans(language), room, ANSWER),
            paragraph(reply.spans(language), room, ANSWER._replace(grey=NOTE.grey)),
        ]
        caption = _("Oral defence").spans(language) if number == 1 else ()
        places = [
            (0.0, 0.0, paragraph(caption, TITLE_WIDTH - 2 * PADDING, NOTE)),
            (TITLE_WIDTH, 0.0, paragraph(plain(f"{number}."), _NUMBER_WIDTH, ANSWER)),
            (TITLE_WIDTH + _NUMBER_WIDTH, 0.0, stacked(texts)),
        ]
        row = arranged(places)
        boxes.append(Box(row.width, row.ascent + 2, row.depth + 1, row.marks))
    return boxes


def _student(paper: Paper, language: Language, with_defence: bool) -> list[Item]:
    name = paragraph(plain(paper.name), 0.54 * WIDTH, BODY._replace(bold=True), 2)
    details = paragraph(paper.details().spans(language), 0.44 * WIDTH, SMALL, 2, align=1)
    boxes = [arranged([(0, 0, name), (WIDTH - details.width, 0, details)])]
    for position, variant in enumerate(paper.variants, 1):
        title = problem_title(title_of(variant.problem), position, len(paper.variants))
        boxes.append(_problem(title, variant, language))
        boxes += _defence(variant, language) if with_defence else []
    first, *rest = kept_together(boxes, 10, 1)
    return [first._replace(bookmark=paper.name), *rest]


def key_strips(edition: Edition, paper: Paper) -> Part:
    """Not pages, since students share those."""
    with printing_for(paper, edition.language):
        items = _student(paper, edition.language, edition.layout.defence)
    return [
        (operators(box), box.ascent, box.depth, space, keeps, bookmark)
        for box, space, keeps, _head, bookmark in items
    ]


class Key(Volume):
    subject = _("Answer key")

    def __init__(self, file: BinaryIO, edition: Edition) -> None:
        super().__init__(file, edition)
        self._edition, self._flow = edition, Flow(self._size)
        self._footers: list[int] = []
        subject = self.subject.plain(edition.language)
        self._flow.add([Item(header(plain(edition.title), "", (), plain(subject)))])

    def add(self, part: Part) -> None:
        self._flow.add(
            Item(Box(WIDTH, ascent, depth, [Ink(0, 0, code)]), space, keeps, bookmark=bookmark)
            for code, ascent, depth, space, keeps, bookmark in part
        )
        while len(self._flow.pages) > 1:
            self._write_page()

    def finish(self) -> None:
        self._write_page()
        language, footers = self._edition.language, [Page([], []) for _page in self._footers]
        words = f"{self.subject.plain(language)}. {self._edition.title}"
        add_footers(footers, words, language, self._size)
        for overlay, footer in zip(self._footers, footers, strict=True):
            self._pdf.fill(overlay, coded(footer))
        super().finish()

    def _write_page(self) -> None:
        self._footers.append(self._pdf.reserve())
        self._pdf.add(coded(self._flow.pages.pop(0)), self._footers[-1])


def key_pdf(
    title: str, papers: Iterable[Paper], language: Language, layout: Layout = USUAL
) -> bytes:
    """The answers to the asked steps, student by student."""
    edition = Edition(title, language, layout)
    return Key.bound(edition, (key_strips(edition, paper) for paper in checked(papers, language)))
