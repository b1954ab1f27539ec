"""The shared deployment under faults, during a stream of submissions and a bulk job.

The class is made on SQLite and restored into PostgreSQL. The SQLite original then takes the same
answers undisturbed. Heartbeats and the sweep keep their real intervals.
"""

import json
import threading
from contextlib import closing, suppress
from datetime import timedelta
from http.client import HTTPException

from sqlalchemy import func, select

from stoika.classroom.coursework import submissions
from stoika.classroom.database import Database, writing
from stoika.classroom.marking import marks
from stoika.classroom.models import Chunk, Course, IssuedVariant, Job, Mark, Submission, now
from stoika.classroom.people import instructors, students
from stoika.classroom.reports import gradebook
from stoika.classroom.settings import Settings
from stoika.tasks.queue import Queue
from tests.support.answering import address_of
from tests.support.classes import make_class, numeric_step
from tests.support.command_line import stoika
from tests.support.compose import SECRETS, kill
from tests.support.databases import contents
from tests.support.gradebooks import assert_summaries_hold
from tests.support.jobs import finish, key_cells, request_upload
from tests.support.proxied import Proxied
from tests.support.server import eventually
from tests.support.site import EMAIL, PASSWORD, words

STUDENTS, ATTEMPTS = 8, 100
RECOVERY = timedelta(seconds=30)


class Stream(threading.Thread):
    """Students who send new answers in turn, and send again what the site did not acknowledge."""

    def __init__(self, port, codes, variants):
        super().__init__(daemon=True)
        self.acknowledged, self.ended = [], threading.Event()
        self._students = [(Proxied(port), issued, address_of(issued)) for issued in variants]
        for (visitor, *_rest), code in zip(self._students, codes, strict=True):
            visitor.sign_in("/", code=code)

    def run(self):
        for number in range(STUDENTS * ATTEMPTS):
            visitor, issued, path = self._students[number % STUDENTS]
            answers = partly_right(issued, number)
            eventually(lambda: self._sent(visitor, path, answers))  # noqa: B023
            self.acknowledged.append((issued, answers))
            if self.ended.wait(0.1):
                return

    def goes_on(self):
        target = len(self.acknowledged) + 4
        eventually(lambda: len(self.acknowledged) >= target, "more submissions")

    @staticmethod
    def _sent(visitor, path, answers):
        with suppress(OSError, HTTPException):
            reply = visitor.send(path, {f"answer-{name}": text for name, text in answers.items()})
            return reply.status in (200, 303)


def partly_right(issued, number):
    key = list(issued.variant.key.items())
    return dict(key[: 1 + number % len(key)]) | {numeric_step(issued).name: f"-{number + 1}"}


def paper_answers(session, group):
    """Three problems, so three chunks. Each student gets a different part right."""
    return {
        student.name: {
            cell: text
            for problem in range(3)
            for cell, text in list(key_cells(group.variant(session, index, problem)).items())[
                index:
            ]
        }
        for index, student in enumerate(group.students)
    }


def add_poison(session, issued):
    """Answers that the site would never store, and that the grader cannot take."""
    answers = ["not by step"]
    with writing(session):
        session.add(
            Submission(
                issued_variant_id=issued.id,
                number=1,
                answers=answers,
                language="en",
                fingerprint="",
            )
        )


def outcome(database):
    """Every submission with each mark that it ever had, and every total."""
    with database.session() as session:
        columns = Submission.issued_variant_id, Submission.number
        query = select(
            *columns, Submission.state, Submission.answers, Mark.score, Mark.superseded_at
        )
        rows = session.execute(query.outerjoin(Mark).order_by(*columns)).all()
        courses = session.scalars(select(Course).order_by(Course.id)).all()
        books = [gradebook.course_gradebook(session, course) for course in courses]
        return rows, [b.total(s, a) for b in books for a in b.assignments for s in b.students]


def counted(database, *conditions):
    with database.session() as session:
        return session.scalar(select(func.count()).where(*conditions))


def down(deployment):
    report = json.loads(Proxied(deployment.port).get("/healthz").text)
    return {part for part, up in report.items() if not up}


