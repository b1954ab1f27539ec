"""The site's end of the queue."""

import logging
import threading
import time
from collections import deque

from stoika.classroom.settings import Settings
from stoika.tasks.broker import (
    MARK_SUBMISSION,
    POST_SCORES,
    RUN_JOB,
    SEND_MAIL,
    cause_of,
    create_celery,
)

LONGEST_BACKLOG = 10_000
LINGER_SECONDS = 2
"""How long the sending thread waits for more. Celery sets itself up anew in each thread."""
GATHERING_SECONDS = 0.075
"""The least time between two messages to mark. In a rush, submissions share a task and a commit."""
MOST_TOGETHER = 50

log = logging.getLogger(__name__)


def _has_room(task: str, row_ids: tuple[int, ...]) -> bool:
    return task == MARK_SUBMISSION and len(row_ids) < MOST_TOGETHER


class Queue:
    """Tells the workers of work that is already committed. It never blocks and never raises.

    A thread does the sending. What it cannot send is dropped, and the sweep finds it later.
    """

    def __init__(self, settings: Settings) -> None:
        self.celery = create_celery(settings)
        self.carries_mail = settings.mail is not None
        self._backlog: deque[tuple[str, tuple[int, ...]]] = deque(maxlen=LONGEST_BACKLOG)
        self._rung = threading.Condition()
        self._sending = False

    def mark(self, submission_id: int) -> None:
        self._ring(MARK_SUBMISSION, submission_id)

    def run_job(self, job_id: int) -> None:
        self._ring(RUN_JOB, job_id)

    def post_scores(self, column_id: int) -> None:
        self._ring(POST_SCORES, column_id)

    def send_mail(self) -> None:
        self._ring(SEND_MAIL)

    def reachable(self) -> bool:
        try:
            with self.celery.connection_for_write() as connection:
                connection.ensure_connection(max_retries=0)
        except Exception:
            return False
        return True

    def _ring(self, task: str, *row_ids: int) -> None:
        with self._rung:
            self._backlog.append((task, row_ids))
            self._rung.notify()
            if not self._sending:
                threading.Thread(target=self._send_backlog, name="doorbell", daemon=True).start()
                self._sending = True

    def _next(self) -> tuple[str, tuple[int, ...]] | None:
        with self._rung:
            self._sending = bool(self._rung.wait_for(lambda: self._backlog, LINGER_SECONDS))
            if not self._backlog:
                return None
            task, row_ids = self._backlog.popleft()
            while _has_room(task, row_ids) and self._backlog and self._backlog[0][0] == task:
                row_ids += self._backlog.popleft()[1]
            return task, row_ids

    def _send_backlog(self) -> None:
        while message := self._next():
            try:
                self._send(*message)
            except Exception as error:
                log.warning(
                    "The queue is unreachable (%s); the work waits in the database", cause_of(error)
                )
                with self._rung:
                    self._backlog.clear()
            if _has_room(*message):
                time.sleep(GATHERING_SECONDS)

    def _send(self, task: str, row_ids: tuple[int, ...]) -> None:
        try:
            self.celery.send_task(task, list(row_ids), ignore_result=True)
        except Exception:
            # The connection may have died unnoticed while it was idle. This try opens a new one.
            self.celery.send_task(task, list(row_ids), ignore_result=True)
