"""Long work as stored jobs that outlive any one worker.

A job is done in turns: the first does it whole or splits it, and each later one does a chunk. A
turn claims its part, works with no lock held, and stores all its results in one short transaction,
which does nothing if another worker got there first.
"""

import logging
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import timedelta
from functools import partial
from typing import TypeVar

from sqlalchemy import ColumnElement, delete, exists, func, insert, select, update
from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session

from stoika.classroom.background.chunks import Handler, Outcome, Store, joined_or_new
from stoika.classroom.background.heartbeats import living_workers
from stoika.classroom.coursework import class_printing, moodle_export, papers
from stoika.classroom.database import lock, writing
from stoika.classroom.marking import regrades, uploads
from stoika.classroom.marking.marks import Overtaken
from stoika.classroom.models import (
    Assignment,
    Chunk,
    Fault,
    Heartbeat,
    Job,
    JobKind,
    PrintKind,
    Student,
    now,
)
from stoika.classroom.scans import stacks
from stoika.classroom.site import tallies
from stoika.phrases import InputError, Text, _

MOST_STARTS = 3
MOST_FAULTS = 1000
KEPT_FOR = timedelta(days=1)

_PRINTING = Handler(
    class_printing.split, class_printing.work_chunk, class_printing.end, class_printing.binding
)
_HANDLERS: dict[JobKind, Handler] = {
    "sheets": _PRINTING,
    "key": _PRINTING,
    "solutions": _PRINTING,
    "forms": _PRINTING,
    "moodle": Handler(moodle_export.export),
    "upload": Handler(uploads.split, uploads.mark_chunk, uploads.record),
    "scan": Handler(stacks.split, stacks.read_chunk, stacks.end),
    "preview": Handler(regrades.split, regrades.propose_chunk),
    "regrade": Handler(regrades.split, regrades.apply_chunk),
}
_INTERRUPTED = _("The work was interrupted several times. The server may be short of memory.")
_BROKEN = _("The work could not be finished. The server's log has the details.")

Done = TypeVar("Done")

log = logging.getLogger(__name__)


def request_print(
    session: Session,
    assignment: Assignment,
    kind: PrintKind,
    site_url: str,
    students: Sequence[Student] | None = None,
    label: str = "",
    by_name: bool = False,
) -> Job:
    """Store a job, to be queued afterwards. A second click joins the job that is under way.

    Poll `job.state`: `done` has the PDF for `pieces.output_of`, `failed` a `job.failure`.
    `site_url` is the site's public address, for the QR codes. It is for the whole class, unless
    `students` are given, with a `label` for the file's name. The excused are left out, unless
    the choice was made `by_name`.
    """
    chosen: dict[str, object] = {}
    if students is not None:
        chosen = {"students": [s.id for s in students], "label": label, "by_name": by_name}
    with writing(session, assignment):
        papers.require_sheets(session, assignment)
        return joined_or_new(session, assignment, kind, {"site_url": site_url, **chosen})


def run_job(session: Session, job_id: int, worker: str) -> int:
    """Take one turn, and return how many more to queue. Safe to repeat.

    Each turn queues its successor, so jobs share the workers and a long one holds up no other.
    """
    job = session.get(Job, job_id, populate_existing=True)
    if job is None or not job.under_way:
        return 0
    if job.state == "waiting":
        _begin(session, job, worker)
        crew = select(func.count()).select_from(
            living_workers().where(Heartbeat.lane == "jobs").subquery()
        )
        # A worker fetches its next message ahead, so each needs two.
        turns = 2 * max(session.scalar(crew) or 0, 1)
    else:
        turns = int(_do_chunk(session, job, worker))
    return turns if session.scalar(select(_has_free_chunk(job_id))) else 0


def overdue_jobs(session: Session, patience: timedelta) -> list[int]:
    """Jobs to queue again: those that wait too long, and those whose worker has gone."""
    free = (Job.state == "waiting") | _has_free_chunk(Job.id)
    forgotten = free & (Job.queued_at <= now() - patience)
    finished = Job.state.in_(["done", "failed"])
    with writing(session):
        session.execute(delete(Job).where(finished, Job.queued_at < now() - KEPT_FOR))
        stacks.discard_abandoned(session, KEPT_FOR)
        orphaned = _release(
            session, Job.worker.not_in(living_workers()), Chunk.worker.not_in(living_workers())
        )
        again = update(Job).where(forgotten | Job.id.in_(orphaned)).values(queued_at=now())
        return list(session.scalars(again.returning(Job.id)))


def give_up_claims(session: Session, worker: str) -> None:
    """For an idle worker, which holds a claim only if the database failed it during a turn."""
    with writing(session):
        _release(session, Job.worker == worker, Chunk.worker == worker)


