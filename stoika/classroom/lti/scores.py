"""Keeping the LMS's gradebook equal to the one here.

Nothing announces a change of marks. A post is owed whenever the total that counts differs from
the last one accepted, so manual marks, regrades and extensions are all found the same way. A new
mark, or a new line in the course's history, only brings the next comparison forward.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import Select, func, select, update
from sqlalchemy.orm import Session
from sqlalchemy.orm.exc import StaleDataError

from stoika.classroom.coursework.rules import class_terms
from stoika.classroom.database import writing
from stoika.classroom.lti.services import Services
from stoika.classroom.lti.transport import LmsError, Refusal, Transport
from stoika.classroom.models import (
    Act,
    AssignedProblem,
    Course,
    IssuedVariant,
    LtiContext,
    LtiLineItem,
    LtiMember,
    LtiScore,
    Mark,
    Student,
    Submission,
    now,
)
from stoika.classroom.reports.gradebook import assignment_gradebook

SHORTEST_WAIT = timedelta(seconds=5)
LONGEST_IDLE_WAIT = timedelta(minutes=10)
LONGEST_RETRY_WAIT = timedelta(hours=1)
TURN = timedelta(seconds=10)
LEASE = timedelta(minutes=2)
NEWEST_ROWS = 1000
"""Of marks and of history, for a sweep to look at. A change among older ones waits its turn."""


@dataclass(frozen=True)
class Owed:
    student: Student
    member: LtiMember
    percent: float | None
    """None takes back a score that no longer stands."""
    last: LtiScore | None

    @property
    def ripe(self) -> bool:
        """A new total goes at once; a failed one waits out its pause."""
        last = self.last
        return (
            not last
            or last.percent != self.percent
            or last.stamped_at + _pause(last.tries) <= now()
        )


@dataclass(frozen=True)
class Balance:
    column: LtiLineItem
    sent: int
    owed: list[Owed]
    withheld: int
    """Totals that their students may not see yet."""
    unknown: int
    """Totals of students whom the LMS has not named."""


def columns_of(session: Session, context: LtiContext) -> list[LtiLineItem]:
    return list(
        session.scalars(select(LtiLineItem).filter_by(context_id=context.id).order_by("id"))
    )


def balance(session: Session, column: LtiLineItem) -> Balance:
    assignment = column.assignment
    book = assignment_gradebook(session, assignment)
    terms = class_terms(assignment, book.students)
    members = session.scalars(select(LtiMember).filter_by(context_id=column.context_id))
    by_student = {member.student_id: member for member in members}
    posts = session.scalars(select(LtiScore).filter_by(line_item_id=column.id))
    by_member = {post.member_id: post for post in posts}
    owed, sent, withheld, unknown = [], 0, 0, 0
    for student in book.students:
        percent, member = book.total(student, assignment), by_student.get(student.id)
        last = by_member.get(member.id) if member else None
        if last and not last.tries and last.percent == percent:
            sent += percent is not None
        elif percent is None and not last:
            continue
        elif not member:
            unknown += 1
        elif not terms[student.id].shows_marks():
            withheld += 1
        else:
            owed.append(Owed(student, member, percent, last))
    return Balance(column, sent, owed, withheld, unknown)


def failed_posts(session: Session, course: Course) -> int:
    query = select(func.count()).where(
        LtiScore.line_item_id.in_(_column_ids(course)), LtiScore.stored_failure.is_not(None)
    )
    return session.scalar(query) or 0


def hasten(session: Session, course: Course) -> list[int]:
    """End the pauses of a course's failed posts. Returns the columns to queue."""
    ids = list(session.scalars(_column_ids(course)))
    failed = update(LtiScore).where(LtiScore.line_item_id.in_(ids), LtiScore.tries > 0)
    with writing(session):
        session.execute(failed.values(tries=1))
        session.execute(
            update(LtiLineItem).where(LtiLineItem.id.in_(ids)).values(active_at=now(), outages=0)
        )
    return ids


def due_columns(session: Session) -> list[int]:
    """Those to queue. If a message is lost, its column comes due again after `LEASE`."""
    _wake_changed(session)
    due = LtiLineItem.due_at <= now()
    if not session.scalar(select(LtiLineItem.id).where(due).limit(1)):
        return []
    postpone = update(LtiLineItem).where(due).values(due_at=now() + LEASE)
    with writing(session):
        return list(session.scalars(postpone.returning(LtiLineItem.id)))


