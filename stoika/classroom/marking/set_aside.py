"""Submissions that the grader failed on. They block nothing, and wait for the instructor."""

from sqlalchemy import Select, select, update
from sqlalchemy.orm import Session

from stoika.classroom import history
from stoika.classroom.database import writing
from stoika.classroom.models import (
    AssignedProblem,
    Assignment,
    Instructor,
    IssuedVariant,
    Student,
    Submission,
    now,
)
from stoika.phrases import _


def _ids(assignment: Assignment) -> Select[int]:
    query = select(Submission.id).join(IssuedVariant).join(AssignedProblem)
    return query.where(
        Submission.state == "set_aside", AssignedProblem.assignment_id == assignment.id
    )


def whose(session: Session, assignment: Assignment) -> list[tuple[Student, int]]:
    """Each student who has any, with the position of the problem."""
    query = _ids(assignment).join(Student).with_only_columns(Student, AssignedProblem.position)
    ordered = query.order_by(Student.name, AssignedProblem.position)
    return list(
        dict.fromkeys((student, position) for student, position in session.execute(ordered))
    )


def mark_again(session: Session, assignment: Assignment, instructor: Instructor) -> list[int]:
    """Put them back among the waiting. Queue the returned ids afterwards."""
    again = update(Submission).where(Submission.id.in_(_ids(assignment)))
    again = again.values(state="waiting", queued_at=now())
    with writing(session):
        ids = list(session.scalars(again.returning(Submission.id)))
        if ids:
            what = _(
                "{title}: answers that could not be marked were sent for marking again: {count}.",
                title=assignment.title,
                count=len(ids),
            )
            history.record(session, assignment.course, instructor, what)
    return ids
