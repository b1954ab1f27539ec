"""The last seconds before a deadline: a whole class sends its answers over HTTP."""

import math
import random
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from tempfile import TemporaryDirectory

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from benchmarks import courses
from benchmarks.browsers import Browser
from benchmarks.homework import PROBLEMS, TITLE, student_name
from benchmarks.processes import cpu_seconds
from benchmarks.results import Result
from stoika.classroom.coursework import assignments, issuing
from stoika.classroom.files.roster import RosterEntry
from stoika.classroom.models import Mark
from stoika.classroom.people import students
from tests.support.backing_servers import Postgres, Redis, free_port
from tests.support.server import Server, eventually

STUDENTS, A_SECOND = 500, 50
EARLY = 8
"""Students who send beforehand, so that the server has loaded its templates and problems."""


def measure(scale: float) -> Iterator[Result]:
    size = round(STUDENTS * scale)
    yield from _rush("SQLite", size)
    with (
        TemporaryDirectory() as folder,
        Postgres(fsync="on") as postgres,
        Redis(folder, port := free_port(), "--port", str(port)),
    ):
        yield from _rush(
            "PostgreSQL",
            size,
            STOIKA_DATABASE_URL=postgres.url(postgres.create()),
            STOIKA_BROKER_URL=f"redis://127.0.0.1:{port}/0",
        )


def _rush(name: str, size: int, **variables: str) -> Iterator[Result]:
    with (
        TemporaryDirectory() as folder,
        Server(folder, **variables) as server,
        courses.opened(courses.settings_in(server.data, **variables)) as session,
    ):
        browsers = _seated_class(session, server.port, EARLY + size)
        eventually(lambda: server.health()[0] == 200, "the workers")
        _send(browsers[:EARLY])
        before = cpu_seconds(server.process.pid)
        waits = _send(browsers[EARLY:])
        cpu = cpu_seconds(server.process.pid) - before
        stored = session.scalar(select(func.count(Mark.id))) - EARLY
    marked, late = min(stored, sum(map(math.isfinite, waits))), waits[math.ceil(0.95 * size) - 1]
    work = f"{size} students submit in {size / A_SECOND:g} s, {name}"
    yield Result(f"{work}: marked", str(marked), "", "all", marked == size)
    waited = f"95%: {late:.2f} s, half: {waits[size // 2]:.2f} s"
    yield Result(f"{work}: wait", waited, "", "95% in 1 s", late <= 1)
    yield Result(f"{work}: CPU", f"{1000 * cpu / size:.1f} ms each")


def _seated_class(session: Session, port: int, size: int) -> list[Browser]:
    """Signed in, each with one of the problems open and its right answers typed."""
    course = courses.new_course(session)
    entries = [RosterEntry(student_name(number), f"{number:06}") for number in range(size)]
    codes = students.enrol(session, course, entries).added
    assignment = assignments.create_assignment(session, course, TITLE, [(p, {}) for p in PROBLEMS])
    issuing.issue(session, assignment)
    browsers = []
    for number, access in enumerate(codes):
        at = number % len(PROBLEMS)
        key = issuing.variants_of(session, assignment, access.student)[at].variant.key
        browsers.append(Browser(port, f"/a/{assignment.id}/{at + 1}", key))
        browsers[-1].open_problem(access.code)
    return browsers


def _send(browsers: list[Browser]) -> list[float]:
    """At random moments, whether or not the server keeps up. The waits, shortest first."""
    rng, start = random.Random(1), time.monotonic() + 0.5
    moments = [start + rng.uniform(0, len(browsers) / A_SECOND) for _browser in browsers]
    with ThreadPoolExecutor(len(browsers)) as pool:
        waits = pool.map(Browser.wait_for_mark, browsers, moments)
        return sorted(math.inf if wait is None else wait for wait in waits)
