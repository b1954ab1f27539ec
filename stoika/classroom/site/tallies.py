"""Counts and times for the metrics.

A process tallies them in memory, and adds them to the database's every few seconds. So recording
costs no round trip, any site can report for all, and a restart resets nothing.
"""

import threading
from bisect import bisect_left
from collections import defaultdict
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from stoika.classroom.database import writing
from stoika.classroom.models import MetricCount
from stoika.classroom.site.stored import upsert

BOUNDS = (0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1.0, 2.5, 5.0, 15.0, 60.0)
"""In seconds. Stored counts name a bucket by its place here, so a change needs a migration."""

REQUESTS, RESPONSES, MARKS, JOBS = "requests", "responses", "marks", "jobs"


class Bucket(NamedTuple):
    events: int = 0
    seconds: float = 0.0


class Tally:
    def __init__(self) -> None:
        self._buckets: dict[tuple[str, str, int], tuple[int, float]] = {}
        self._lock = threading.Lock()

    def record(self, metric: str, labels: str = "", seconds: float = 0.0) -> None:
        # Another machine's clock may be ahead, and a sum must never fall.
        self._add((metric, labels, bisect_left(BOUNDS, seconds)), 1, max(seconds, 0.0))

    def store(self, session: Session) -> None:
        """What the database does not take is kept for the next time."""
        with self._lock:
            taken, self._buckets = self._buckets, {}
        if not taken:
            return
        names = ("metric", "labels", "bucket", "events", "seconds")
        # In one order, so that two processes never wait for each other's rows.
        rows = [dict(zip(names, key + taken[key], strict=True)) for key in sorted(taken)]
        new = upsert(session, MetricCount)
        sums = {name: getattr(MetricCount, name) + new.excluded[name] for name in names[3:]}
        try:
            with writing(session):
                adding = new.on_conflict_do_update(index_elements=names[:3], set_=sums)
                session.connection().execute(adding, rows)
        except Exception:
            for key, amounts in taken.items():
                self._add(key, *amounts)
            raise

    def _add(self, key: tuple[str, str, int], events: int, seconds: float) -> None:
        with self._lock:
            earlier_events, earlier_seconds = self._buckets.get(key, (0, 0.0))
            self._buckets[key] = earlier_events + events, earlier_seconds + seconds


WORK = Tally()
"""This process's marks and jobs. A worker stores it with each heartbeat."""


def no_events() -> list[Bucket]:
    return [Bucket()] * (len(BOUNDS) + 1)


def totals(session: Session, metric: str) -> defaultdict[str, list[Bucket]]:
    """Every process's events so far, by their labels."""
    found: defaultdict[str, list[Bucket]] = defaultdict(no_events)
    query = select(MetricCount.labels, MetricCount.bucket, MetricCount.events, MetricCount.seconds)
    for labels, bucket, events, seconds in session.execute(query.filter_by(metric=metric)):
        found[labels][bucket] = Bucket(events, seconds)
    return found
