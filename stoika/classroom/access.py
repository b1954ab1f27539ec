"""The way from an id in a request to a row that this person may see.

An instructor reaches what belongs to the courses they teach. A student reaches their course's
issued assignments and their own work. Anything else is NotFound, exactly as if it did not exist.
"""

from typing import TypeVar

from sqlalchemy import select
from sqlalchemy.orm import Session

from stoika.classroom.models import (
    AssignedProblem,
    Assignment,
    Base,
    Course,
    Instructor,
    IssuedVariant,
    Job,
    Membership,
    Student,
    Submission,
)

Person = Instructor | Student
Row = TypeVar("Row", bound=Base)

_LARGEST_ID = 2**31 - 1


class NotFound(LookupError):
    """No such row, or not this person's."""


def course(session: Session, instructor: Instructor, course_id: int) -> Course:
    found = _get(session, Course, course_id)
    _require(_teaches(session, instructor, found.id))
    return found


def student(session: Session, instructor: Instructor, student_id: int) -> Student:
    found = _get(session, Student, student_id)
    _require(_teaches(session, instructor, found.course_id))
    return found


def job(session: Session, instructor: Instructor, job_id: int) -> Job:
    found = _get(session, Job, job_id)
    _require(_teaches(session, instructor, found.assignment.course_id))
    return found


def assignment(session: Session, person: Person, assignment_id: int) -> Assignment:
    found = _get(session, Assignment, assignment_id)
    enrolled = isinstance(person, Student) and person.course_id == found.course_id
    _require((enrolled and found.issued) or _teaches(session, person, found.course_id))
    return found


def issued_variant(session: Session, person: Person, issued_variant_id: int) -> IssuedVariant:
    found = _get(session, IssuedVariant, issued_variant_id)
    own = isinstance(person, Student) and person.id == found.student_id
    _require(own or _teaches(session, person, found.student.course_id))
    return found


def submission(session: Session, person: Person, submission_id: int) -> Submission:
    found = _get(session, Submission, submission_id)
    issued_variant(session, person, found.issued_variant_id)
    return found


def student_in(session: Session, course: Course, student_id: int) -> Student:
    found = _get(session, Student, student_id)
    _require(found.course_id == course.id)
    return found


def assigned_problem(assignment: Assignment, position: int) -> AssignedProblem:
    _require(1 <= position <= len(assignment.problems))
    return assignment.problems[position - 1]


def variant_at(
    session: Session, assignment: Assignment, student: Student, position: int
) -> IssuedVariant:
    problem = assigned_problem(assignment, position)
    found = session.scalar(
        select(IssuedVariant).filter_by(assigned_problem_id=problem.id, student_id=student.id)
    )
    if found is None:
        raise NotFound
    return found


def require_released(assignment: Assignment) -> None:
    """Until the solutions are released, a student's do not exist."""
    _require(assignment.solutions_released)


def _teaches(session: Session, person: Person, course_id: int) -> bool:
    # Students and instructors are numbered apart, so an id alone proves nothing.
    return isinstance(person, Instructor) and bool(session.get(Membership, (person.id, course_id)))


def _get(session: Session, table: type[Row], row_id: int) -> Row:
    found = session.get(table, row_id) if 0 < row_id <= _LARGEST_ID else None
    if found is None:
        raise NotFound
    return found


def _require(allowed: bool) -> None:
    if not allowed:
        raise NotFound
