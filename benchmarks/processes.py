"""Fresh processes, so that no run inherits another's caches, and what a process has used."""

import re
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import TypeVar

import psutil

Value = TypeVar("Value")
_SCHEDULED_TIME = 2


def fresh_processes(count: int) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(count, get_context("spawn"))


def in_fresh_process(work: Callable[..., Value], *arguments: object) -> Value:
    with fresh_processes(1) as pool:
        return pool.submit(work, *arguments).result()


def peak_megabytes(pid: int | str = "self") -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) * 1024 / 1e6


def cpu_seconds(*pids: int) -> float:
    """Of these processes and their descendants, by Linux's clocks: its tables count in ticks."""
    families = (psutil.Process(pid).children(recursive=True) for pid in pids)
    everyone = [*pids, *(child.pid for family in families for child in family)]
    return sum(time.clock_gettime(~pid << 3 | _SCHEDULED_TIME) for pid in everyone)
