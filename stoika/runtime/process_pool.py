"""Shares the work of a large class among the machine's cores. Only the command line does this."""

import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from multiprocessing import get_context, parent_process
from typing import Any, TypeAlias

from stoika.runtime.garbage_collection import calm_collector

Spread: TypeAlias = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
"""Works like `map`. The function, the items and the results may have to be pickled."""

FEWEST_VARIANTS = 200
"""Below this, starting the workers takes about as long as they save."""
MOST_WORKERS = 4
"""The one process that writes the PDF keeps up with about this many."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _end_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _start_worker() -> None:
    # Ctrl+C reaches every process, and is the parent's to act on.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    calm_collector()


def _pool(variants: int) -> Executor | None:
    workers = min(cores(), MOST_WORKERS)
    if variants < FEWEST_VARIANTS or workers == 1:
        return None
    try:
        # Spawning is the one way of starting that every platform has.
        return ProcessPoolExecutor(workers, get_context("spawn"), _start_worker)
    except (NotImplementedError, OSError):
        # Some containers have no semaphores.
        return None


def _map_in(pool: Executor, work: Callable[[Any], Any], items: Iterable[Any]) -> Iterator[Any]:
    """If a worker is lost, this process does what is left."""
    listed, done = list(items), 0
    try:
        for result in pool.map(work, listed):
            yield result
            done += 1
    except BrokenExecutor:
        yield from map(work, listed[done:])


@contextmanager
def spread_for(variants: int) -> Iterator[Spread]:
    """Worker processes if so many variants are worth it, and otherwise plain `map`."""
    if (pool := _pool(variants)) is None:
        yield map
        return
    try:
        yield partial(_map_in, pool)
    finally:
        pool.shutdown(cancel_futures=True)
