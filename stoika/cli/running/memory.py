"""Keeps the garbage collector from stalling a process that serves people."""

import gc

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def calm_collector() -> None:
    """Call once the code is loaded: collections then pass it over, and come less often."""
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
