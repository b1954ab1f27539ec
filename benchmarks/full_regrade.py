"""A narrower tolerance, which sends every stored submission through the grader."""

import random
from collections.abc import Iterator
from tempfile import TemporaryDirectory

from sqlalchemy import String, cast, func, select

from benchmarks import courses
from benchmarks import regrade_runs as runs
from benchmarks.homework import unlisted_answers
from benchmarks.results import Result, within
from stoika.classroom.marking.rubrics import Rubric
from stoika.classroom.models import IssuedVariant, Mark, Submission
from stoika.generator.engine.variant import Marking, Variant
from stoika.generator.variants import generate_class
from stoika.grader.diagnosis import kinds

NEW_RULES = Rubric(Marking(tolerance=0.005))
ONE_COPIER_IN = 50
OLD = "from_an_old_mark"
"""A key that each old mark is given. A mark made from it, and not by the grader, would keep it."""


def measure(scale: float) -> Iterator[Result]:
    students, works = runs.class_size(scale), runs.distinct_works(_distinct_work, scale)
    with TemporaryDirectory() as folder:
        runs.fill(course := runs.in_folder(folder), students, works)
        cost = runs.regrade(course, NEW_RULES, 2)
        graded, flags = _findings(course)
    size = students * runs.A_STUDENT
    yield within(f"Regrade {size:,} through the grader, two workers", cost.seconds, 120)
    yield Result("Full regrade: marks made by the grader", f"{graded:,}", "", "all", graded == size)
    found, copies = sum(flags[True]), len(flags[True])
    yield Result(
        "Full regrade: copies found",
        f"{found:,} of {copies:,}",
        f"others: {sum(flags[False]):,} of {len(flags[False]):,}",
        "≥ 90%",
        found >= 0.9 * copies,
    )
    memory = cost.megabytes
    yield Result(
        "Full regrade: a worker's memory", f"{memory:.0f} MB", "", "< 300 MB", memory < 300
    )


def _distinct_work(problem: str, size: int) -> list[courses.Work]:
    """The old marks are made with no search for copying, so every flag is the regrade's."""
    rng, variants = random.Random(1), generate_class(problem, size, 1)
    works = [
        _mistaken_work(variant, rng)
        if student_id % ONE_COPIER_IN
        else courses.work_from(variant, _classmates_key(variant, variants, rng))
        for student_id, variant in enumerate(variants, 1)
    ]
    for work in works:
        for _submission, mark in work.attempts:
            mark["stored"][OLD] = True
    return works


def _mistaken_work(variant: Variant, rng: random.Random) -> courses.Work:
    """Drawn again until the first attempt has a wrong step that no listed slip explains."""
    while True:
        work = courses.work_from(variant, unlisted_answers(variant, rng))
        steps = work.attempts[0][1]["stored"]["steps"]
        slips = (
            feedback[1] if feedback else None for _n, v, _p, *feedback in steps if v == "wrong"
        )
        if any(slip is None or slip in kinds.TITLES for slip in slips):
            return work


def _classmates_key(
    variant: Variant, variants: list[Variant], rng: random.Random
) -> dict[str, str]:
    """Of someone who is asked for the same steps."""
    asked = variant.key.keys()
    others = (other for other in rng.sample(variants, len(variants)) if other is not variant)
    return next(key for other in others if (key := other.key).keys() == asked)


def _findings(course: runs.Variables) -> tuple[int, dict[bool, list[bool]]]:
    """How many marks are the grader's; and by whether it was copied, each attempt's flag."""
    with runs.opened(course) as session:
        fresh = Mark.superseded_at.is_(None), ~cast(Mark.stored, String).contains(OLD)
        graded = session.scalar(select(func.count()).where(*fresh))
        copied = (IssuedVariant.student_id % ONE_COPIER_IN == 0) & (Submission.number == 1)
        query = select(copied, Mark.resembles_id).join_from(IssuedVariant, Submission)
        flags: dict[bool, list[bool]] = {True: [], False: []}
        for is_copy, resembles_id in session.execute(query.join(Submission.mark)):
            flags[is_copy].append(resembles_id is not None)
        return graded, flags
