"""Two queues with a worker each, so that long jobs never hold up students' marks."""

from typing import Literal

Lane = Literal["marking", "jobs"]

LANES: tuple[Lane, ...] = ("marking", "jobs")

SCHEDULER = "scheduler"
"""Stands for the lane in the scheduler's heartbeat."""
