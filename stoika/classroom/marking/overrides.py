"""Manual marks. They stand apart from the attempts, so no regrade or upload touches them."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from stoika.classroom import fields, history
from stoika.classroom.database import writing
from stoika.classroom.models import Instructor, IssuedVariant, Override, now
from stoika.grader.totals import total
from stoika.phrases import InputError, Text, _

REASON = _("Reason")


def override_of(session: Session, issued: IssuedVariant) -> Override | None:
    query = select(Override).filter_by(
        assigned_problem_id=issued.assigned_problem_id, student_id=issued.student_id
    )
    return session.scalar(query.execution_options(populate_existing=True))


def give(
    session: Session, issued: IssuedVariant, instructor: Instructor, percent: float, reason: str
) -> None:
    """It is kept to the one decimal that every page shows. A repeat changes nothing."""
    if not 0 <= percent <= 100:
        raise InputError(_("A mark is from 0 to 100%."))
    percent, reason = total([percent / 100]), fields.required(reason, REASON)
    with writing(session, issued):
        override = override_of(session, issued) or Override(
            assigned_problem_id=issued.assigned_problem_id, student_id=issued.student_id
        )
        if (override.score, override.reason) == (percent / 100, reason):
            return
        override.score, override.reason = percent / 100, reason
        override.author, override.given_at = instructor.name, now()
        session.add(override)
        what = _("manual mark {percent}%. Reason: {reason}", percent=percent, reason=reason)
        _record(session, issued, instructor, what)


def remove(session: Session, issued: IssuedVariant, instructor: Instructor) -> None:
    with writing(session, issued):
        if override := override_of(session, issued):
            session.delete(override)
            what = _("the manual mark was removed.")
            _record(session, issued, instructor, what)


def _record(session: Session, issued: IssuedVariant, instructor: Instructor, what: Text) -> None:
    problem, student = issued.assigned_problem, issued.student
    line = _(
        "{title}, problem {position}, {name}: {what}",
        title=problem.assignment.title,
        position=problem.position,
        name=student.name,
        what=what,
    )
    history.record(session, student.course, instructor, line, student)
