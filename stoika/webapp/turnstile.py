"""Lets the answer form's short requests through one at a time.

Python runs one thread at once. When many of these requests overlap, handing that right back and
forth at every query costs more than the requests do.
"""

import threading
import time

from flask import Blueprint, g

from stoika.webapp.visitors import by_htmx

LONGEST_WAIT_SECONDS = 0.5
"""After this a request goes ahead anyway, so that one which is stuck holds up no other."""

_turn = threading.Lock()


def install(blueprint: Blueprint) -> None:
    blueprint.before_request(_enter)
    blueprint.teardown_request(_leave)


def step_aside(seconds: float) -> None:
    """Wait, and let others through meanwhile."""
    _leave(None)
    time.sleep(seconds)
    _enter()


def _enter() -> None:
    g.has_turn = by_htmx() and _turn.acquire(timeout=LONGEST_WAIT_SECONDS)


def _leave(_error: BaseException | None) -> None:
    if g.pop("has_turn", False):
        _turn.release()
