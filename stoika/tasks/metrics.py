"""The whole deployment's metrics, in Prometheus's text format. Every site gives the same."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate
from typing import get_args

from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, Metric, generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily
from prometheus_client.registry import Collector
from sqlalchemy import func, select
from sqlalchemy.exc import SQLAlchemyError
from sqlalchemy.orm import Session

from stoika.classroom.background.heartbeats import living_workers
from stoika.classroom.database import Database
from stoika.classroom.models import Heartbeat, Job, JobKind, Submission, now
from stoika.classroom.site import tallies
from stoika.classroom.site.tallies import Bucket, totals
from stoika.tasks.lanes import LANES, SCHEDULER
from stoika.tasks.queue import Queue

CONTENT_TYPE = CONTENT_TYPE_PLAIN_0_0_4
_BOUNDS = [*map(str, tallies.BOUNDS), "+Inf"]


@dataclass
class _Collected(Collector):
    metrics: list[Metric]

    def collect(self) -> list[Metric]:
        return self.metrics


def report(database: Database, queue: Queue) -> bytes:
    try:
        with database.session() as session:
            stored = [*_present(session), *_so_far(session)]
    except SQLAlchemyError:
        stored = []
    parts = {"database": bool(stored), "queue": queue.reachable()}
    up = _gauge("stoika_up", "1 if the site reaches the part.", "part", parts)
    return generate_latest(_Collected([up, *stored]))


def _present(session: Session) -> Iterator[Metric]:
    """Each query keeps to an index, so marked submissions cost nothing."""
    submissions = select(func.count(), func.min(Submission.received_at))
    waiting, oldest = session.execute(submissions.where(Submission.state == "waiting")).one()
    set_aside, _oldest = session.execute(submissions.where(Submission.state == "set_aside")).one()
    jobs = session.scalar(select(func.count()).where(Job.state.in_(["waiting", "running"]))) or 0
    lanes = list(session.scalars(living_workers().with_only_columns(Heartbeat.lane)))
    depths = {"marking": waiting, "jobs": jobs}
    yield _gauge("stoika_queue_depth", "Unmarked submissions, or unfinished jobs.", "lane", depths)
    yield GaugeMetricFamily(
        "stoika_longest_wait_seconds",
        "The age of the oldest unmarked submission.",
        max((now() - oldest).total_seconds(), 0) if oldest else 0,
    )
    yield GaugeMetricFamily(
        "stoika_set_aside_submissions", "Submissions that the grader failed on.", set_aside
    )
    living = {lane: lanes.count(lane) for lane in (*LANES, SCHEDULER)}
    yield _gauge("stoika_workers", "Processes with a recent heartbeat.", "lane", living)


def _so_far(session: Session) -> Iterator[Metric]:
    yield _fill(
        HistogramMetricFamily("stoika_time_to_mark_seconds", "From a submission to its mark."),
        {"": totals(session, tallies.MARKS)[""]},
    )
    yield _fill(
        HistogramMetricFamily(
            "stoika_request_seconds", "Time in the site's code.", labels=["endpoint", "method"]
        ),
        totals(session, tallies.REQUESTS),
    )
    yield _count(
        CounterMetricFamily("stoika_responses", "Replies to requests.", labels=["status"]),
        totals(session, tallies.RESPONSES),
        ["500"],
    )
    yield _count(
        CounterMetricFamily("stoika_jobs", "Jobs that have ended.", labels=["kind", "state"]),
        totals(session, tallies.JOBS),
        [f"{kind} {state}" for kind in get_args(JobKind) for state in ("done", "failed")],
    )


def _gauge(name: str, meaning: str, label: str, values: Mapping[str, float]) -> Metric:
    gauge = GaugeMetricFamily(name, meaning, labels=[label])
    for text, value in values.items():
        gauge.add_metric([text], value)
    return gauge


def _fill(histogram: HistogramMetricFamily, series: Mapping[str, list[Bucket]]) -> Metric:
    for labels, buckets in sorted(series.items()):
        within = list(zip(_BOUNDS, accumulate(b.events for b in buckets), strict=True))
        histogram.add_metric(labels.split(), within, sum(b.seconds for b in buckets))
    return histogram


def _count(
    counter: CounterMetricFamily, series: Mapping[str, list[Bucket]], from_zero: Iterable[str]
) -> Metric:
    """Prometheus sees no rise in a series that begins at 1, and would miss the first failure."""
    for labels in sorted({*series, *from_zero}):
        counter.add_metric(labels.split(), sum(b.events for b in series.get(labels, [])))
    return counter
