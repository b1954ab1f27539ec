"""Marking stored submissions."""

import json
import logging
from collections.abc import Mapping
from datetime import timedelta
from typing import Any, NamedTuple

from sqlalchemy import String, cast, select, update
from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session

from stoika.classroom.database import writing
from stoika.classroom.marking.classmates import StoredClassmates
from stoika.classroom.marking.rubrics import StoredMark, pack, variant_under
from stoika.classroom.models import (
    AssignedProblem,
    IssuedVariant,
    Mark,
    Submission,
    now,
)
from stoika.generator.variant import Variant
from stoika.grader.marking import grade
from stoika.phrases import Language

LARGEST_SWEEP = 2000
VARIANT_JSON = cast(IssuedVariant.stored, String)
"""Undecoded, so that a chunk holds its variants as text and reads them one at a time."""

log = logging.getLogger(__name__)


class NewMark(NamedTuple):
    score: float
    resembles_id: int | None
    stored: StoredMark


class RubricChanged(Exception):
    """A regrade was applied while a mark was being worked out, so it must be worked out again."""


class Marker:
    """Marks answers to one problem by one rubric. Answers to the same variant share its reading."""

    def __init__(self, session: Session, problem_id: int, rubric: dict[str, Any] | None) -> None:
        self._session, self._problem_id, self._rubric = session, problem_id, rubric
        self._last: tuple[int, Variant] | None = None
        self._classmates = StoredClassmates(session, problem_id)

    @classmethod
    def in_force(cls, session: Session, problem_id: int) -> "Marker":
        rubric = session.scalar(select(AssignedProblem.rubric).filter_by(id=problem_id))
        return cls(session, problem_id, rubric)

    def mark(
        self, variant_id: int, stored: str, answers: Mapping[str, str], language: Language
    ) -> NewMark | None:
        """`stored` is the variant's JSON text. None if the grader fails."""
        try:
            if not self._last or self._last[0] != variant_id:
                self._last = variant_id, variant_under(self._rubric, json.loads(stored))
            variant = self._last[1]
            result = grade(variant, answers, language, self._classmates)
            if not 0 <= result.score <= 1:
                raise ValueError(f"A score of {result.score}")
            resembles_id = int(result.resembles) if result.resembles else None
            return NewMark(result.score, resembles_id, pack(variant, result))
        except SQLAlchemyError:
            raise  # Reading the class's keys failed, not the grader: the sweep brings it back.
        except Exception:
            log.exception("The grader failed on answers to variant %d", variant_id)
            return None

    def hold_rubric(self) -> None:
        """Inside `writing`: keeps a regrade from starting until these marks are in."""
        query = select(AssignedProblem.rubric).filter_by(id=self._problem_id)
        if self._session.scalar(query.with_for_update(read=True)) != self._rubric:
            raise RubricChanged


def mark_submission(session: Session, submission_id: int) -> None:
    """Give a waiting submission its mark, or set it aside if the grader fails. Safe to repeat."""
    submission = session.get(Submission, submission_id)
    if submission is None or submission.state != "waiting":
        return
    try:
        _settle(session, submission)
    except RubricChanged:
        mark_submission(session, submission_id)
    session.expire(submission, ["mark"])


def _settle(session: Session, submission: Submission) -> None:
    variant_id = submission.issued_variant_id
    query = select(IssuedVariant.assigned_problem_id, VARIANT_JSON).filter_by(id=variant_id)
    problem_id, stored = session.execute(query).one()
    marker = Marker.in_force(session, problem_id)
    mark = marker.mark(variant_id, stored, submission.answers, submission.language)
    with writing(session):
        marker.hold_rubric()
        settled = update(Submission).filter_by(id=submission.id, state="waiting")
        settled = settled.values(state="marked" if mark else "set_aside")
        if session.scalar(settled.returning(Submission.id)) and mark:
            session.add(Mark(submission_id=submission.id, **mark._asdict()))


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
