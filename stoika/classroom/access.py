"""The way from an id in a request to a row that this person may see.

An instructor reaches what belongs to the courses they teach. A student reaches the assignments
issued to them, and their own work. Anything else is NotFound, exactly as if it did not exist.

An assistant teaches no course, so every way here is closed to them but those that take a `marker`:
an instructor, or an assistant, who reaches only the students of their own groups.
"""

from typing import TypeVar

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session, joinedload

from stoika.classroom.coursework.assignments import assignments_of
from stoika.classroom.coursework.rules import Terms, terms_of
from stoika.classroom.models import (
    AssignedProblem,
    Assignment,
    Assistantship,
    Base,
    Course,
    Extension,
    Instructor,
    Invitation,
    IssuedVariant,
    Job,
    LtiRegistration,
    MarkRequest,
    Membership,
    PracticeVariant,
    ScannedAnswer,
    StrayPage,
    Student,
    WorkingPage,
)
from stoika.classroom.people.students import class_list

Person = Instructor | Student
Row = TypeVar("Row", bound=Base)

_LARGEST_ID = 2**31 - 1
# Built once: on the path of every answer, building a statement costs as much as running it.
_ASSIGNMENT = (
    select(Assignment).options(joinedload(Assignment.problems)).filter_by(id=bindparam("id"))
)
_VARIANT = select(IssuedVariant).filter_by(
    assigned_problem_id=bindparam("problem"), student_id=bindparam("student")
)


class NotFound(LookupError):
    """No such row, or not this person's."""


class NoVariant(NotFound):
    """The student joined after the assignment's variants had run out."""


class Withdrawn(NotFound):
    """The instructor has taken the assignment back from the students."""


class OtherGroups(NotFound):
    """The assignment was not issued to the student's group."""


class NotOpen(NotFound):
    """The student has come before the assignment's opening time."""

    def __init__(self, terms: Terms) -> None:
        self.terms = terms


class PracticeOff(Exception):
    """The student's instructor has turned practice off."""


def course(session: Session, instructor: Instructor, course_id: int) -> Course:
    found = _get(session, Course, course_id)
    _require(_teaches(session, instructor, found.id))
    return found


def job(session: Session, instructor: Instructor, job_id: int) -> Job:
    found = _get(session, Job, job_id)
    _require(_teaches(session, instructor, found.assignment.course_id))
    return found


def assignment(session: Session, person: Person, assignment_id: int) -> Assignment:
    _require(is_id(assignment_id))
    found = session.scalars(_ASSIGNMENT, {"id": assignment_id}).unique().one_or_none()
    if found is None:
        raise NotFound
    admit(session, person, found)
    return found


def admit(session: Session, person: Person, found: Assignment) -> None:
    enrolled = isinstance(person, Student) and person.course_id == found.course_id
    _require((enrolled and found.issued) or _teaches(session, person, found.course_id))
    if isinstance(person, Student):
        _require_given(session, found, person)
    if enrolled and found.opens_at and not (terms := terms_of(found, None)).opened():
        raise NotOpen(terms)


def require_instructor(person: Person) -> Instructor:
    """For whatever is not an assistant's business, in a course or outside any."""
    if not isinstance(person, Instructor) or person.only_assists:
        raise NotFound
    return person


def groups_to_mark(session: Session, marker: Instructor, course: Course) -> list[str] | None:
    """An assistant's groups; None for an instructor, who has the whole class."""
    _require(isinstance(marker, Instructor))
    if _teaches(session, marker, course.id):
        return None
    return assistant_in(session, course, marker.id).groups


def course_to_mark(session: Session, marker: Instructor, course_id: int) -> Course:
    found = _get(session, Course, course_id)
    groups_to_mark(session, marker, found)
    return found


def assignment_to_mark(session: Session, marker: Instructor, assignment_id: int) -> Assignment:
    found = _get(session, Assignment, assignment_id)
    _require(shows_assignment(session, found, groups_to_mark(session, marker, found.course)))
    return found


def shows_assignment(session: Session, assignment: Assignment, groups: list[str] | None) -> bool:
    """`groups` comes from `groups_to_mark`. An assistant is shown what their students have."""
    if groups is None:
        return True
    if not assignment.issued or assignment.withdrawn:
        return False
    if assignment.groups is None or set(groups) & set(assignment.groups):
        return True
    # A student who has moved into these groups brings their variants, and their marks count.
    held = select(IssuedVariant.id).filter_by(assigned_problem_id=assignment.problems[0].id)
    return bool(session.scalar(held.join(Student).where(Student.group.in_(groups)).limit(1)))


def assignments_in(session: Session, marker: Instructor, course: Course) -> list[Assignment]:
    """Those that the marker is shown, oldest first."""
    groups = groups_to_mark(session, marker, course)
    return [a for a in assignments_of(session, course) if shows_assignment(session, a, groups)]


def students_in(session: Session, marker: Instructor, course: Course) -> list[Student]:
    """Those whose work the marker sees, in the order of the class list."""
    groups = groups_to_mark(session, marker, course)
    return [s for s in class_list(session, course) if groups is None or s.group in groups]


def sees(session: Session, marker: Instructor, student: Student) -> bool:
    groups = groups_to_mark(session, marker, student.course)
    return groups is None or student.group in groups


def student_to_mark(
    session: Session, marker: Instructor, course: Course, student_id: int
) -> Student:
    found = student_in(session, course, student_id)
    _require(sees(session, marker, found))
    return found


