"""The gradebook's page, from the request to the last byte of HTML."""

import random
import statistics
import time
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import event

from benchmarks import courses
from benchmarks.homework import student_name
from benchmarks.processes import in_fresh_process, peak_megabytes
from benchmarks.results import Cost, Result, growth, within
from stoika.generator.variants import generate_class
from stoika.runtime.garbage_collection import calm_collector
from stoika.webapp import create_app
from tests.support.site import Visitor

STUDENTS, ASSIGNMENTS = 1000, 10
REQUESTS = 7
POOL = 31
"""The page reads scores and dates alone, so variants may repeat: they only give rows their bulk."""


def measure(scale: float) -> Iterator[Result]:
    size = round(STUDENTS * scale)
    whole, queries = _run(size, ASSIGNMENTS)
    tenth, _queries = _run(size // 10, ASSIGNMENTS)
    _cost, fewest = _run(size // 10, 1)
    yield within(f"Gradebook, {size:,} students × {ASSIGNMENTS} assignments", whole.seconds, 0.15)
    baseline = f"{size // 10} × 1: {fewest}"
    yield Result("Gradebook: queries", str(queries), baseline, "no more", queries <= fewest)
    yield from growth("Gradebook", whole, tenth)


def _run(size: int, assignments: int) -> tuple[Cost, int]:
    with TemporaryDirectory() as folder:
        _fill(Path(folder), size, assignments)
        return in_fresh_process(_open_page, Path(folder), size)


@cache
def _pool(problem: str) -> list[courses.Work]:
    rng = random.Random(1)
    works = (courses.work_on(variant, rng) for variant in generate_class(problem, POOL, 1))
    return [replace(work, attempts=work.attempts[: rng.randint(1, 3)]) for work in works]


def _fill(data: Path, size: int, assignments: int) -> None:
    with courses.opened(courses.settings_in(data)) as session:
        course = courses.new_course(session)
        courses.add_students(session, course, size)
        for _number in range(assignments):
            for assigned in courses.past_assignment(session, course).problems:
                works = random.Random(assigned.id).choices(_pool(assigned.problem), k=size)
                courses.store_work(session, assigned.id, works)


def _open_page(data: Path, size: int) -> tuple[Cost, int]:
    app = create_app(courses.settings_in(data))
    app.test_client_class = Visitor
    visitor = app.test_client()
    visitor.send("/sign-in", {"email": courses.EMAIL, "password": courses.PASSWORD})
    calm_collector()  # As the site's own process does.
    queries, times = [], []
    engine = app.extensions["stoika"].database.engine
    event.listen(engine, "before_cursor_execute", lambda *details: queries.append(details[2]))
    for _request in range(REQUESTS):
        queries.clear()
        began = time.perf_counter()
        page = visitor.get("/courses/1/marks").text
        times.append(time.perf_counter() - began)
        assert student_name(size - 1) in page, "The gradebook lacks a student"
    return Cost(statistics.median(times), peak_megabytes()), len(queries)
