"""Keeps the garbage collector from stalling the work.

A page or a gradebook is many thousands of short-lived tuples, among which it would find no cycle.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def calm_collector(objects: int = _OBJECTS_BETWEEN_COLLECTIONS) -> None:
    """For a process of Stoika's own, once its code is loaded: collections then pass that over."""
    gc.freeze()
    gc.set_threshold(objects)


@contextmanager
def collecting_seldom() -> Iterator[None]:
    usual = gc.get_threshold()
    if usual[0] == _OBJECTS_BETWEEN_COLLECTIONS:
        yield  # If another thread has set it, that one puts it back.
        return
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
