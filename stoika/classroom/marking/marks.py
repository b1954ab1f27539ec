"""Marking stored submissions."""

import logging
from collections.abc import Collection, Mapping, Sequence
from datetime import timedelta
from typing import Any, NamedTuple

from sqlalchemy import BindParameter, Row, String, bindparam, cast, insert, select, update
from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session

from stoika.classroom.database import read_json, writing
from stoika.classroom.marking.classmates import StoredClassmates
from stoika.classroom.marking.rubrics import StoredMark, pack, variant_under
from stoika.classroom.marking.summaries import changing_marks
from stoika.classroom.models import (
    AssignedProblem,
    IssuedVariant,
    Mark,
    Submission,
    SubmissionState,
    now,
)
from stoika.classroom.site import tallies
from stoika.generator.engine.variant import Variant
from stoika.generator.registry import is_built_in
from stoika.grader.marking import grade
from stoika.phrases import Language

LARGEST_SWEEP = 2000
VARIANT_JSON = cast(IssuedVariant.stored, String)
"""Undecoded, so that a chunk holds its variants as text and reads them one at a time."""

# Built once: on the path of every answer, building a statement costs as much as running it.
_RUBRIC = select(AssignedProblem.rubric).filter_by(id=bindparam("problem"))
_IDS: BindParameter[list[int]] = bindparam("submissions", expanding=True)
_WAITING = (Submission.id.in_(_IDS), Submission.state == "waiting")
_TO_MARK = (
    select(Submission.id, Submission.issued_variant_id, Submission.answers, Submission.language)
    .add_columns(IssuedVariant.assigned_problem_id, VARIANT_JSON.label("variant"))
    .add_columns(AssignedProblem.problem, AssignedProblem.rubric, Submission.received_at)
    .join_from(Submission, IssuedVariant)
    .join(AssignedProblem)
    .where(*_WAITING)
)
_HELD_RUBRICS = (
    select(AssignedProblem.id, AssignedProblem.rubric)
    .where(AssignedProblem.id.in_(bindparam("problems", expanding=True)))
    .order_by(AssignedProblem.assignment_id, AssignedProblem.position)  # As a regrade locks them.
    .with_for_update(read=True)
)
_SETTLE = update(Submission).where(*_WAITING).returning(Submission.id)
_ADD_MARK = insert(Mark)

log = logging.getLogger(__name__)


class NewMark(NamedTuple):
    score: float
    resembles_id: int | None
    stored: StoredMark


class Overtaken(Exception):
    """What a result rests on changed before it was stored, so it must be worked out again."""


class RubricChanged(Overtaken):
    """A regrade was applied while a mark was being worked out."""


class Marker:
    """Marks answers to one problem by one rubric. Answers to the same variant share its reading."""

    def __init__(self, session: Session, problem_id: int, rubric: dict[str, Any] | None) -> None:
        self._session, self._problem_id, self._rubric = session, problem_id, rubric
        self._last: tuple[int, Variant] | None = None
        self._classmates = StoredClassmates(session, problem_id)

    @classmethod
    def in_force(cls, session: Session, problem_id: int) -> "Marker":
        return cls(session, problem_id, session.scalar(_RUBRIC, {"problem": problem_id}))

    def mark(
        self, variant_id: int, stored: str, answers: Mapping[str, str], language: Language
    ) -> NewMark | None:
        """`stored` is the variant's JSON text. None if the grader fails."""
        try:
            if not self._last or self._last[0] != variant_id:
                self._last = variant_id, variant_under(self._rubric, read_json(stored))
            variant = self._last[1]
            result = grade(variant, answers, language, self._classmates)
            if not 0 <= result.score <= 1:
                raise ValueError(f"A score of {result.score}")
            resembles_id = int(result.resembles) if result.resembles else None
            return NewMark(result.score, resembles_id, pack(variant, result))
        except SQLAlchemyError:
            raise  # Reading the class's keys failed, not the grader: the sweep brings it back.
        except (Exception, SystemExit):
            log.exception("The grader failed on answers to variant %d", variant_id)
            return None

    def hold_rubric(self) -> None:
        _hold_rubrics(self._session, {self._problem_id: self._rubric})


def _hold_rubrics(session: Session, used: Mapping[int, object]) -> None:
    """Inside `writing`: keeps a regrade from starting until the marks made by these are in."""
    held = session.connection().execute(_HELD_RUBRICS, {"problems": list(used)})
    if any(rubric != used[problem_id] for problem_id, rubric in held.all()):
        raise RubricChanged


def mark_submission(session: Session, *submission_ids: int) -> None:
    """Give each that waits its mark, or set it aside if the grader fails. Safe to repeat."""
    waiting = session.connection().execute(_TO_MARK, {"submissions": submission_ids}).all()
    # A plug-in may hang or end the process, so it keeps no other mark waiting.
    together = [row for row in waiting if is_built_in(row.problem)]
    for rows in (together, *([row] for row in waiting if not is_built_in(row.problem))):
        try:
            _mark_together(session, rows)
        except RubricChanged:
            mark_submission(session, *(row.id for row in rows))


def _mark_together(session: Session, rows: Sequence[Row[Any]]) -> None:
    if not rows:
        return
    marks = {
        row.id: Marker(session, row.assigned_problem_id, row.rubric).mark(
            row.issued_variant_id, row.variant, row.answers, row.language
        )
        for row in rows
    }
    made = {key: mark for key, mark in marks.items() if mark}
    with writing(session):
        _hold_rubrics(session, {row.assigned_problem_id: row.rubric for row in rows})
        with changing_marks(session, {row.issued_variant_id for row in rows}):
            _settle(session, list(marks.keys() - made.keys()), "set_aside")
            if marked := _settle(session, list(made), "marked"):
                new = [{"submission_id": key, **made[key]._asdict()} for key in marked]
                session.connection().execute(_ADD_MARK, new)
    for row in rows:
        if row.id in marked:
            tallies.WORK.record(tallies.MARKS, seconds=(now() - row.received_at).total_seconds())
    for key in marks:
        if known := session.identity_map.get(session.identity_key(Submission, key)):
            session.expire(known)


def _settle(session: Session, ids: Collection[int], state: SubmissionState) -> Sequence[int]:
    """Gives those that were still waiting."""
    values = {"submissions": ids, "state": state}
    return session.connection().scalars(_SETTLE, values).all() if ids else []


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
