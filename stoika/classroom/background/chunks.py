"""What a kind of job provides, so that any number of workers can share it and none can spoil it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from sqlalchemy import Select, select
from sqlalchemy.orm import Session

from stoika.classroom.models import Assignment, Job, JobKind
from stoika.phrases import Text

Work = dict[str, Any]
"""JSON data that says what one chunk is to do."""


@dataclass(frozen=True)
class Outcome:
    """What one turn of a job adds to it."""

    faults: Sequence[Text] = ()
    tally: Mapping[str, int] = field(default_factory=dict)
    chunks: Sequence[tuple[int, Work]] = ()
    """Each with its size, for the progress bar."""
    output: bytes | None = None


Store = Callable[[], Outcome]
"""Writes a chunk's results. It runs in the transaction that deletes the chunk, so at most once."""


class Handler(NamedTuple):
    begin: Callable[[Session, Job], Outcome]
    """The first turn: does the job, or splits it into chunks."""
    work: Callable[[Session, Job, Work], Store] | None = None
    """The slow part of a chunk. Nothing that it writes counts until its `Store` has run."""
    end: Callable[[Session, Job], None] | None = None
    """Runs in the transaction that ends the job."""
    sequel: Callable[[Job], Work | None] | None = None
    """Asked whenever no chunk is left and none has failed: one more, which needs their results."""


def under_way(session: Session, assignment: Assignment, kind: JobKind) -> Job | None:
    return session.scalar(_unfinished(assignment, kind).limit(1))


def joined_or_new(session: Session, assignment: Assignment, kind: JobKind, parameters: Work) -> Job:
    """The very same job if it is under way, or else a new one. Lock the assignment first."""
    unfinished = session.scalars(_unfinished(assignment, kind)).all()
    job = next((job for job in unfinished if job.parameters == parameters), None)
    if job is None:
        job = Job(assignment_id=assignment.id, kind=kind, parameters=parameters)
        session.add(job)
    return job


def _unfinished(assignment: Assignment, kind: JobKind) -> Select[Job]:
    query = select(Job).filter_by(assignment_id=assignment.id, kind=kind)
    return query.where(Job.state.in_(["waiting", "running"]))
