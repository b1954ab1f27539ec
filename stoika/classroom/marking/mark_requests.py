"""Requests: a student questions one step's mark, and an instructor answers or changes the mark."""

from collections.abc import Collection, Sequence

from sqlalchemy import Row, Select, select
from sqlalchemy.orm import Session

from stoika.classroom import fields
from stoika.classroom.coursework.submissions import terms_for
from stoika.classroom.database import writing
from stoika.classroom.many_rows import unindexed
from stoika.classroom.marking import overrides
from stoika.classroom.marking.rubrics import score_of
from stoika.classroom.models import (
    Course,
    Instructor,
    IssuedVariant,
    MarkRequest,
    Student,
    Submission,
    now,
)
from stoika.grader.totals import total
from stoika.phrases import InputError, _

MOST_REQUESTS = 10
"""Of one student about one problem."""
QUESTION, REPLY = _("Your question"), _("Reply")

_WITH_VARIANTS = select(MarkRequest).join(Submission).join(IssuedVariant).order_by(MarkRequest.id)


def questionable(submission: Submission) -> list[str]:
    """The steps that lost points. Until the student may see the marks, none: that would tell."""
    if not submission.mark or not terms_for(submission.issued_variant).shows_marks():
        return []
    steps = submission.mark.result(submission.language).steps
    return [name for name, step in steps.items() if step.credit < 1]


def ask(session: Session, submission: Submission, step: str, question: str) -> None:
    """A repeat of an open request changes nothing."""
    question, issued = fields.message(question, QUESTION), submission.issued_variant
    if step not in questionable(submission):
        raise InputError(_("Choose a step that lost points."))
    if not question:
        raise InputError(_("Say why the mark seems wrong to you."))
    with writing(session, issued):
        earlier = about(session, issued)
        for request in earlier:
            if (request.submission_id, request.step, request.reply) == (submission.id, step, None):
                if request.question == question:
                    return
                raise InputError(_("Your request about this step is still awaiting a reply."))
        if len(earlier) >= MOST_REQUESTS:
            raise InputError(
                _("You can send up to {most} requests about one problem.", most=MOST_REQUESTS)
            )
        session.add(MarkRequest(submission_id=submission.id, step=step, question=question))


def answer(
    session: Session,
    request: MarkRequest,
    instructor: Instructor,
    reply: str,
    percent: float | None = None,
) -> None:
    """`percent` is the problem's new mark. If that is a rise, a better attempt still wins."""
    reply, issued = fields.message(reply, REPLY), request.submission.issued_variant
    if not reply:
        raise InputError(_("Write a reply to the student."))
    with writing(session, issued, request):
        if request.reply is not None:
            raise InputError(
                _("{name} has answered this request already.", name=request.author or "")
            )
        if percent is not None:
            session.expire(issued, ["submissions"])
            is_floor = percent >= total([overrides.earned(issued)])
            reason = fields.shortened(reply)
            overrides.store(session, issued, instructor, percent, reason, is_floor)
            request.new_score = total([percent / 100]) / 100
        request.reply, request.author, request.answered_at = reply, instructor.name, now()


def if_credited(session: Session, request: MarkRequest) -> float | None:
    """What the attempt would earn with this step correct, and those that earlier requests won."""
    submission = request.submission
    if not submission.mark:
        return None
    won = {request.step} | {
        other.step
        for other in about(session, submission.issued_variant)
        if other.submission_id == submission.id and (other.new_score or 0) > _earns(submission)
    }
    stored = submission.mark.stored
    steps = [
        [name, "correct" if name in won else was, *rest] for name, was, *rest in stored["steps"]
    ]
    return _earns(submission, score_of(stored | {"steps": steps}))


def about(session: Session, issued: IssuedVariant) -> Sequence[MarkRequest]:
    query = _WITH_VARIANTS.where(IssuedVariant.id == issued.id)
    return session.scalars(query.execution_options(populate_existing=True)).all()


def own_states(session: Session, student: Student) -> dict[int, bool]:
    """By the id of each problem that the student has asked about: whether a reply is awaited."""
    query = _WITH_VARIANTS.where(IssuedVariant.student_id == student.id).with_only_columns(
        IssuedVariant.assigned_problem_id, MarkRequest.answered_at
    )
    awaited: dict[int, bool] = {}
    for problem_id, answered_at in session.execute(query):
        awaited[problem_id] = awaited.get(problem_id, False) or answered_at is None
    return awaited


def askers(session: Session, course: Course, answered: bool) -> Sequence[Row[int, int, int]]:
    """The ids of the request, its student and its problem, for the open or the answered ones."""
    # Open ones are few, and a search from the course would pass through all its submissions.
    course_id = Student.course_id if answered else unindexed(Student.course_id)
    query: Select[int, int, int] = (
        _WITH_VARIANTS.join(Student)
        .where(course_id == course.id, MarkRequest.answered_at.is_not(None) == answered)
        .with_only_columns(MarkRequest.id, Student.id, IssuedVariant.assigned_problem_id)
    )
    return session.execute(query).all()


def with_ids(session: Session, ids: Collection[int]) -> Sequence[MarkRequest]:
    return session.scalars(_WITH_VARIANTS.where(MarkRequest.id.in_(ids))).all()


def _earns(submission: Submission, score: float | None = None) -> float:
    """After the late penalty; by default with its own score."""
    if score is None:
        score = submission.mark.score if submission.mark else 0
    sent_at = None if submission.on_paper else submission.received_at
    return terms_for(submission.issued_variant).penalised(score, sent_at)
