"""Finds the students on one sheet, among its titles, headings and signatures."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from stoika.classroom.files import roster_lines as lines
from stoika.classroom.files.roster_columns import Columns, find_columns, is_name_heading
from stoika.classroom.files.tables import DateCell, Row, Sheet
from stoika.phrases import InputError, Text, _


@dataclass(frozen=True)
class RosterEntry:
    name: str
    id: str | None = None
    """The institution's number, as text."""
    email: str | None = None
    group: str | None = None
    lms_ids: Mapping[str, str] = field(default_factory=dict, hash=False)
    """The LMS's own identity cells, by system and English heading: `canvas:SIS User ID`."""


Found = tuple[RosterEntry, Text]
"""A student and the place where they stand."""

_NOTHING = re.compile(r"[\W_]*|нет|б/н|н/д|n/a", re.IGNORECASE)
_LETTER, _DIGIT = re.compile(r"[^\W\d_]"), re.compile("[0-9]")
_FORMATTED_NUMBER = re.compile(r"([1-9][0-9]{0,2}(?:[ ,][0-9]{3})+|[0-9]+)(?:[.,]00?)?")
_CANVAS_TEST_LOGIN = re.compile("[0-9a-f]{40}")


def _value(cell: str) -> str | None:
    return None if _NOTHING.fullmatch(cell) else cell


def _id(cell: str) -> str | None:
    """Without the digit groups or the `.0` that it got by being taken for a number."""
    if number := _FORMATTED_NUMBER.fullmatch(cell):
        return re.sub("[ ,]", "", number[1])
    return _value(cell)


def _entry(columns: Columns, row: Row, group: str | None) -> RosterEntry:
    lms_ids = {key: row.cell(index) for key, index in columns.lms.items()}
    address = columns.cell(row, "email") or lms_ids.get("canvas:SIS Login ID", "")
    email = lines.EMAIL.search(address)
    return RosterEntry(
        re.sub(r"^[0-9]{1,4}[.)] ?", "", columns.name(row)),
        _id(columns.cell(row, "id")),
        email[0] if email else None,
        _value(columns.cell(row, "group")) or group,
        lms_ids,
    )


def _is_test_student(entry: RosterEntry) -> bool:
    if "canvas:ID" not in entry.lms_ids or entry.id:
        return False
    login = entry.lms_ids["canvas:SIS Login ID"]
    return entry.name in ("Student, Test", "Student Test") or bool(_CANVAS_TEST_LOGIN.match(login))


class _HeadedSheet:
    """Walks down a sheet, keeping track of the heading and the group in force."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.columns: Columns | None = None
        self.group = lines.sheet_group(sheet.name)
        self.merged_group: tuple[str | None, int] = (None, 0)
        self.heading_row = self.student_row = 0
        self.numbered = self.past_the_list = False

    def students(self) -> Iterator[Found]:
        for row in self.sheet.rows:
            if self._takes_heading(row):
                continue
            if self.columns is None:
                self._takes_group(row)
            elif entry := self._student(self.columns, row):
                self.student_row, self.past_the_list = row.number, False
                if not _is_test_student(entry):
                    yield entry, self.sheet.place(row)

    def _takes_heading(self, row: Row) -> bool:
        found, current = find_columns(row), self.columns
        if not found:
            return False
        if current:
            # One cell that says "Student" may be a role or a surname.
            name = current.name(row)
            if len(found.roles) < 2 and name and not is_name_heading(name):
                return False
            if row.number == self.heading_row + 1:
                found = current.above(found)
        self.columns, self.heading_row, self.past_the_list = found, row.number, False
        return True

    def _takes_group(self, row: Row) -> bool:
        text = row.text
        code = text if "-" in text and lines.is_group_code(text) else None
        if group := lines.named_group(text) or code:
            self.group, self.past_the_list = group, False
        return bool(group)

    def _group_at(self, columns: Columns, row: Row) -> str | None:
        if "group" not in columns.roles:
            return self.group
        if last := self.sheet.merged_down.get((row.number, columns.roles["group"])):
            self.merged_group = (_value(columns.cell(row, "group")), last)
        group, last = self.merged_group
        return group if row.number <= last else None

    def _student(self, columns: Columns, row: Row) -> RosterEntry | None:
        entry = _entry(columns, row, self._group_at(columns, row))
        has_name = bool(_LETTER.search(entry.name))
        has_ordinal = columns.cell(row, "ordinal").rstrip(".)").isdigit()
        identified = bool(entry.email) or len(_DIGIT.findall(entry.id or "")) > 2
        if has_name and (has_ordinal or entry.email or entry.lms_ids.get("canvas:ID")):
            self.numbered = has_ordinal
        elif self._is_footer(entry, row, identified):
            self.past_the_list = self.student_row > self.heading_row
            return None
        elif not identified and self._is_aside(entry, row):
            return None
        elif not has_name:
            if identified and not self.past_the_list:
                raise self._nameless(row)
            return None
        self._check_dates(columns, row)
        return entry

    def _is_footer(self, entry: RosterEntry, row: Row, identified: bool) -> bool:
        if lines.is_footer([entry.name, next(filter(None, row.cells))]):
            return True
        return not identified and self._after_gap(row) and lines.is_footer(row.cells)

    def _after_gap(self, row: Row) -> bool:
        return self.student_row > self.heading_row and row.number > self.student_row + 1

    def _is_aside(self, entry: RosterEntry, row: Row) -> bool:
        """A title or a remark, in a row that nothing marks as a student's."""
        alone = sum(map(bool, row.cells)) == 1 or not entry.name
        if (alone or lines.named_group(entry.name)) and self._takes_group(row):
            return True
        remark = lines.is_title(entry.name) or ":" in entry.name
        unlike_a_name = not all(word[0].isupper() for word in entry.name.split()[:2])
        below_the_list = self.numbered and self._after_gap(row)
        return remark or self.past_the_list or (below_the_list and unlike_a_name)

    def _nameless(self, row: Row) -> InputError:
        return InputError(_("A student has no name ({place}).", place=self.sheet.place(row)))

    def _check_dates(self, columns: Columns, row: Row) -> None:
        if any(isinstance(columns.cell(row, role), DateCell) for role in ("id", "group")):
            raise InputError(
                _(
                    "The spreadsheet has turned an ID or a group into a date ({place}). "
                    "Format the column as text and type it again.",
                    place=self.sheet.place(row),
                )
            )


def has_heading(sheet: Sheet) -> bool:
    return any(map(find_columns, sheet.rows))


def headed_students(sheet: Sheet) -> Iterator[Found]:
    return _HeadedSheet(sheet).students()


def _unclear(place: Text) -> InputError:
    return InputError(
        _(
            "Cannot tell the name, the ID and the group apart ({place}). "
            "Add a first row that names the columns: Name, ID, Group, Email.",
            place=place,
        )
    )


def bare_students(sheet: Sheet) -> Iterator[Found]:
    """The students of a list with no heading, a line each."""
    group = lines.sheet_group(sheet.name)
    for row in sheet.rows:
        text, line = row.text, lines.split_line(row)
        surely_a_student = line.numbered or line.email
        if not surely_a_student and (named := lines.named_group(text)):
            group = named
        elif not surely_a_student and (lines.is_title(text) or lines.is_footer(row.cells)):
            continue
        elif _LETTER.search(line.name) and line.clear:
            yield RosterEntry(line.name, line.id, line.email, line.group or group), sheet.place(row)
        elif line.name or line.id or line.email:
            raise _unclear(sheet.place(row))
        else:
            group = line.group or group
