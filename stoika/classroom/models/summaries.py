"""What the gradebook reads in place of the attempts."""

from datetime import datetime

from sqlalchemy import Index
from sqlalchemy.orm import Mapped, mapped_column

from stoika.classroom.models.base import Base, owner


class MarkSummary(Base):
    """A variant's attempts that have a mark, in one row. `summaries.changing_marks` keeps it.

    It holds nothing that depends on the rules, so a new deadline or extension leaves it true.
    """

    __tablename__ = "mark_summaries"
    __table_args__ = (
        # The gradebook groups by these.
        Index("summaries_by_score", "assigned_problem_id", "best_score", "attempts"),
        {"sqlite_with_rowid": False},
    )

    assigned_problem_id: Mapped[int] = mapped_column(primary_key=True)
    student_id: Mapped[int] = mapped_column(primary_key=True)
    issued_variant_id: Mapped[int] = owner("issued_variants.id", unique=True)
    attempts: Mapped[int]
    best_score: Mapped[float]
    last_score: Mapped[float]
    earliest_at: Mapped[datetime | None]
    """None if one is on paper, which is never late."""
    latest_at: Mapped[datetime | None]
    """Of those sent on the site."""
    resembled: Mapped[bool]
    """Whether one matched a classmate's key. That classmate may have been removed since."""
