"""Two queues with a worker each, so that long printing never holds up marking."""

from typing import Literal

Lane = Literal["marking", "jobs"]

LANES: tuple[Lane, ...] = ("marking", "jobs")
