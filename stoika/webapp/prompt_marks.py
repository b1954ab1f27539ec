"""A mark mostly comes at once, and a reply that holds it saves the page a second request."""

import threading
import time

from sqlalchemy.orm import Session

from stoika.classroom.coursework.submissions import is_settled
from stoika.classroom.models import Submission

MOST_WAITING = 24
"""Fewer than a process's threads, so that pages are still served while no marks come."""
_PAUSES = (0.1, 0.15, 0.25)
"""The first outlasts the queue's gathering of submissions."""

_places = threading.Semaphore(MOST_WAITING)


def await_briefly(session: Session, submission: Submission) -> None:
    """For half a second at most, and with no connection held."""
    if not _places.acquire(blocking=False):
        return
    try:
        for pause in _PAUSES:
            session.commit()
            time.sleep(pause)
            if is_settled(session, submission):
                return
    finally:
        _places.release()
