"""The tasks. Each carries ids, calls the classroom, and is safe to deliver twice."""

from datetime import timedelta
from threading import Event, Lock

from celery import Celery

from stoika.classroom.background import jobs
from stoika.classroom.database import Database
from stoika.classroom.marking import marks
from stoika.tasks import lti, mail
from stoika.tasks.broker import MARK_SUBMISSION, RUN_JOB
from stoika.tasks.lanes import Lane
from stoika.tasks.queue import Queue


def register_tasks(
    app: Celery, database: Database, queue: Queue, worker: str, busy: Lock, heard: Event
) -> None:
    """`busy` is held during each turn of a job, and `heard` is set by each submission."""

    def mark_submission(*submission_ids: int) -> None:
        heard.set()
        with database.session() as session:
            marks.mark_submission(session, *submission_ids)

    def run_job(job_id: int) -> None:
        with busy, database.session() as session:
            turns = jobs.run_job(session, job_id, worker)
        for _turn in range(turns):
            queue.run_job(job_id)

    app.task(mark_submission, name=MARK_SUBMISSION, shared=False)
    app.task(run_job, name=RUN_JOB, shared=False)


def sweep(database: Database, queue: Queue, lane: Lane, patience: timedelta) -> None:
    """Queue again whatever has waited in a lane for longer than `patience`."""
    with database.session() as session:
        if lane == "marking":
            for submission_id in marks.overdue_submissions(session, patience):
                queue.mark(submission_id)
        else:
            for job_id in jobs.overdue_jobs(session, patience):
                queue.run_job(job_id)
            lti.sweep(session, queue)
            mail.sweep(session, queue)
