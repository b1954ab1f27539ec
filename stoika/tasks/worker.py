"""A Celery worker for one lane, with its heartbeat and its sweep."""

import logging
import secrets
import threading
from contextlib import suppress
from datetime import timedelta

from sqlalchemy.exc import SQLAlchemyError

from stoika.classroom import heartbeats, jobs
from stoika.classroom.database import Database
from stoika.classroom.settings import Settings
from stoika.tasks.broker import create_celery
from stoika.tasks.lanes import Lane
from stoika.tasks.queue import Queue
from stoika.tasks.work import register_tasks, sweep

ROUND_SECONDS = 5
PATIENCE = timedelta(seconds=10)

log = logging.getLogger(__name__)


class Worker:
    """Takes one task at a time. It may be stopped at any moment: a task stores its results at once.

    The heartbeat and the sweep run beside the tasks, so neither a long task nor a dead queue
    holds them up.
    """

    def __init__(self, settings: Settings, lane: Lane) -> None:
        self.lane = lane
        self.name = f"{lane}@{secrets.token_hex(6)}"
        self._database = Database(settings.database_url)
        self._queue = Queue(settings)
        self._celery = create_celery(settings)
        self._busy = threading.Lock()
        register_tasks(self._celery, self._database, self._queue, self.name, self._busy)

    def run(self, stop: threading.Event) -> None:
        """Work until `stop` is set, or until Celery gives up."""
        consumer = threading.Thread(target=self._consume, name=self.name, daemon=True)
        # Whatever waits at the start was left by an earlier run, and a job needs a living owner.
        self._make_round(timedelta(0))
        consumer.start()
        while not stop.wait(ROUND_SECONDS) and consumer.is_alive():
            self._make_round(PATIENCE)
        with suppress(SQLAlchemyError), self._database.session() as session:
            heartbeats.sign_off(session, self.name)

    def _consume(self) -> None:
        self._celery.set_current()
        self._celery.WorkController(
            hostname=self.name,
            queues=[self.lane],
            pool_cls="solo",
            concurrency=1,
            without_gossip=True,
            without_heartbeat=True,
            without_mingle=True,
        ).start()

    def _give_up_claims_if_idle(self) -> None:
        if self._busy.acquire(blocking=False):
            try:
                with self._database.session() as session:
                    jobs.give_up_claims(session, self.name)
            finally:
                self._busy.release()

    def _make_round(self, patience: timedelta) -> None:
        try:
            with self._database.session() as session:
                heartbeats.beat(session, self.name, self.lane)
            if self.lane == "jobs":
                self._give_up_claims_if_idle()
            sweep(self._database, self._queue, self.lane, patience)
        except SQLAlchemyError as error:
            log.warning("The database is unreachable (%s)", type(error).__name__)
