"""The sweep's clock. It runs outside the queue, since a failed queue is what it makes up for."""

import logging
import threading
from contextlib import suppress
from datetime import timedelta

from sqlalchemy.exc import SQLAlchemyError

from stoika.classroom.background import heartbeats
from stoika.classroom.database import Database
from stoika.classroom.settings import Settings
from stoika.classroom.site import rates
from stoika.tasks.lanes import LANES, SCHEDULER
from stoika.tasks.queue import Queue
from stoika.tasks.work import sweep

PATIENCE = timedelta(seconds=5)

log = logging.getLogger(__name__)


class Scheduler:
    """One is enough for any number of workers, and a second does no harm."""

    def __init__(self, settings: Settings) -> None:
        self.name = heartbeats.new_name(SCHEDULER)
        self._database = Database(settings.database_url, settings.database_connections)
        self._queue = Queue(settings)

    def run(self, stop: threading.Event) -> None:
        self.make_round()
        while not stop.wait(heartbeats.ROUND_SECONDS):
            self.make_round()
        with suppress(SQLAlchemyError), self._database.session() as session:
            heartbeats.sign_off(session, self.name)

    def make_round(self) -> None:
        try:
            with self._database.session() as session:
                heartbeats.beat(session, self.name, SCHEDULER)
                rates.forget_ended(session)
                served = heartbeats.served_lanes(session)
            for lane in LANES:
                # With nobody to take them, the messages would only pile up.
                if lane in served:
                    sweep(self._database, self._queue, lane, PATIENCE)
        except SQLAlchemyError as error:
            log.warning("The database is unreachable (%s)", type(error).__name__)
