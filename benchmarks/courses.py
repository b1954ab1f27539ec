"""Courses for the rows that need a database. Past work is written straight into the tables."""

import random
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import timedelta
from itertools import count
from pathlib import Path
from typing import Any

from sqlalchemy import Select, func, insert, select
from sqlalchemy.orm import Session

from benchmarks.homework import LANGUAGE, PROBLEMS, TITLE, slipped_answers, student_name
from stoika.classroom.coursework import assignments
from stoika.classroom.database import Database, writing
from stoika.classroom.marking.rubrics import pack
from stoika.classroom.marking.summaries import changing_marks
from stoika.classroom.models import (
    Assignment,
    Course,
    IssuedVariant,
    Mark,
    Student,
    Submission,
    now,
)
from stoika.classroom.people import courses, instructors
from stoika.classroom.schema import migrate
from stoika.classroom.settings import Settings
from stoika.generator.engine.variant import Variant
from stoika.grader.marking import grade

EMAIL, PASSWORD = "teacher@example.edu", "a long enough password"


@dataclass(frozen=True)
class Work:
    """A stored variant, and the columns of each attempt's submission and mark."""

    variant: dict[str, Any]
    attempts: list[tuple[dict[str, Any], dict[str, Any]]]


def settings_in(data: Path, **variables: str) -> Settings:
    return Settings.from_environment({"STOIKA_DATA": str(data), **variables})


@contextmanager
def opened(settings: Settings) -> Iterator[Session]:
    with closing(Database(settings.database_url)) as database, database.session() as session:
        migrate(database)
        yield session


def new_course(session: Session) -> Course:
    instructor = instructors.create_instructor(session, "Instructor", EMAIL, PASSWORD)
    return courses.create_course(session, instructor, "Stability", LANGUAGE)


def add_students(session: Session, course: Course, size: int) -> None:
    """To an empty database: their ids run from 1."""
    rows = [
        {"name": student_name(n), "group": f"С-{n % 30}", "code_hash": str(n)} for n in range(size)
    ]
    session.execute(insert(Student).values(course_id=course.id), rows)
    session.commit()


def past_assignment(session: Session, course: Course) -> Assignment:
    chosen = [(problem, {}) for problem in PROBLEMS]
    assignment = assignments.create_assignment(session, course, TITLE, chosen)
    assignment.issued_at, assignment.deadline_at = now(), now() - timedelta(hours=5)
    assignment.late_days, assignment.late_penalty = 3, 10
    session.commit()
    return assignment


def work_on(variant: Variant, rng: random.Random) -> Work:
    return work_from(variant, slipped_answers(variant, rng))


def work_from(variant: Variant, first: dict[str, str]) -> Work:
    """Three attempts: `first`, then the key with an answer left out, then the key."""
    key = variant.key
    attempts = []
    for answers in (first, dict(list(key.items())[:-1]), key):
        result = grade(variant, answers, "en")
        mark = {"score": result.score, "stored": pack(variant, result)}
        attempts.append(({"answers": answers, "language": "en"}, mark))
    return Work(variant.to_dict(), attempts)


def store_work(session: Session, problem_id: int, works: Sequence[Work]) -> None:
    """One for each student, from the first. Attempts are two hours apart; some are late."""
    variant_ids, submission_ids = (
        count(_last_id(session, table) + 1) for table in (IssuedVariant, Submission)
    )
    variants, submissions, marks = [], [], []
    for student_id, variant_id, work in zip(count(1), variant_ids, works):
        owner = {"assigned_problem_id": problem_id, "student_id": student_id, "number": student_id}
        variants.append(owner | {"id": variant_id, "data_digest": "0" * 64, "stored": work.variant})
        for number, (submission, mark) in enumerate(work.attempts, 1):
            row = {"id": next(submission_ids), "issued_variant_id": variant_id, "number": number}
            received_at = now() - timedelta(hours=variant_id % 50 + 2 - 2 * (number - 1))
            details = {"fingerprint": f"{number:064}", "received_at": received_at}
            submissions.append(row | submission | details | {"state": "marked"})
            marks.append(mark | {"submission_id": row["id"]})
    with writing(session), changing_marks(session, [variant["id"] for variant in variants]):
        for table, rows in ((IssuedVariant, variants), (Submission, submissions), (Mark, marks)):
            session.connection().execute(insert(table), rows)


def repeat_work(session: Session, problem_id: int, students: int) -> None:
    """Copy the work stored last down the class list. The database does it, which is quicker."""
    own = IssuedVariant.assigned_problem_id == problem_id
    distinct = session.scalar(select(func.count()).where(own))
    for done in range(distinct, students, distinct):
        originals = select(IssuedVariant.id).where(
            own, IssuedVariant.student_id <= min(distinct, students - done)
        )
        sent = select(Submission.id).where(Submission.issued_variant_id.in_(originals))
        shift = _last_id(session, Submission) + 1 - min(session.scalars(sent))
        with (
            writing(session),
            changing_marks(session, [key + done for key in session.scalars(originals)]),
        ):
            _copy(session, IssuedVariant, originals, id=done, student_id=done, number=done)
            _copy(session, Submission, sent, id=shift, issued_variant_id=done)
            marks = select(Mark.id).where(Mark.submission_id.in_(sent))
            _copy(session, Mark, marks, submission_id=shift)


def _last_id(session: Session, model: Any) -> int:
    return session.scalar(select(func.max(model.id))) or 0


def _copy(session: Session, model: Any, ids: Select[int], **shifts: int) -> None:
    """With these columns shifted. Unless `id` is among them, the database gives new ones."""
    columns = {column.name: column for column in model.__table__.c if column.name != "id"}
    columns |= {name: getattr(model, name) + shift for name, shift in shifts.items()}
    rows = select(*columns.values()).where(model.id.in_(ids.correlate(None))).order_by(model.id)
    session.connection().execute(insert(model).from_select(list(columns), rows))
