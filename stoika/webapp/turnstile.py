"""Lets the answer form's short requests through two at a time.

Python runs one thread at once. When many of these requests overlap, handing that right back and
forth at every query costs more than the requests do.
"""

import threading
import time
from collections.abc import Callable
from datetime import datetime
from typing import cast

from flask import Blueprint, g

from stoika.classroom.models import now
from stoika.webapp.visitors import by_htmx

AT_ONCE = 2
"""One computes while the other waits for the database."""
LONGEST_WAIT_SECONDS = 0.5
"""After this a request goes ahead anyway, so that one which is stuck holds up no other."""
MOST_ASIDE = 16
"""Half of the site's threads, so that pages are still served while no marks come."""
_PAUSES = (0.03, 0.04, 0.08, 0.15, 0.25)

_turn = threading.Semaphore(AT_ONCE)
_places_aside = threading.Semaphore(MOST_ASIDE)


def install(blueprint: Blueprint) -> None:
    blueprint.before_request(_arrive)
    blueprint.teardown_request(_leave)


def arrival() -> datetime:
    """When the request came. Its wait for a turn does not make it late."""
    return cast(datetime, g.arrival)


def wait_aside(is_over: Callable[[], bool]) -> None:
    """Let others through until `is_over`, for about half a second at most."""
    if not _places_aside.acquire(blocking=False):
        return
    try:
        for pause in _PAUSES:
            _leave(None)
            time.sleep(pause)
            _enter()
            if is_over():
                return
    finally:
        _places_aside.release()


def _arrive() -> None:
    g.arrival = now()
    _enter()


def _enter() -> None:
    g.has_turn = by_htmx() and _turn.acquire(timeout=LONGEST_WAIT_SECONDS)


def _leave(_error: BaseException | None) -> None:
    if g.pop("has_turn", False):
        _turn.release()
