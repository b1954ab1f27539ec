"""A Celery worker for one lane, with its heartbeat."""

import itertools
import logging
import threading
from contextlib import suppress
from datetime import timedelta

from celery.worker.consumer import Consumer
from kombu.connection import Connection
from sqlalchemy.exc import SQLAlchemyError

from stoika.classroom.background import heartbeats, jobs
from stoika.classroom.database import Database
from stoika.classroom.marking import marks
from stoika.classroom.settings import Settings
from stoika.classroom.site import tallies
from stoika.tasks import lti, mail
from stoika.tasks.broker import cause_of, create_celery
from stoika.tasks.lanes import Lane
from stoika.tasks.queue import Queue
from stoika.tasks.work import register_tasks, sweep

RECONNECT_SECONDS = 1

log = logging.getLogger(__name__)


class PromptConsumer(Consumer):  # type: ignore[misc]
    """Celery's own pauses between tries grow to 30 s, and it has no setting for them."""

    def ensure_connected(self, conn: Connection) -> Connection:
        failures = itertools.count()

        def warn_once(error: Exception, _pause: float) -> None:
            if not next(failures):
                log.warning("The queue is unreachable (%s); waiting for it", cause_of(error))

        pause = RECONNECT_SECONDS
        conn.ensure_connection(  # type: ignore[no-untyped-call]
            warn_once, interval_start=pause, interval_step=0, interval_max=pause
        )
        self.first_connection_attempt = False
        return conn


class Worker:
    """Takes one task at a time. It may be stopped at any moment: a task stores its results at once.

    The heartbeat runs beside the tasks, so neither a long task nor a dead queue holds it up.
    """

    def __init__(self, settings: Settings, lane: Lane) -> None:
        self.lane = lane
        self.name = heartbeats.new_name(lane)
        self._database = Database(settings.database_url, settings.database_connections)
        self._queue = Queue(settings)
        self._celery = create_celery(settings)
        self._busy = threading.Lock()
        self._heard = threading.Event()
        register_tasks(
            self._celery, self._database, self._queue, self.name, self._busy, self._heard
        )
        lti.register_task(self._celery, self._database, self._queue, settings)
        mail.register_task(self._celery, self._database, self._queue, settings)

    def run(self, stop: threading.Event) -> None:
        """Work until `stop` is set, or until Celery gives up."""
        consumer = threading.Thread(target=self._consume, name=self.name, daemon=True)
        # A job needs a living owner, so the first heartbeat comes before the first task.
        self._make_round()
        with suppress(SQLAlchemyError):
            # What an earlier run left need not wait for the scheduler.
            sweep(self._database, self._queue, self.lane, timedelta(0))
        consumer.start()
        if self.lane == "marking":
            threading.Thread(target=self._mark_while_silent, args=[stop], daemon=True).start()
        while not stop.wait(heartbeats.ROUND_SECONDS) and consumer.is_alive():
            self._make_round()
        with suppress(SQLAlchemyError), self._database.session() as session:
            heartbeats.sign_off(session, self.name)
            tallies.WORK.store(session)

    def _consume(self) -> None:
        self._celery.set_current()
        self._celery.WorkController(
            hostname=self.name,
            queues=[self.lane],
            consumer_cls=PromptConsumer,
            pool_cls="solo",
            concurrency=1,
            without_gossip=True,
            without_heartbeat=True,
            without_mingle=True,
        ).start()

    def _mark_while_silent(self, stop: threading.Event) -> None:
        """A queue that says nothing for a whole round may be dead, so the database is asked."""
        while not stop.wait(heartbeats.ROUND_SECONDS):
            # The heartbeat reports a database that is down.
            with suppress(SQLAlchemyError):
                if not self._heard.is_set():
                    self._mark_waiting(stop)
            self._heard.clear()

    def _mark_waiting(self, stop: threading.Event) -> None:
        with self._database.session() as session:
            for submission_id in marks.overdue_submissions(session, timedelta(0)):
                if not stop.is_set():
                    marks.mark_submission(session, submission_id)

    def _give_up_claims_if_idle(self) -> None:
        if self._busy.acquire(blocking=False):
            try:
                with self._database.session() as session:
                    jobs.give_up_claims(session, self.name)
            finally:
                self._busy.release()

    def _make_round(self) -> None:
        try:
            with self._database.session() as session:
                heartbeats.beat(session, self.name, self.lane)
                tallies.WORK.store(session)
            if self.lane == "jobs":
                self._give_up_claims_if_idle()
        except SQLAlchemyError as error:
            log.warning("The database is unreachable (%s)", type(error).__name__)
