"""Changing an assignment's rules and extensions."""

from dataclasses import asdict
from zoneinfo import ZoneInfo

from sqlalchemy.orm import Session

from stoika.classroom import history
from stoika.classroom.clock import LocalTime
from stoika.classroom.coursework.assignments import MOST_ATTEMPTS, check_attempts
from stoika.classroom.coursework.rule_wording import in_words
from stoika.classroom.coursework.rules import Rules, terms_of
from stoika.classroom.database import writing
from stoika.classroom.models import Assignment, Extension, Instructor, Student
from stoika.phrases import InputError, Text, _, joined, verbatim

MOST_LATE_DAYS = 365


def check_rules(rules: Rules) -> None:
    check_attempts(rules.attempts_limit)
    if not 0 <= rules.late_penalty <= 100:
        raise InputError(_("The penalty must be from 0 to 100 percent."))
    if not 0 <= (rules.late_days or 0) <= MOST_LATE_DAYS:
        raise InputError(
            _("The days for late answers must be from 0 to {most}.", most=MOST_LATE_DAYS)
        )
    if rules.opens_at and rules.deadline_at and rules.deadline_at <= rules.opens_at:
        raise InputError(_("The deadline must come after the opening time."))
    if rules.feedback_time == "after_deadline" and not rules.deadline_at:
        raise InputError(_("To show marks after the deadline, set a deadline."))
    if rules.solutions_on_closing and (not rules.deadline_at or rules.late_days is None):
        raise InputError(
            _(
                "To show solutions when answers close, set a deadline, and limit the days "
                "for late answers."
            )
        )


def set_rules(
    session: Session, assignment: Assignment, instructor: Instructor, rules: Rules
) -> None:
    check_rules(rules)
    with writing(session, assignment):
        if rules == Rules.of(assignment):
            return
        for name, value in asdict(rules).items():
            setattr(assignment, name, value)
        if assignment.issued:
            words = joined(in_words(terms_of(assignment, None)), " ")
            _record(
                session, assignment, instructor, _("The rules are changed. {rules}", rules=words)
            )


def grant(
    session: Session, assignment: Assignment, instructor: Instructor, extension: Extension
) -> None:
    """It replaces an earlier extension of the same student or group."""
    with writing(session, assignment):
        check_extension(assignment, extension)
        session.expire(assignment, ["extensions"])
        for earlier in set(assignment.extensions) - set(other_than(assignment, extension)):
            session.delete(earlier)
        extension.assignment_id = assignment.id
        session.add(extension)
        session.flush()
        what = _(
            "Extension for {whom}: {what}.",
            whom=holder(extension),
            what=allowance(assignment, extension),
        )
        _record(session, assignment, instructor, what, extension.student)
    session.expire(assignment, ["extensions"])


def withdraw(
    session: Session, assignment: Assignment, instructor: Instructor, extension: Extension
) -> None:
    with writing(session, assignment):
        session.expire(assignment, ["extensions"])
        if extension in assignment.extensions:
            what = _("The extension for {whom} is withdrawn.", whom=holder(extension))
            _record(session, assignment, instructor, what, extension.student)
            session.delete(extension)
    session.expire(assignment, ["extensions"])


def other_than(assignment: Assignment, extension: Extension) -> list[Extension]:
    """The extensions of all other students and groups."""
    whose = extension.student_id, extension.group
    return [other for other in assignment.extensions if (other.student_id, other.group) != whose]


def holder(extension: Extension) -> Text:
    if extension.student:
        return verbatim("{name}", name=extension.student.name)
    return _("Group {group}", group=extension.group)


def allowance(assignment: Assignment, extension: Extension) -> Text:
    parts = []
    if extension.deadline_at:
        time = LocalTime(extension.deadline_at, ZoneInfo(assignment.course.time_zone))
        parts.append(_("until {time}", time=time))
    if extension.extra_attempts:
        parts.append(_("extra attempts: {count}", count=extension.extra_attempts))
    return joined(parts, "; ")


def check_extension(assignment: Assignment, extension: Extension) -> None:
    if not 0 <= extension.extra_attempts <= MOST_ATTEMPTS:
        raise InputError(_("Extra attempts must be from 0 to {most}.", most=MOST_ATTEMPTS))
    if not extension.deadline_at and not extension.extra_attempts:
        raise InputError(_("Give a new deadline, extra attempts, or both."))
    common = assignment.deadline_at
    if extension.deadline_at and common and extension.deadline_at <= common:
        raise InputError(_("The new deadline must be later than the assignment’s own."))


def _record(
    session: Session,
    assignment: Assignment,
    instructor: Instructor,
    what: Text,
    student: Student | None = None,
) -> None:
    line = verbatim("{title}. {what}", title=assignment.title, what=what)
    history.record(session, assignment.course, instructor, line, student)
