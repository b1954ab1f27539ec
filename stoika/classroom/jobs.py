"""Printing for a whole class, as a stored job that outlives any one worker."""

import logging
from datetime import timedelta
from typing import Any

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from stoika.classroom.assignments import not_issued
from stoika.classroom.database import writing
from stoika.classroom.heartbeats import living_workers
from stoika.classroom.issuing import issue
from stoika.classroom.models import Assignment, Job, JobKind, Student, now
from stoika.classroom.papers import class_pdf
from stoika.phrases import InputError, Text, _

MOST_STARTS = 3
KEPT_FOR = timedelta(days=1)

log = logging.getLogger(__name__)


def request_print(session: Session, assignment: Assignment, kind: JobKind, site_url: str) -> Job:
    """Store a job, to be queued afterwards. A second click joins the job that is under way.

    Poll `job.state`: `done` has the PDF in `job.output`, `failed` the reason in `job.failure`.
    `site_url` is the site's public address, for the QR codes.
    """
    parameters = {"site_url": site_url}
    with writing(session, assignment):
        if not assignment.issued:
            raise not_issued()
        if not session.scalar(
            select(Student.id).filter_by(course_id=assignment.course_id).limit(1)
        ):
            raise InputError(_("There is nothing to print: the course has no students yet."))
        alike = select(Job).filter_by(assignment_id=assignment.id, kind=kind)
        job = session.scalar(alike.where(Job.state.in_(["waiting", "running"])))
        if job is None:
            job = Job(assignment_id=assignment.id, kind=kind, parameters=parameters)
            session.add(job)
    return job


def run_job(session: Session, job_id: int, worker: str) -> None:
    """Do a waiting job. Safe to repeat: only one worker gets it."""
    with writing(session):
        claim = update(Job).filter_by(id=job_id, state="waiting")
        claim = claim.values(state="running", worker=worker, starts=Job.starts + 1)
        job = session.scalar(claim.returning(Job))
    if job:
        outcome = _outcome(session, job)
        with writing(session):
            session.execute(update(Job).filter_by(id=job_id, worker=worker).values(outcome))


def overdue_jobs(session: Session, patience: timedelta) -> list[int]:
    """Jobs to queue again: those that wait too long, and those whose worker has gone."""
    orphaned = (Job.state == "running") & Job.worker.not_in(living_workers())
    forgotten = (Job.state == "waiting") & (Job.queued_at <= now() - patience)
    with writing(session):
        session.execute(delete(Job).where(Job.created_at < now() - KEPT_FOR))
        again = update(Job).where(orphaned | forgotten).values(state="waiting", queued_at=now())
        return list(session.scalars(again.returning(Job.id)))


def _outcome(session: Session, job: Job) -> dict[str, Any]:
    if job.starts > MOST_STARTS:
        return _failed(
            _("Printing was interrupted several times. The server may be short of memory.")
        )
    try:
        issue(session, job.assignment)
        output = class_pdf(session, job.kind, job.assignment, job.parameters["site_url"])
    except InputError as error:
        return _failed(error.text)
    except Exception:
        log.exception("Job %d failed", job.id)
        session.rollback()
        return _failed(_("The PDF could not be made. The server's log has the details."))
    return {"state": "done", "output": output}


def _failed(reason: Text) -> dict[str, Any]:
    return {"state": "failed", "stored_failure": reason.to_dict()}
