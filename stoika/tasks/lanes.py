"""Two queues with workers of their own, so that long jobs never hold up students' marks."""

from math import ceil
from typing import Literal

Lane = Literal["marking", "jobs"]

LANES: tuple[Lane, ...] = ("marking", "jobs")

SCHEDULER = "scheduler"
"""Stands for the lane in the scheduler's heartbeat."""

_SITES_FOR_A_MARKER = 4
_MOST_JOB_WORKERS = 4


def lanes_beside(site_processes: int) -> list[Lane]:
    """One entry for each worker that a server with so many site processes starts."""
    marking: list[Lane] = ["marking"] * ceil(site_processes / _SITES_FOR_A_MARKER)
    jobs: list[Lane] = ["jobs"] * min(site_processes, _MOST_JOB_WORKERS)
    return marking + jobs
