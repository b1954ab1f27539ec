"""`access.own_variant` in one statement, for the answer form, which a whole class uses at once.

A student is named by their session's key. Where these give None, `access` says why.
"""

from typing import Any, NamedTuple

from sqlalchemy import Select, bindparam, exists, select
from sqlalchemy.orm import Session, aliased
from sqlalchemy.orm.attributes import set_committed_value

from stoika.classroom import access
from stoika.classroom.coursework.drafts import Blank
from stoika.classroom.models import (
    AssignedProblem,
    Assignment,
    Course,
    Extension,
    IssuedVariant,
    Override,
    Student,
    Submission,
    now,
)
from stoika.generator.engine.variant import Variant


class Held(NamedTuple):
    issued: IssuedVariant
    has_manual_mark: bool
    has_next_problem: bool


def _of_held_variant(*columns: Any) -> Select[*tuple[Any, ...]]:
    return (
        select(*columns)
        .join_from(IssuedVariant, Student)
        .join_from(IssuedVariant, AssignedProblem)
        .join_from(AssignedProblem, Assignment)
        .where(
            Student.session_key == bindparam("key"),
            AssignedProblem.assignment_id == bindparam("assignment"),
            AssignedProblem.position == bindparam("position"),
        )
    )


_later = aliased(AssignedProblem)
_WHOLE = _of_held_variant(
    IssuedVariant,
    Student,
    Course,
    AssignedProblem,
    Assignment,
    exists().where(Submission.issued_variant_id == IssuedVariant.id),
    exists().where(
        Extension.assignment_id == Assignment.id,
        (Extension.student_id == Student.id) | (Extension.group == Student.group),
    ),
    exists().where(
        Override.assigned_problem_id == AssignedProblem.id, Override.student_id == Student.id
    ),
    exists().where(
        _later.assignment_id == Assignment.id, _later.position > AssignedProblem.position
    ),
).join_from(Student, Course)
_BLANK = _of_held_variant(IssuedVariant.id, IssuedVariant.stored, Assignment.opens_at).where(
    Assignment.withdrawn_at.is_(None)
)


def whole(session: Session, key: str, assignment_id: int, position: int) -> Held | None:
    """Only for a session that serves this student alone: it may not show others' extensions."""
    wanted = {"key": key, "assignment": assignment_id, "position": position}
    row = _are_ids(assignment_id, position) and session.execute(_WHOLE, wanted).first()
    if not row:
        return None
    issued, student, course, problem, assignment, has_attempts, has_extension, *rest = row
    # A joined load would tie them too, at a third more for the whole statement.
    set_committed_value(issued, "student", student)
    set_committed_value(issued, "assigned_problem", problem)
    set_committed_value(problem, "assignment", assignment)
    set_committed_value(student, "course", course)
    set_committed_value(assignment, "course", course)
    if not has_attempts:
        set_committed_value(issued, "submissions", [])
    if not has_extension:
        set_committed_value(assignment, "extensions", [])
    access.admit(session, student, assignment)
    return Held(issued, *rest)


def blank(session: Session, key: str, assignment_id: int, position: int) -> Blank | None:
    """All that typing needs."""
    wanted = {"key": key, "assignment": assignment_id, "position": position}
    row = _are_ids(assignment_id, position) and session.connection().execute(_BLANK, wanted).first()
    if not row or (row.opens_at and row.opens_at > now()):
        return None
    return Blank(row.id, Variant.from_dict(row.stored))


def _are_ids(*numbers: int) -> bool:
    return all(map(access.is_id, numbers))
