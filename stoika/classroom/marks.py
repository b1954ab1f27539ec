"""Marking stored submissions."""

import logging
from datetime import timedelta
from functools import lru_cache

from sqlalchemy import Engine, func, select, update
from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session

from stoika.classroom.database import writing
from stoika.classroom.issuing import class_variants
from stoika.classroom.models import IssuedVariant, Mark, Submission, now
from stoika.classroom.rubrics import pack
from stoika.grader.copying import ClassKeys
from stoika.grader.marking import grade

LARGEST_SWEEP = 2000

log = logging.getLogger(__name__)


def mark_submission(session: Session, submission_id: int) -> None:
    """Give a waiting submission its mark, or set it aside if the grader fails. Safe to repeat."""
    submission = session.get(Submission, submission_id)
    if submission is None or submission.state != "waiting":
        return
    try:
        mark = _new_mark(session, submission)
    except SQLAlchemyError:
        raise  # Not the submission's fault: it stays waiting, and the sweep brings it back.
    except Exception:
        log.exception("Submission %d is set aside: the grader failed", submission_id)
        mark = None
    with writing(session):
        settled = update(Submission).filter_by(id=submission_id, state="waiting")
        settled = settled.values(state="marked" if mark else "set_aside")
        if session.scalar(settled.returning(Submission.id)) and mark:
            session.add(mark)
    session.expire(submission, ["mark"])


def overdue_submissions(session: Session, patience: timedelta) -> list[int]:
    """Those still unmarked that long after they were last queued. Their wait starts again."""
    query = (
        select(Submission.id)
        .filter_by(state="waiting")
        .where(Submission.queued_at <= now() - patience)
    )
    ids = list(session.scalars(query.order_by(Submission.id).limit(LARGEST_SWEEP)))
    if ids:
        with writing(session):
            session.execute(
                update(Submission).where(Submission.id.in_(ids)).values(queued_at=now())
            )
    return ids


def _new_mark(session: Session, submission: Submission) -> Mark:
    issued = submission.issued_variant
    edition = select(func.count(), func.max(IssuedVariant.id)).where(
        IssuedVariant.assigned_problem_id == issued.assigned_problem_id
    )
    classmates = _class_keys(
        session.get_bind().engine, issued.assigned_problem_id, tuple(session.execute(edition).one())
    )
    result = grade(issued.variant, submission.answers, submission.language, classmates)
    if not 0 <= result.score <= 1:
        raise ValueError(f"A score of {result.score}")
    return Mark(
        submission_id=submission.id,
        score=result.score,
        resembles_id=int(result.resembles) if result.resembles else None,
        stored=pack(issued.variant, result),
    )


@lru_cache(maxsize=32)
def _class_keys(
    engine: Engine, assigned_problem_id: int, _edition: tuple[object, ...]
) -> ClassKeys:
    """Cached until the edition changes: that is, until someone joins or leaves."""
    with Session(engine) as session:
        variants = class_variants(session, assigned_problem_id)
    return ClassKeys({str(student_id): variant for student_id, variant in variants.items()})