def students_variant(
    session: Session, marker: Instructor, assignment_id: int, student_id: int, position: int
) -> IssuedVariant:
    found = assignment_to_mark(session, marker, assignment_id)
    student = student_to_mark(session, marker, found.course, student_id)
    return variant_at(session, found, student, position)


def job_to_follow(session: Session, marker: Instructor, job_id: int) -> Job:
    """An assistant follows only a print that names its students, all of whom are theirs."""
    found = _get(session, Job, job_id)
    course = assignment_to_mark(session, marker, found.assignment_id).course
    if not _teaches(session, marker, course.id):
        printed = set(found.parameters.get("students", ()))
        _require(bool(printed) and printed <= {s.id for s in students_in(session, marker, course)})
    return found


def assistant_in(session: Session, course: Course, instructor_id: int) -> Assistantship:
    found = session.get(Assistantship, (instructor_id, course.id)) if is_id(instructor_id) else None
    if found is None:
        raise NotFound
    return found


def extension_in(session: Session, assignment: Assignment, extension_id: int) -> Extension:
    found = _get(session, Extension, extension_id)
    _require(found.assignment_id == assignment.id)
    return found


def instructor_in(session: Session, course: Course, instructor_id: int) -> Instructor:
    found = _get(session, Instructor, instructor_id)
    _require(_teaches(session, found, course.id))
    return found


def invitation_in(session: Session, course: Course, invitation_id: int) -> Invitation:
    found = _get(session, Invitation, invitation_id)
    _require(found.course_id == course.id)
    return found


def registration(session: Session, instructor: Instructor, registration_id: int) -> LtiRegistration:
    found = any_registration(session, registration_id)
    _require(found.serves(instructor))
    return found


def any_registration(session: Session, registration_id: int) -> LtiRegistration:
    """For the addresses that an LMS calls, where nobody is signed in."""
    return _get(session, LtiRegistration, registration_id)


def may_practise(person: Person) -> bool:
    return isinstance(person, Instructor) or person.course.allows_practice


def require_practice(person: Person) -> None:
    if not may_practise(person):
        raise PracticeOff


def practice_variant(session: Session, person: Person, variant_id: int) -> PracticeVariant:
    found = _get(session, PracticeVariant, variant_id)
    _require(
        person.id == (found.student_id if isinstance(person, Student) else found.instructor_id)
    )
    require_practice(person)
    return found


def student_in(session: Session, course: Course, student_id: int) -> Student:
    found = _get(session, Student, student_id)
    _require(found.course_id == course.id)
    return found


def assigned_problem(assignment: Assignment, position: int) -> AssignedProblem:
    _require(1 <= position <= len(assignment.problems))
    return assignment.problems[position - 1]


def problem_in(session: Session, assignment: Assignment, assigned_id: int) -> AssignedProblem:
    """By id, for a change: a position may mean another problem since the page was opened."""
    found = _get(session, AssignedProblem, assigned_id)
    _require(found.assignment_id == assignment.id)
    return found


def variant_at(
    session: Session, assignment: Assignment, student: Student, position: int
) -> IssuedVariant:
    problem = assigned_problem(assignment, position)
    found = session.scalar(_VARIANT, {"problem": problem.id, "student": student.id})
    if found is None:
        raise NoVariant if assignment.issued and assignment.is_for(student) else NotFound
    return found


def own_variant(
    session: Session, student: Student, assignment_id: int, position: int
) -> IssuedVariant:
    return variant_at(session, assignment(session, student, assignment_id), student, position)


def page_in(session: Session, issued: IssuedVariant, page_id: int) -> WorkingPage:
    found = _get(session, WorkingPage, page_id)
    _require(found.issued_variant_id == issued.id)
    return found


def scanned_answer_in(session: Session, assignment: Assignment, answer_id: int) -> ScannedAnswer:
    found = _get(session, ScannedAnswer, answer_id)
    _require(found.issued_variant.assigned_problem.assignment_id == assignment.id)
    return found


def crop_in(session: Session, issued: IssuedVariant, answer_id: int) -> bytes:
    found = _get(session, ScannedAnswer, answer_id)
    _require(found.issued_variant_id == issued.id)
    return found.picture


def stray_in(session: Session, assignment: Assignment, stray_id: int) -> StrayPage:
    found = _get(session, StrayPage, stray_id)
    _require(found.assignment_id == assignment.id)
    return found


def request_in(session: Session, issued: IssuedVariant, request_id: int) -> MarkRequest:
    found = _get(session, MarkRequest, request_id)
    _require(found.submission.issued_variant_id == issued.id)
    return found


def require_solutions(assignment: Assignment, student: Student) -> None:
    """Until a student's terms show their solutions, these do not exist."""
    _require(terms_of(assignment, student).shows_solutions())


def _require_given(session: Session, assignment: Assignment, student: Student) -> None:
    if not assignment.is_for(student) and not session.scalar(
        _VARIANT, {"problem": assignment.problems[0].id, "student": student.id}
    ):
        raise OtherGroups
    if assignment.withdrawn:
        raise Withdrawn


def _teaches(session: Session, person: Person, course_id: int) -> bool:
    # Students and instructors are numbered apart, so an id alone proves nothing.
    return isinstance(person, Instructor) and bool(session.get(Membership, (person.id, course_id)))


def _get(session: Session, table: type[Row], row_id: int) -> Row:
    found = session.get(table, row_id) if is_id(row_id) else None
    if found is None:
        raise NotFound
    return found


def is_id(number: int) -> bool:
    return 0 < number <= _LARGEST_ID


def _require(allowed: bool) -> None:
    if not allowed:
        raise NotFound
