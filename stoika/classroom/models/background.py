"""Work that waits for a worker, and the workers' signs of life."""

from datetime import datetime
from typing import Any, Literal

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from stoika.classroom.models.base import Base, now, owner
from stoika.classroom.models.coursework import Assignment
from stoika.phrases import Text

PrintKind = Literal["sheets", "key", "solutions", "forms"]
JobKind = Literal[PrintKind, "moodle", "upload", "scan", "preview", "regrade"]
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
    """Or when it last made progress."""
    worker: Mapped[str | None]
    """None once the job is split into chunks, which any worker may take."""
    starts: Mapped[int] = mapped_column(default=0)
    done: Mapped[int] = mapped_column(default=0)
    size: Mapped[int] = mapped_column(default=0)
    """For the progress bar: how many papers or submissions there are. 0 until that is known."""
    tally: Mapped[dict[str, Any]] = mapped_column(default=dict)
    """Counts of what it has done, by name."""
    upload: Mapped[bytes | None] = mapped_column(deferred=True)
    stored_failure: Mapped[dict[str, str] | None]
    output: Mapped[bytes | None] = mapped_column(deferred=True)
    """A file that was made in one turn. A larger one is in pieces."""

    assignment: Mapped[Assignment] = relationship()

    @property
    def under_way(self) -> bool:
        return self.state in ("waiting", "running")

    @property
    def failure(self) -> Text | None:
        return Text.from_dict(self.stored_failure) if self.stored_failure else None


class Chunk(Base):
    """A part of a job. It is deleted in the transaction that stores its results."""

    __tablename__ = "chunks"

    id: Mapped[int] = mapped_column(primary_key=True)
    job_id: Mapped[int] = owner("jobs.id", index=True)
    size: Mapped[int]
    work: Mapped[dict[str, Any]]
    worker: Mapped[str | None]
    starts: Mapped[int] = mapped_column(default=0)


class JobPiece(Base):
    """A chunk's result that waits for the others, or a piece of the file that a job makes."""

    __tablename__ = "job_pieces"

    id: Mapped[int] = mapped_column(primary_key=True)
    job_id: Mapped[int] = owner("jobs.id", index=True)
    file: Mapped[str]
    position: Mapped[int]
    data: Mapped[bytes]


class Fault(Base):
    """Something that a job passed over, for the instructor to read."""

    __tablename__ = "faults"

    id: Mapped[int] = mapped_column(primary_key=True)
    job_id: Mapped[int] = owner("jobs.id", index=True)
    stored: Mapped[dict[str, str]]


class ProposedMark(Base):
    """What a regrade would put in place of a mark."""

    __tablename__ = "proposed_marks"
    __table_args__ = ()

    mark_id: Mapped[int] = owner("marks.id", primary_key=True)
    job_id: Mapped[int] = owner("jobs.id", primary_key=True, index=True)
    score: Mapped[float]
    resembles_id: Mapped[int | None] = mapped_column(ForeignKey("students.id", ondelete="SET NULL"))
    stored: Mapped[dict[str, Any]]


class Heartbeat(Base):
    __tablename__ = "heartbeats"
    __table_args__ = ()

    worker: Mapped[str] = mapped_column(primary_key=True)
    lane: Mapped[str]
    seen_at: Mapped[datetime]
