"""Work that waits for a worker, and the workers' signs of life."""

from datetime import datetime
from typing import Any, Literal

from sqlalchemy.orm import Mapped, mapped_column, relationship

from stoika.classroom.models.base import Base, now, owner
from stoika.classroom.models.coursework import Assignment
from stoika.phrases import Text

JobKind = Literal["sheets", "key", "solutions"]
JobState = Literal["waiting", "running", "done", "failed"]


class Job(Base):
    """Long work on an assignment. The site polls it, then downloads its output."""

    __tablename__ = "jobs"

    id: Mapped[int] = mapped_column(primary_key=True)
    assignment_id: Mapped[int] = owner("assignments.id", index=True)
    kind: Mapped[JobKind]
    parameters: Mapped[dict[str, Any]]
    state: Mapped[JobState] = mapped_column(default="waiting", index=True)
    created_at: Mapped[datetime] = mapped_column(default=now)
    queued_at: Mapped[datetime] = mapped_column(default=now)
    worker: Mapped[str | None]
    starts: Mapped[int] = mapped_column(default=0)
    stored_failure: Mapped[dict[str, str] | None]
    output: Mapped[bytes | None] = mapped_column(deferred=True)

    assignment: Mapped[Assignment] = relationship()

    @property
    def failure(self) -> Text | None:
        return Text.from_dict(self.stored_failure) if self.stored_failure else None


class Heartbeat(Base):
    __tablename__ = "heartbeats"
    __table_args__ = ()

    worker: Mapped[str] = mapped_column(primary_key=True)
    lane: Mapped[str]
    seen_at: Mapped[datetime]
