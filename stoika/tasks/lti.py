"""The task that sends scores to an LMS, and its part of the sweep."""

from celery import Celery
from sqlalchemy.orm import Session

from stoika.classroom.database import Database
from stoika.classroom.lti import launches, scores
from stoika.classroom.lti.transport import Transport
from stoika.classroom.settings import Settings
from stoika.tasks.broker import POST_SCORES
from stoika.tasks.queue import Queue


def register_task(app: Celery, database: Database, queue: Queue, settings: Settings) -> None:
    def post_scores(column_id: int) -> None:
        with database.session() as session:
            unfinished = scores.post_owed(session, Transport(settings.public_url), column_id)
        if unfinished:
            queue.post_scores(column_id)

    app.task(post_scores, name=POST_SCORES, shared=False)


def sweep(session: Session, queue: Queue) -> None:
    for column_id in scores.due_columns(session):
        queue.post_scores(column_id)
    launches.forget_expired(session)