def test_faults_lose_nothing_and_change_no_mark(deployment, settings, database, session, tmp_path):
    online = make_class(session, size=STUDENTS + 1, attempts=ATTEMPTS)
    paper = make_class(session, size=4, problems=3)
    online.instructor.email = EMAIL
    instructors.set_password(session, online.instructor, PASSWORD)
    reset = students.reset_codes(session, online.students[:STUDENTS])
    codes = [entry.code for entry in reset]
    add_poison(session, online.variant(session, STUDENTS))
    job = request_upload(session, paper, paper_answers(session, paper))

    assert deployment.run("migrate").returncode == 0
    assert stoika("backup", tmp_path / "backup", "--data", settings.data).exit_code == 0
    assert deployment.run("migrate", "stoika", "restore", tmp_path / "backup").returncode == 0
    shared_settings = Settings.from_environment(
        deployment.settings | {"STOIKA_DATA": str(tmp_path)}
    )
    shared = deployment.enter_context(closing(Database(shared_settings.database_url)))
    assert contents(shared) == contents(database)

    # This lock stops two chunks halfway through their transactions, until PostgreSQL restarts.
    gate = shared.engine.connect()
    gate.exec_driver_sql("BEGIN")
    later = [paper.variant(session, 0, problem).id for problem in (1, 2)]
    gate.execute(select(IssuedVariant.id).where(IssuedVariant.id.in_(later)).with_for_update())
    site, doomed, *_rest = deployment.up("site", "worker", "worker", "scheduler")
    variants = [online.variant(session, index) for index in range(STUDENTS)]
    stream = Stream(deployment.port, codes, variants)
    deployment.callback(stream.ended.set)
    stream.start()

    queue = Queue(shared_settings)

    def both_workers_hold_a_chunk():
        queue.run_job(job.id)
        with shared.session() as there:
            chunks = there.scalars(select(Chunk.worker)).all()
        return len(chunks) == 2 and all(chunks)

    eventually(both_workers_hold_a_chunk, "the job")
    eventually(lambda: not down(deployment), "health")
    assert deployment.healthy("worker")

    # Every task is delivered again, to two workers at once.
    stream.goes_on()
    with shared.session() as there:
        for submission_id in there.scalars(select(Submission.id)):
            queue.mark(submission_id)
            queue.mark(submission_id)

    kill(doomed)
    stream.goes_on()

    kill(site)
    deployment.up("site")
    stream.goes_on()

    deployment.redis.kill()
    stream.goes_on()
    assert down(deployment) == {"queue"}
    assert counted(shared, Submission.state == "waiting")

    deployment.postgres.stop()
    gate.invalidate()
    assert "database" in down(deployment)
    deployment.postgres.start()
    stream.goes_on()
    stream.ended.set()
    stream.join()
    assert counted(shared, Job.state == "running")

    deployment.redis.start()
    recovered_at = now()
    eventually(lambda: not counted(shared, Submission.state == "waiting"), "the marks")
    eventually(lambda: counted(shared, Job.state == "done"), "the job")
    assert not counted(shared, Mark.marked_at > recovered_at + RECOVERY)
    assert not down(deployment)

    for issued, answers in stream.acknowledged:
        submissions.submit(session, issued, answers, "en")
    for submission_id in marks.overdue_submissions(session, timedelta(0)):
        marks.mark_submission(session, submission_id)
    assert finish(session, job.id).tally == {"added": 12}
    rows, totals = outcome(shared)
    assert (rows, totals) == outcome(database)
    assert_summaries_hold(shared)
    assert sum(row.score is not None for row in rows) == len(stream.acknowledged) + 12
    assert [row.state for row in rows if row.score is None] == ["set_aside"]
    assert len(set(totals)) > 3

    instructor = Proxied(deployment.port)
    instructor.sign_in("/sign-in", email=EMAIL, password=PASSWORD)
    overview = words(instructor.get(f"/assignments/{online.assignment.id}"))
    assert f"{online.students[STUDENTS].name}, problem 1" in overview

    logs = deployment.logs()
    assert "queue is unreachable" in logs and "The grader failed" in logs
    secrets = [PASSWORD, *codes, *(deployment.variables[name] for name in SECRETS)]
    assert [secret for secret in secrets if secret in logs] == []
