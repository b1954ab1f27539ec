"""Marks and access codes as spreadsheets. Marks are in percent, and blank until there is one."""

from collections.abc import Sequence

from sqlalchemy.orm import Session

from stoika.classroom.files.spreadsheets import Cell, TableKind, write_table
from stoika.classroom.gradebook import assignment_gradebook, course_gradebook
from stoika.classroom.models import Assignment, Course, Student
from stoika.classroom.students import AccessCode
from stoika.generator.problems import get_problem
from stoika.grader.totals import total
from stoika.phrases import Language, Text, _, verbatim

_PERSON = (_("Name"), _("Group"), _("Student ID"), _("Email"))


def course_marks_table(
    session: Session, course: Course, kind: TableKind, language: Language
) -> bytes:
    book = course_gradebook(session, course)
    header = [*_PERSON, *(_in_percent(assignment.title) for assignment in book.assignments)]
    rows = [
        [*_person(student), *(book.total(student, assignment) for assignment in book.assignments)]
        for student in book.students
    ]
    return write_table(header, rows, kind, language, course.title)


def assignment_marks_table(
    session: Session, assignment: Assignment, kind: TableKind, language: Language
) -> bytes:
    book = assignment_gradebook(session, assignment)
    titles = [get_problem(problem.problem).title for problem in assignment.problems]
    header = [*_PERSON, *map(_in_percent, [*titles, _("Total")])]
    rows = []
    for student in book.students:
        scores = [standing.score for standing in book.standings(student, assignment)]
        marks = [None if score is None else total([score]) for score in scores]
        rows.append([*_person(student), *marks, book.total(student, assignment)])
    return write_table(header, rows, kind, language, assignment.title)


def codes_workbook(codes: Sequence[AccessCode], language: Language) -> bytes:
    rows = [[*_person(entry.student), entry.code] for entry in codes]
    title = _("Access codes").plain(language)
    return write_table([*_PERSON, _("Access code")], rows, "xlsx", language, title)


def _person(student: Student) -> list[Cell]:
    return [student.name, student.group, student.institution_id, student.email]


def _in_percent(title: str | Text) -> Text:
    return verbatim("{title}, %", title=title)
