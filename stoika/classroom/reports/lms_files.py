"""Marks, out of 100, in the files that Moodle, Canvas and Blackboard import.

Students are named by the identifiers that came with the LMS's own class list. Anyone without
one is left out, since a single unknown student makes Moodle refuse the whole file.
"""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from typing import Literal

from stoika.classroom.files.spreadsheets import defused
from stoika.classroom.models import Student
from stoika.classroom.reports.mark_tables import Line, MarkTable
from stoika.phrases import InputError, _
from stoika.phrases.numbers import bare_number

System = Literal["moodle", "canvas", "blackboard"]
SYSTEMS: tuple[System, ...] = ("moodle", "canvas", "blackboard")

_CANVAS_IDS = ["ID", "SIS User ID", "SIS Login ID"]
_MOODLE_IDS = ["ID number", "Username", "Email address"]
_CANVAS_ASSIGNMENT_ID = re.compile(r"\((\d+)\)")
_BLACKBOARD_COLUMN_ID = re.compile("[0-9]{1,12}")


class LmsFile:
    def __init__(self, table: MarkTable, system: System) -> None:
        self.system, self.table = system, table.by_assignment()
        self.extension = "xls" if system == "blackboard" else "csv"
        self.keys = self._keys()
        """The columns by which the LMS finds a student."""
        self.lines = [line for line in self.table.lines if self._known(line.student, self.keys)]
        self.left_out = [
            line.student for line in self.table.lines if not self._known(line.student, self.keys)
        ]

    def write(self, column_ids: Mapping[int, str]) -> bytes:
        """`column_ids` holds Blackboard's numbers for its columns, by assignment's id."""
        if not self.lines:
            raise InputError(
                _(
                    "None of these students has a {system} identifier. Download the class list "
                    "from {system} and import it on the Students page.",
                    system=self.system.title(),
                )
            )
        if self.system == "blackboard":
            text = _text(self._blackboard(column_ids), delimiter="\t", quoting=csv.QUOTE_ALL)
            return f"\N{BOM}{text}".encode("utf-16-le")
        return _text(self._moodle() if self.system == "moodle" else self._canvas()).encode()

    def _keys(self) -> list[str]:
        if self.system != "moodle":
            return _CANVAS_IDS if self.system == "canvas" else ["Username"]
        # Moodle matches by one column only: take the one that most students have.
        students = [line.student for line in self.table.lines]
        return [max(_MOODLE_IDS, key=lambda key: sum(self._known(s, [key]) for s in students))]

    def _id(self, student: Student, key: str) -> str:
        return student.lms_ids.get(f"{self.system}:{key}", "")

    def _known(self, student: Student, keys: Sequence[str]) -> bool:
        """An identifier that has to be defused would match nobody."""
        return any(own and defused(own) == own for own in (self._id(student, key) for key in keys))

    def _titles(self) -> list[str]:
        """All different, or two assignments would land in one column of the LMS."""
        titles: list[str] = []
        for number, column in enumerate(self.table.columns, 1):
            title = column.title.plain(self.table.course.language).replace("|", "/")
            if self.system == "canvas":
                title = _CANVAS_ASSIGNMENT_ID.sub(r"[\1]", title)
            while title in titles:
                title = f"{title} #{number}"
            titles.append(title)
        return titles

    def _row(self, line: Line, keys: Sequence[str]) -> list[str]:
        marks = ["" if mark is None else bare_number(mark) for mark in line.marks]
        return [*(self._id(line.student, key) for key in keys), *marks]

    def _moodle(self) -> list[list[str]]:
        rows = [[line.student.name, *self._row(line, self.keys)] for line in self.lines]
        return [["Full name", *self.keys, *self._titles()], *rows]

    def _canvas(self) -> list[list[str]]:
        keys, titles = [*_CANVAS_IDS, "Section"], self._titles()
        rows = [
            [self._id(line.student, "Student") or line.student.name, *self._row(line, keys)]
            for line in self.lines
        ]
        points = ["    Points Possible", *[""] * len(keys), *["100"] * len(titles)]
        return [["Student", *keys, *titles], points, *rows]

    def _blackboard(self, column_ids: Mapping[int, str]) -> list[list[str]]:
        keys = ["Last Name", "First Name", "Username", "Student ID"]
        titles = [
            _blackboard_title(title, column_ids.get(column.id, "").strip(" |"))
            for title, column in zip(self._titles(), self.table.columns, strict=True)
        ]
        return [[*keys, *titles], *(self._row(line, keys) for line in self.lines)]


def _blackboard_title(title: str, column_id: str) -> str:
    if not column_id:
        return title
    if not _BLACKBOARD_COLUMN_ID.fullmatch(column_id):
        raise InputError(
            _(
                "{title}: a Blackboard column’s number is the digits after “|” in its "
                "heading, such as 481516.",
                title=title,
            )
        )
    return f"{title} [Total Pts: 100 Score] |{column_id}"


def _text(
    rows: list[list[str]], delimiter: str = ",", quoting: Literal[0, 1] = csv.QUOTE_MINIMAL
) -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=quoting)
    writer.writerows(map(defused, row) for row in rows)
    return text.getvalue()
