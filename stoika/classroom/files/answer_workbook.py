"""The workbook that paper answers are typed into: a row per student, a column per step.

It has one sheet, so that a CSV of it holds everything. Its third row holds the keys that it is
read by: `variant`, `name`, `id`, `group`, then the problem's position and the step, as `1.q_cr`.
"""

import io
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from stoika.classroom.files.crops import Crop, add_crops
from stoika.classroom.files.drop_downs import add_drop_downs, lists_of
from stoika.classroom.files.spreadsheets import (
    AS_TEXT,
    HEADING,
    column_width,
    new_sheet,
    write_text,
)
from stoika.classroom.tokens import digest
from stoika.generator.printing import Paper
from stoika.generator.printing.paper import asked_steps, column_key, problem_titles
from stoika.mechanics.units import unit
from stoika.phrases import Language, Text, _, joined, notation

IDENTITY = {
    "variant": _("Variant"),
    "name": _("Student"),
    "id": _("Student ID"),
    "group": _("Group"),
}
Answers = Mapping[str, str]
"""One student's typed text, by the column's key."""
UNSETTLED = "?"
"""Opens a cell that was read from a scan, until a person has looked at it."""

_HEADING_ROWS = 3
_ANSWER_WIDTH, _LABEL_HEIGHT = 17, 78
_KEY_ROW = HEADING | {"bold": False, "font_size": 8, "font_color": "#666666"}
_ANSWER = AS_TEXT | {"border": 1, "border_color": "#BBBBBB"}
_NOT_ASKED = _ANSWER | {"bg_color": "#D9D9D9"}
_DOUBTFUL = {"bg_color": "#FFE699"}


class Stamp(NamedTuple):
    """In the first cell. It keeps one assignment's answers from being marked as another's."""

    title: str
    code: str

    @classmethod
    def of(cls, title: str, seed: str) -> "Stamp":
        return cls(title, digest(f"workbook/{seed}")[:8])

    def __str__(self) -> str:
        return f"{self.title} [#{self.code}]"


def identity(paper: Paper) -> list[str | int | None]:
    """The cells under the headings of IDENTITY."""
    return [paper.number, paper.name, paper.student_id, paper.group]


@dataclass(frozen=True)
class _Column:
    key: str
    label: Text
    problem: Text | None = None
    """On the first column of each problem."""


@dataclass
class _Asked:
    """A step, as it stands on all the sheets that ask it."""

    title: Text
    symbols: set[str] = field(default_factory=set)
    units: set[str] = field(default_factory=set)

    @property
    def label(self) -> Text:
        """A symbol or a unit is shown only if it is the same on every sheet."""
        parts = [
            self.title,
            *(notation(symbol) for symbol in self.symbols if symbol and len(self.symbols) == 1),
            *(unit(unit_id) for unit_id in self.units if unit_id and len(self.units) == 1),
        ]
        return joined(parts)


def _in_working_order(papers: Sequence[Paper], index: int) -> dict[str, _Asked]:
    """Schemes may ask different steps: each goes after the one that it follows on its sheet."""
    order: list[str] = []
    steps: dict[str, _Asked] = {}
    for paper in papers:
        previous = None
        for step in paper.variants[index].asked:
            if step.name not in steps:
                order.insert(order.index(previous) + 1 if previous else 0, step.name)
                steps[step.name] = _Asked(step.title)
            steps[step.name].symbols.add(step.symbol)
            steps[step.name].units.add(step.unit)
            previous = step.name
    return {name: steps[name] for name in order}


def _answer_columns(papers: Sequence[Paper]) -> list[_Column]:
    return [
        _Column(column_key(index + 1, name), asked.label, None if place else title)
        for index, title in enumerate(problem_titles(papers[0]))
        for place, (name, asked) in enumerate(_in_working_order(papers, index).items())
    ]


def _with_scans(columns: Sequence[_Column], shown: Collection[str]) -> Iterator[_Column]:
    """A column of pictures has no key, and so is not read."""
    for column in columns:
        yield column
        if column.key in shown:
            yield _Column("", _("As written"))


def write_answer_workbook(
    papers: Sequence[Paper],
    language: Language,
    typed: Mapping[int, Answers] | None = None,
    stamp: Stamp | None = None,
    crops: Mapping[tuple[int, str], Crop] | None = None,
) -> bytes:
    """`typed` holds answers to fill in, by the paper's number; `crops`, by that and the key."""
    file, crops = io.BytesIO(), crops or {}
    answer_columns = list(_with_scans(_answer_columns(papers), {key for _number, key in crops}))
    columns = [*(_Column(key, label) for key, label in IDENTITY.items()), *answer_columns]
    with new_sheet(file, _("Answers").plain(language)) as (workbook, sheet):
        bold, heading, key_row, text, answer, not_asked = map(
            workbook.add_format, ({"bold": True}, HEADING, _KEY_ROW, AS_TEXT, _ANSWER, _NOT_ASKED)
        )
        if stamp:
            sheet.write_string(0, 0, str(stamp), text)
        for at, column in enumerate(columns):
            if column.problem:
                sheet.write_string(0, at, column.problem.plain(language), bold)
            sheet.write_string(1, at, column.label.plain(language), heading)
            sheet.write_string(2, at, column.key, key_row)
        lists = []
        for row, paper in enumerate(papers, _HEADING_ROWS):
            for at, cell in enumerate(identity(paper)):
                write_text(sheet, row, at, str(cell or ""), text)
            asked, answers = asked_steps(paper), (typed or {}).get(paper.number, {})
            lists.append(lists_of(asked, language))
            for at, column in enumerate(answer_columns, len(IDENTITY)):
                write = sheet.write_string if column.key in answers else sheet.write_blank
                style = answer if column.key in asked else not_asked
                write(row, at, answers.get(column.key), style if column.key else text)
        keys = [column.key for column in columns]
        add_drop_downs(sheet, _HEADING_ROWS, keys, lists)
        for at, cells in enumerate(zip(IDENTITY, *map(identity, papers), strict=True)):
            sheet.set_column(at, at, column_width(str(cell or "") for cell in cells), text)
        sheet.set_column(len(IDENTITY), len(columns) - 1, _ANSWER_WIDTH, text)
        rows = {paper.number: row for row, paper in enumerate(papers, _HEADING_ROWS)}
        beside = {(rows[number], keys.index(key) + 1): one for (number, key), one in crops.items()}
        add_crops(workbook, sheet, beside, language)
        if any(t.startswith(UNSETTLED) for row in (typed or {}).values() for t in row.values()):
            # By a rule, so that the colour goes when the cell is settled.
            rule = {"type": "text", "criteria": "begins with", "value": UNSETTLED}
            area = _HEADING_ROWS, len(IDENTITY), max(rows.values()), len(columns) - 1
            sheet.conditional_format(*area, rule | {"format": workbook.add_format(_DOUBTFUL)})
        sheet.set_row(1, _LABEL_HEIGHT)
        sheet.freeze_panes(_HEADING_ROWS, 2)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    return file.getvalue()
