"""Keeps each variant's summary equal to its marks, in the transaction that changes them."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from sqlalchemy import BindParameter, bindparam, case, delete, func, insert, select
from sqlalchemy.orm import Session, aliased

from stoika.classroom.models import IssuedVariant, Mark, MarkSummary, Submission

_IDS: BindParameter[list[int]] = bindparam("variants", expanding=True)
_LOCK = (
    select(IssuedVariant.id)
    .where(IssuedVariant.id.in_(_IDS))
    .order_by(IssuedVariant.id)
    .with_for_update(key_share=True)
)

_own, _own_mark = aliased(Submission), aliased(Mark)
_LAST_SCORE = (
    select(_own_mark.score)
    .join_from(_own, _own.mark.of_type(_own_mark))
    .where(_own.issued_variant_id == IssuedVariant.id)
    .order_by(_own.number.desc())
    .limit(1)
)
SENT_AT = case((~Submission.on_paper, Submission.received_at))
"""The time that lateness goes by. Paper has none."""
_COLUMNS = {
    "assigned_problem_id": IssuedVariant.assigned_problem_id,
    "student_id": IssuedVariant.student_id,
    "issued_variant_id": IssuedVariant.id,
    "attempts": func.count(),
    "best_score": func.max(Mark.score),
    "last_score": _LAST_SCORE.scalar_subquery(),
    "earliest_at": case((func.count(SENT_AT) == func.count(), func.min(SENT_AT))),
    "latest_at": func.max(SENT_AT),
    "resembled": func.count(Mark.resembles_id) > 0,
}
_FORGET = delete(MarkSummary).where(MarkSummary.issued_variant_id.in_(_IDS))
_SUMMARISE = insert(MarkSummary).from_select(
    list(_COLUMNS),
    select(*_COLUMNS.values())
    .join_from(IssuedVariant, Submission)
    .join(Submission.mark)
    .where(IssuedVariant.id.in_(_IDS))
    .group_by(IssuedVariant.id),
)


def lock_variants(session: Session, variant_ids: Collection[int]) -> set[int]:
    """Inside `writing`, before any change to their attempts. Gives the ids that still exist."""
    return set(session.connection().scalars(_LOCK, {"variants": list(variant_ids)}))


@contextmanager
def changing_marks(session: Session, variant_ids: Collection[int]) -> Iterator[set[int]]:
    """Inside `writing`, around whatever adds or supersedes marks. Gives `lock_variants`."""
    yield lock_variants(session, variant_ids)
    session.flush()
    connection, ids = session.connection(), {"variants": list(variant_ids)}
    connection.execute(_FORGET, ids)
    connection.execute(_SUMMARISE, ids)
