"""A wider tolerance, which gives every stored submission a new mark."""

import os
import random
import statistics
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import func, insert, select, text, update

from benchmarks import courses
from benchmarks import regrade_runs as runs
from benchmarks.processes import fresh_processes
from benchmarks.results import Cost, Result, growth, within
from stoika.classroom.database import writing
from stoika.classroom.marking.rubrics import Rubric
from stoika.classroom.models import IssuedVariant, Mark, Submission, now
from stoika.generator.engine.variant import Marking
from stoika.generator.variants import generate_class
from tests.support.backing_servers import Postgres

NEW_RULES = Rubric(Marking(tolerance=0.02))
BARE_TRANSACTION = 500


def measure(scale: float) -> Iterator[Result]:
    students, works = runs.class_size(scale), runs.distinct_works(_distinct_work, scale)
    work = f"Regrade {students * runs.A_STUDENT:,} submissions, two workers"
    with TemporaryDirectory() as folder:
        large, small = runs.in_folder(Path(folder, "large")), runs.in_folder(Path(folder, "small"))
        runs.fill(large, students, works)
        runs.fill(small, students // 10, works)
        with runs.copy_of(Path(folder, "large")) as copy:
            bare = _read_and_write(copy)
        whole, tenth = runs.regrade(large, NEW_RULES, 2), runs.regrade(small, NEW_RULES, 2)
    yield within(f"{work}, SQLite", whole.seconds, 20)
    ratio = whole.seconds / bare
    yield Result(
        "Regrade: against a bare read and write",
        f"{ratio:.1f}× as long",
        f"bare: {bare:.3g} s",
        "≤ 5×",
        ratio <= 5,
    )
    yield from growth("Regrade", whole, tenth)
    two, one = _on_postgresql(students, works)
    yield Result(f"{work}, PostgreSQL", f"{two.seconds:.3g} s")
    gain = one.seconds / two.seconds
    yield Result(
        "Regrade: two workers against one, PostgreSQL",
        f"{gain:.2f}× faster",
        f"one: {one.seconds:.3g} s",
        "≥ 1.7×",
        gain >= 1.7,
    )
    yield Result("Regrade: the most that two cores give here", f"{_gain_apart(scale):.2f}× faster")
    memory = max(cost.megabytes for cost in (whole, two, one))
    yield Result("Regrade: a worker's memory", f"{memory:.0f} MB", "", "< 300 MB", memory < 300)


def _distinct_work(problem: str, size: int) -> list[courses.Work]:
    rng = random.Random(1)
    return [courses.work_on(variant, rng) for variant in generate_class(problem, size, 1)]


def _gain_apart(scale: float) -> float:
    """Of two processes that only compute. It is under 2 where the cores share their hardware."""
    with fresh_processes(2) as pool:

        def seconds(processes: int) -> float:
            return max(pool.map(_time_to_compute, [round(200 * scale)] * processes))

        seconds(2)  # Both start, and load the problem.
        return statistics.median(2 * seconds(1) / seconds(2) for _trial in range(3))


def _time_to_compute(size: int) -> float:
    began = time.perf_counter()
    _distinct_work("battened-column", size)
    return time.perf_counter() - began


def _on_postgresql(students: int, works: runs.Works) -> list[Cost]:
    """With two workers, then with one."""
    with TemporaryDirectory() as folder, Postgres(fsync="on") as postgres:

        def in_database(name: str) -> runs.Variables:
            return {**runs.in_folder(folder), "STOIKA_DATABASE_URL": postgres.url(name)}

        filled = postgres.create()
        runs.fill(in_database(filled), students, works)
        with runs.opened(in_database(filled)) as session:
            session.execute(text("VACUUM ANALYZE"))  # As the server would have, during the term.
        costs = []
        for workers, name in (2, postgres.create(template=filled)), (1, filled):
            postgres.execute("CHECKPOINT")
            costs.append(runs.regrade(in_database(name), NEW_RULES, workers))
            # Or the server would tidy this one up during the next run.
            postgres.execute(f"DROP DATABASE {name} WITH (FORCE)")
        return costs


def _read_and_write(variables: runs.Variables) -> float:
    """Read each variant, submission and mark, and supersede the mark by a copy of itself."""
    with runs.opened(variables) as session:
        size = session.scalar(select(func.count(Submission.id)))
        columns = Submission.issued_variant_id, Submission.answers, Mark.submission_id, Mark.id
        query = select(*columns, Mark.score, Mark.stored).join_from(Submission, Submission.mark)
        os.sync()
        began = time.perf_counter()
        for first in range(1, size + 1, BARE_TRANSACTION):
            with writing(session):
                run = session.connection().execute
                last = first + BARE_TRANSACTION - 1
                rows = run(query.where(Submission.id.between(first, last))).all()
                wanted = IssuedVariant.id.in_({row.issued_variant_id for row in rows})
                run(select(IssuedVariant.stored).where(wanted)).all()
                old = Mark.id.in_([row.id for row in rows])
                run(update(Mark).where(old).values(superseded_at=now()))
                kept = ("submission_id", "score", "stored")
                run(insert(Mark), [{name: getattr(row, name) for name in kept} for row in rows])
        return time.perf_counter() - began
