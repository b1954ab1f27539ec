"""A course's class list, and the students' access codes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from sqlalchemy import select
from sqlalchemy.orm import Session

from stoika.classroom import fields
from stoika.classroom.database import writing
from stoika.classroom.files.roster import RosterEntry
from stoika.classroom.matching import folded, match
from stoika.classroom.models import Course, Student
from stoika.classroom.tokens import code_digest, new_code, new_token
from stoika.phrases import InputError, _

LARGEST_CLASS = 5000


@dataclass(frozen=True)
class AccessCode:
    """Only the code's hash is stored, so this is the one chance to show it."""

    student: Student
    code: str = field(repr=False)


@dataclass(frozen=True)
class Enrolment:
    added: list[AccessCode]
    updated: int
    unchanged: int


def class_list(session: Session, course: Course) -> list[Student]:
    """By group, then by name."""
    return sorted(_enrolled(session, course), key=lambda s: (folded(s.group), folded(s.name)))


def enrol(session: Session, course: Course, entries: Sequence[RosterEntry]) -> Enrolment:
    """Add the new people of a class list and update the known ones, who keep their codes.

    Nobody is removed. Call `issuing.catch_up` next, to give late joiners their variants.
    """
    _check_size(len(entries))
    listed = [_as_student(entry) for entry in entries]
    _check_ids(listed)
    with writing(session, course):
        enrolled = _enrolled(session, course)
        known = match(listed, enrolled)
        newcomers = [person for position, person in enumerate(listed) if position not in known]
        _check_size(len(enrolled) + len(newcomers))
        updated = sum(_update(student, listed[position]) for position, student in known.items())
        added = [_give_code(student) for student in newcomers]
        for student in newcomers:
            student.course_id = course.id
        session.add_all(newcomers)
    return Enrolment(added, updated, len(known) - updated)


def already_enrolled(session: Session, course: Course, entries: Sequence[RosterEntry]) -> set[int]:
    """The positions of the people whom `enrol` would update rather than add."""
    _check_size(len(entries))
    return set(match([_as_student(entry) for entry in entries], _enrolled(session, course)))


def reset_codes(session: Session, students: Sequence[Student]) -> list[AccessCode]:
    """New codes. The old ones stop working, and so do the sessions opened with them."""
    with writing(session):
        return [_give_code(student) for student in students]


def sign_in(session: Session, code: str) -> Student | None:
    return session.scalar(select(Student).filter_by(code_hash=code_digest(code)))


def by_session_key(session: Session, key: str) -> Student | None:
    return session.scalar(select(Student).filter_by(session_key=key))


def _enrolled(session: Session, course: Course) -> list[Student]:
    query = select(Student).filter_by(course_id=course.id).order_by(Student.id)
    return list(session.scalars(query.execution_options(populate_existing=True)))


def _as_student(entry: RosterEntry) -> Student:
    return Student(
        name=fields.required(entry.name, _("Name")),
        institution_id=fields.optional(entry.id, _("Student ID")),
        email=fields.optional(entry.email, _("Email")),
        group=fields.optional(entry.group, _("Group")),
        lms_ids={key: fields.tidy(value) for key, value in entry.lms_ids.items()},
    )


def _check_size(size: int) -> None:
    if size > LARGEST_CLASS:
        raise InputError(
            _(
                "A course holds at most {limit} students; this list would make it {size}.",
                limit=LARGEST_CLASS,
                size=size,
            )
        )


def _check_ids(listed: Sequence[Student]) -> None:
    for institution_id, count in Counter(person.institution_id for person in listed).items():
        if institution_id and count > 1:
            raise InputError(
                _("The id {id} appears more than once in the list.", id=institution_id)
            )


def _update(student: Student, listed: Student) -> bool:
    """Take what the list says and keep what it leaves out. True if anything changed."""
    details = {name: getattr(listed, name) for name in ("name", "institution_id", "email", "group")}
    details["lms_ids"] = student.lms_ids | listed.lms_ids
    changes = {name: new for name, new in details.items() if new and new != getattr(student, name)}
    for name, new in changes.items():
        setattr(student, name, new)
    return bool(changes)


def _give_code(student: Student) -> AccessCode:
    code = new_code()
    student.code_hash = code_digest(code)
    student.session_key = new_token()
    return AccessCode(student, code)
