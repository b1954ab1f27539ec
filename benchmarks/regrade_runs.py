"""What the regrade rows share: a large course, its copies, and a regrade by real workers."""

import os
import shutil
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from itertools import repeat
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from benchmarks import courses
from benchmarks.homework import PROBLEMS
from benchmarks.processes import cpu_seconds, fresh_processes, peak_megabytes
from benchmarks.results import Cost
from stoika.classroom.background import heartbeats
from stoika.classroom.marking import regrades
from stoika.classroom.marking.rubrics import Rubric
from stoika.classroom.models import Assignment, Instructor, Job, Mark, Submission
from stoika.classroom.settings import Settings
from stoika.cli.running.supervisor import module_command
from stoika.tasks.queue import Queue
from tests.support.backing_servers import Redis, free_port
from tests.support.server import environment, eventually

SUBMISSIONS = 100_000
A_STUDENT = 3 * len(PROBLEMS)
DISTINCT = 1000
"""Variants of each problem. Drawing and working one for every student would take minutes."""
LONGEST_JOB_SECONDS = 600

Works = list[list[courses.Work]]
"""For each problem."""
Variables = Mapping[str, str]
"""Those of the environment that say where a course is."""


def class_size(scale: float) -> int:
    return -(-round(SUBMISSIONS * scale) // A_STUDENT)


def distinct_works(work: Callable[[str, int], list[courses.Work]], scale: float) -> Works:
    with fresh_processes(2) as pool:
        return list(pool.map(work, PROBLEMS, repeat(round(DISTINCT * scale))))


def in_folder(data: Path | str) -> Variables:
    return {"STOIKA_DATA": str(data)}


@contextmanager
def opened(variables: Variables) -> Iterator[Session]:
    with courses.opened(Settings.from_environment(variables)) as session:
        yield session


def fill(variables: Variables, students: int, works: Works) -> None:
    with opened(variables) as session:
        course = courses.new_course(session)
        courses.add_students(session, course, students)
        problems = courses.past_assignment(session, course).problems
        for assigned, distinct in zip(problems, works, strict=True):
            courses.store_work(session, assigned.id, distinct[:students])
            courses.repeat_work(session, assigned.id, students)


@contextmanager
def copy_of(data: Path) -> Iterator[Variables]:
    with TemporaryDirectory() as folder:
        yield in_folder(shutil.copytree(data, Path(folder, "data")))


def regrade(variables: Variables, rules: Rubric, workers: int) -> Cost:
    """The preview and its application together, from the request to the last new mark."""
    with (
        TemporaryDirectory() as folder,
        Redis(folder, port := free_port(), "--port", str(port)),
        opened(variables) as session,
    ):
        variables = {**variables, "STOIKA_BROKER_URL": f"redis://127.0.0.1:{port}/0"}
        with _workers(session, workers, environment(**variables)) as pids:
            queue = Queue(Settings.from_environment(variables))
            assignment = session.get_one(Assignment, 1)
            rubrics = {problem.id: rules for problem in assignment.problems}
            os.sync()  # Or the first timed commit would pay for writing the course to disk.
            began = time.perf_counter()
            _finish(session, queue, job := regrades.request_preview(session, assignment, rubrics))
            regrades.apply(session, job, session.get_one(Instructor, 1))
            _finish(session, queue, job)
            cost = Cost(time.perf_counter() - began, max(map(peak_megabytes, pids)))
        marks, sent = (session.scalar(select(func.count(t.id))) for t in (Mark, Submission))
        assert marks == 2 * sent, "Not every submission got one new mark"
        return cost


@contextmanager
def _workers(session: Session, count: int, variables: dict[str, str]) -> Iterator[list[int]]:
    with ExitStack() as running:
        pids = []
        for _number in range(count):
            command = module_command("worker_process", "jobs")
            worker = running.enter_context(subprocess.Popen(command, env=variables))
            running.callback(worker.kill)
            pids.append(worker.pid)
        eventually(lambda: len(session.scalars(heartbeats.living_workers()).all()) == count)
        eventually(lambda: _idle(pids), "the workers to finish starting")
        yield pids


def _idle(pids: list[int]) -> bool:
    before = sum(map(cpu_seconds, pids))
    time.sleep(0.5)
    return sum(map(cpu_seconds, pids)) - before < 0.02


def _finish(session: Session, queue: Queue, job: Job) -> None:
    queue.run_job(job.id)
    give_up = time.monotonic() + LONGEST_JOB_SECONDS
    while job.under_way and time.monotonic() < give_up:
        time.sleep(0.1)
        session.refresh(job)
    assert job.state == "done", f"The {job.kind} is {job.state}"
