"""Shares the work of a large class among the machine's cores. Only the command line does this."""

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from itertools import chain, islice
from multiprocessing import get_context, parent_process
from typing import Any, TypeAlias

from stoika.runtime.garbage_collection import calm_collector

Spread: TypeAlias = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
"""Works like `map`. The function, the items and the results may have to be pickled."""

FEWEST_VARIANTS = 200
"""Below this, starting the workers takes about as long as they save."""
MOST_WORKERS = 4
"""The one process that writes the PDF keeps up with about this many."""
MOST_UNDER_WAY = 4 * MOST_WORKERS
"""Items being worked, or done and waiting for an earlier one."""
_OBJECTS_BETWEEN_COLLECTIONS = 400_000
"""What piles up in a worker is its caches, in which a collection finds nothing."""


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
    calm_collector(_OBJECTS_BETWEEN_COLLECTIONS)


def _pool(variants: int) -> Executor | None:
    workers = min(cores(), MOST_WORKERS)
    if variants < FEWEST_VARIANTS or workers == 1:
        return None
    try:
        # A fork spares each worker a second of imports, but is safe only on Linux, with one thread.
        forks = sys.platform == "linux" and threading.active_count() == 1
        return ProcessPoolExecutor(
            workers, get_context("fork" if forks else "spawn"), _start_worker
        )
    except (NotImplementedError, OSError):
        # Some containers have no semaphores.
        return None


def _map_in(pool: Executor, work: Callable[[Any], Any], items: Iterable[Any]) -> Iterator[Any]:
    """Takes the items as results are taken. If a worker is lost, this process does what is left."""
    ahead = iter(items)
    taken: deque[Any] = deque()
    futures: deque[Future[Any]] = deque()
    try:
        while True:
            for item in islice(ahead, MOST_UNDER_WAY - len(taken)):
                taken.append(item)
                futures.append(pool.submit(work, item))
            if not taken:
                return
            yield futures.popleft().result()
            taken.popleft()
    except BrokenExecutor:
        yield from map(work, chain(taken, ahead))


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