def post_owed(session: Session, transport: Transport, column_id: int) -> bool:
    """One turn at a column. True if it ended with posts still to make."""
    free = update(LtiLineItem).filter_by(id=column_id).where(LtiLineItem.taken_until <= now())
    with writing(session):
        column = session.scalar(free.values(taken_until=now() + LEASE).returning(LtiLineItem))
    if column is None:
        return False
    try:
        return _take_turn(session, Services(transport, column.context.registration), column)
    except StaleDataError:
        return False  # A student was removed, or the course disconnected, in the meantime.


def _wake_changed(session: Session) -> None:
    # A turn under way would overwrite the new time, and an outage keeps its pause.
    resting = (LtiLineItem.taken_until <= now()) & (LtiLineItem.outages == 0)
    if not session.scalar(select(LtiLineItem.id).where(resting).limit(1)):
        return
    if ids := {*session.scalars(_newly_marked()), *session.scalars(_newly_acted_on())}:
        wake = update(LtiLineItem).where(resting, LtiLineItem.id.in_(ids))
        with writing(session):
            session.execute(wake.values(active_at=now(), due_at=now()))


def _newly_marked() -> Select[int]:
    newest = select(Mark.submission_id, Mark.marked_at).order_by(Mark.id.desc())
    marks = newest.limit(NEWEST_ROWS).subquery()
    latest = (
        select(AssignedProblem.assignment_id, func.max(marks.c.marked_at).label("at"))
        .join_from(marks, Submission)
        .join(IssuedVariant)
        .join(AssignedProblem)
        .group_by(AssignedProblem.assignment_id)
        .subquery()
    )
    return select(LtiLineItem.id).where(
        LtiLineItem.assignment_id == latest.c.assignment_id, LtiLineItem.active_at < latest.c.at
    )


def _newly_acted_on() -> Select[int]:
    acts = select(Act.course_id, Act.done_at).order_by(Act.id.desc()).limit(NEWEST_ROWS).subquery()
    return (
        select(LtiLineItem.id)
        .join(LtiContext)
        .where(LtiContext.course_id == acts.c.course_id, LtiLineItem.active_at < acts.c.done_at)
    )


def _take_turn(session: Session, services: Services, column: LtiLineItem) -> bool:
    owed = [one for one in balance(session, column).owed if one.ripe]
    # Those that keep failing go last, so that they hold up nobody else's.
    owed.sort(key=lambda one: one.last.tries if one.last else 0)
    ends_at, failure, active_at = now() + TURN, None, None
    while owed and now() < ends_at and (failure is None or isinstance(failure, Refusal)):
        failure = _post(session, services, column, owed.pop(0))
        active_at = active_at if failure else now()
    down = failure is not None and not isinstance(failure, Refusal)
    with writing(session):
        column.active_at = active_at or column.active_at
        column.outages = column.outages + 1 if down else 0
        idle = min(max((now() - column.active_at) / 20, SHORTEST_WAIT), LONGEST_IDLE_WAIT)
        column.due_at = now() + (_pause(column.outages) if down else idle)
        column.taken_until = now()
    return bool(owed) and not down


def _post(session: Session, services: Services, column: LtiLineItem, owed: Owed) -> LmsError | None:
    post = owed.last or LtiScore(line_item_id=column.id, member_id=owed.member.id, tries=0)
    # Stored first: the LMS may take a post whose reply never comes.
    with writing(session):
        if not session.scalar(select(LtiMember.id).filter_by(id=owed.member.id)):
            return None
        post.stamped_at = _stamp_after(post.stamped_at) if owed.last else now()
        post.percent, post.tries = owed.percent, post.tries + 1
        session.add(post)
    try:
        services.post_score(column.url, owed.member.sub, post.percent, post.stamped_at)
    except LmsError as error:
        with writing(session):
            post.refused, post.stored_failure = isinstance(error, Refusal), error.text.to_dict()
        return error
    with writing(session):
        post.tries, post.refused, post.stored_failure = 0, False, None
    return None


def _stamp_after(last: datetime) -> datetime:
    """Moodle compares whole seconds, and refuses a score from the same one."""
    return max(now(), last.replace(microsecond=0) + timedelta(seconds=1))


def _pause(failures: int) -> timedelta:
    return min(SHORTEST_WAIT * (1 << min(max(failures - 1, 0), 12)), LONGEST_RETRY_WAIT)


def _column_ids(course: Course) -> Select[int]:
    return select(LtiLineItem.id).join(LtiContext).where(LtiContext.course_id == course.id)