def faults_of(session: Session, job: Job) -> list[Text]:
    """The first MOST_FAULTS. `job.tally["faults"]` counts them all."""
    query = select(Fault.stored).filter_by(job_id=job.id).order_by(Fault.id)
    return [Text.from_dict(stored) for stored in session.scalars(query)]


def latest(session: Session, assignment: Assignment, kind: JobKind) -> Job | None:
    query = select(Job).filter_by(assignment_id=assignment.id, kind=kind)
    return session.scalar(query.order_by(Job.id.desc()).limit(1))


def _release(session: Session, job: ColumnElement[bool], chunk: ColumnElement[bool]) -> list[int]:
    whole = update(Job).where(Job.state == "running", Job.worker.is_not(None), job)
    parts = update(Chunk).where(Chunk.worker.is_not(None), chunk)
    return [
        *session.scalars(whole.values(state="waiting", worker=None).returning(Job.id)),
        *session.scalars(parts.values(worker=None).returning(Chunk.job_id)),
    ]


def _has_free_chunk(job_id: object) -> ColumnElement[bool]:
    return exists().where(Chunk.job_id == job_id, Chunk.worker.is_(None))


def _begin(session: Session, job: Job, worker: str) -> None:
    with writing(session, job):
        if job.state != "waiting":
            return
        job.state, job.worker, job.starts, job.done = "running", worker, job.starts + 1, 0
    result = _attempt(session, job.starts, partial(_HANDLERS[job.kind].begin, session, job))
    with writing(session, job):
        if job.worker == worker:
            job.worker, job.upload = None, None
            _add(session, job, result)


def _do_chunk(session: Session, job: Job, worker: str) -> bool:
    work, chunk = _HANDLERS[job.kind].work, _claim_chunk(session, job, worker)
    if not (work and chunk):
        return False
    session.expunge(chunk)  # Or a rollback would read it afresh, when another may have done it.
    while True:
        store = _attempt(session, chunk.starts, partial(work, session, job, chunk.work))
        with suppress(Overtaken):
            _store_chunk(session, job, chunk, store)
            return True


def _claim_chunk(session: Session, job: Job, worker: str) -> Chunk | None:
    free = select(Chunk).filter_by(job_id=job.id, worker=None).order_by(Chunk.id).limit(1)
    with writing(session):
        free = free.with_for_update(skip_locked=True).execution_options(populate_existing=True)
        if chunk := session.scalar(free):
            chunk.worker, chunk.starts = worker, chunk.starts + 1
    return chunk


def _store_chunk(session: Session, job: Job, chunk: Chunk, store: Store | Text) -> None:
    with writing(session):
        if session.scalar(delete(Chunk).filter_by(id=chunk.id).returning(Chunk.id)):
            result = store if isinstance(store, Text) else store()
            # The job is locked last, so that on PostgreSQL chunks are written side by side.
            lock(session, job)
            job.done += chunk.size
            _add(session, job, result)


def _attempt(session: Session, starts: int, do: Callable[[], Done]) -> Done | Text:
    """The result, or why there is none."""
    if starts > MOST_STARTS:
        return _INTERRUPTED
    try:
        return do()
    except InputError as error:
        return error.text
    except SQLAlchemyError:
        raise  # Not the job's fault: the sweep brings it back.
    except Exception:
        log.exception("A job failed")
        session.rollback()
        return _BROKEN


def _add(session: Session, job: Job, result: Outcome | Text) -> None:
    """Add a turn's result to the locked job, and end the job if no chunk is left."""
    job.queued_at = now()
    if isinstance(result, Text):
        job.stored_failure = result.to_dict()
    else:
        _add_outcome(session, job, result)
    if session.scalar(select(exists().where(Chunk.job_id == job.id))):
        return
    handler = _HANDLERS[job.kind]
    if handler.sequel and not job.stored_failure and (work := handler.sequel(job)):
        session.add(Chunk(job_id=job.id, size=0, work=work))
        return
    job.state = "failed" if job.stored_failure else "done"
    if handler.end:
        handler.end(session, job)
    tallies.WORK.record(tallies.JOBS, f"{job.kind} {job.state}")


def _add_outcome(session: Session, job: Job, outcome: Outcome) -> None:
    room = max(MOST_FAULTS - job.tally.get("faults", 0), 0)
    session.add_all(Fault(job_id=job.id, stored=text.to_dict()) for text in outcome.faults[:room])
    job.tally = dict(Counter(job.tally) + Counter({**outcome.tally, "faults": len(outcome.faults)}))
    if outcome.chunks:
        job.size = sum(size for size, _work in outcome.chunks)
        rows = [{"job_id": job.id, "size": size, "work": work} for size, work in outcome.chunks]
        session.execute(insert(Chunk), rows)
    if outcome.output:
        job.output = outcome.output
