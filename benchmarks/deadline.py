"""The last seconds before a deadline: a whole class sends its answers over HTTP."""

import asyncio
import math
import random
import socket
import subprocess
import sys
import time
from collections.abc import Awaitable, Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from sqlalchemy import func, insert, select
from sqlalchemy.orm import Session

from benchmarks import courses
from benchmarks.bare_site import POSTS
from benchmarks.browsers import Browser, request, until
from benchmarks.homework import PROBLEMS, TITLE, right_answers, slipped_answers, student_name
from benchmarks.processes import cpu_seconds, fresh_processes
from benchmarks.results import Result
from stoika.classroom.coursework import assignments
from stoika.classroom.files.roster import RosterEntry
from stoika.classroom.models import Draft, IssuedVariant, Mark, now
from stoika.classroom.people import students
from stoika.generator.registry import get_problem
from stoika.generator.variants import generate_class
from stoika.grader.audit.students import Misreader
from stoika.grader.marking import grade
from tests.support.backing_servers import Postgres, Redis, free_port
from tests.support.server import Server, environment, eventually

SENDERS, TYPISTS, A_SECOND = 1000, 500, 100
EARLY = 48
"""Students who send beforehand, so that every process has loaded its templates and problems."""
ROUNDS = 5
"""In which Stoika and the bare site take turns, so that a slow minute slows both."""

Act = Callable[[float], Awaitable[float]]
"""Does something at the given moment, and gives the seconds that it took."""


class Work(NamedTuple):
    variant: dict[str, Any]
    answers: dict[str, str]
    score: float


def measure(scale: float) -> Iterator[Result]:
    senders, typists = round(SENDERS * scale), round(TYPISTS * scale)
    with fresh_processes(2) as pool:
        by_problem = pool.map(partial(_works, typists, senders), range(len(PROBLEMS)))
        works = [work for four in zip(*by_problem, strict=True) for work in four]
    yield from _on_server("SQLite", works, typists, [])
    with (
        TemporaryDirectory() as folder,
        Postgres(fsync="on") as postgres,
        Redis(folder, port := free_port(), "--port", str(port)) as redis,
    ):
        yield from _on_server(
            "PostgreSQL",
            works,
            typists,
            [postgres.process.pid, redis.process.pid],
            STOIKA_DATABASE_URL=postgres.url(postgres.create()),
            STOIKA_BROKER_URL=f"redis://127.0.0.1:{port}/0",
        )


def _works(typists: int, senders: int, at: int) -> list[Work]:
    """For every fourth student. Of the senders, a sixth make a listed slip and a sixth misread."""
    rng, problem, works = random.Random(at), get_problem(PROBLEMS[at]), []
    places = range(math.ceil((EARLY + typists + senders) / len(PROBLEMS)))
    for place, variant in zip(places, generate_class(problem.id, len(places), 1), strict=True):
        is_typist = EARLY <= place * len(PROBLEMS) + at < EARLY + typists
        answers = right_answers(variant, rng) if is_typist or place % 3 else {}
        while not answers:
            misread = place % 2 and Misreader(problem, variant, rng).hand_in()
            answers = misread or slipped_answers(variant, rng)
        works.append(Work(variant.to_dict(), answers, grade(variant, answers).score))
    return works


def _on_server(
    name: str, works: list[Work], typists: int, servers: list[int], **variables: str
) -> Iterator[Result]:
    variables |= {"STOIKA_SITE_PROCESSES": ""}
    with (
        TemporaryDirectory() as folder,
        Server(folder, **variables) as server,
        courses.opened(courses.settings_in(server.data, **variables)) as session,
    ):
        browsers = _seated_class(session, server.port, works)
        eventually(lambda: server.health()[0] == 200, "the workers")
        _spread([browser.wait_for_mark for browser in browsers[:EARLY]], 2)
        typing, sending = browsers[EARLY : EARLY + typists], browsers[EARLY + typists :]
        servers = [server.process.pid, *servers]
        POSTS.create(session.get_bind())
        with _bare_site(STOIKA_DATA=str(server.data), **variables) as (pid, port):
            yield from _costs(name, typing, servers, [pid, *servers[1:]], port)
        yield from _rush(name, session, sending, typing, servers)


def _costs(
    name: str, browsers: list[Browser], servers: list[int], bare_servers: list[int], port: int
) -> Iterator[Result]:
    async def post(browser: Browser, moment: float) -> float:
        await until(moment)
        await request(port, "/", browser.answers)
        return 0

    def cost(acts: list[Act], processes: list[int]) -> float:
        before = cpu_seconds(*processes)
        assert math.isfinite(_spread(acts, len(acts) / A_SECOND)[-1]), "A request failed"
        return 1000 * (cpu_seconds(*processes) - before) / len(browsers)

    cost([partial(post, browser) for browser in browsers[:EARLY]], bare_servers)
    bare = submission = 0.0
    for turn in range(ROUNDS):
        bare += cost([partial(post, browser) for browser in browsers[turn::ROUNDS]], bare_servers)
        submission += cost([browser.wait_for_mark for browser in browsers[turn::ROUNDS]], servers)
    yield Result(
        f"CPU for a submission with its mark, {name}",
        f"{submission:.1f} ms, {submission / bare:.1f}×",
        f"a bare POST: {bare:.2f} ms",
        "≤ 8×",
        submission <= 8 * bare,
    )
    reading = cost([browser.read for browser in browsers], servers)
    draft = cost([browser.save_draft for browser in browsers], servers)
    yield Result(f"CPU for a reading; for a draft, {name}", f"{reading:.1f} ms; {draft:.1f} ms")


def _rush(
    name: str, session: Session, sending: list[Browser], typing: list[Browser], servers: list[int]
) -> Iterator[Result]:
    """Meanwhile each typist types an answer, which makes two readings and a draft."""
    size, seconds = len(sending), len(sending) / A_SECOND
    session.query(Draft).delete()
    session.commit()

    async def both() -> list[list[float]]:
        typed = [act for one in typing for act in (one.read, one.read, one.save_draft)]
        sent = [browser.wait_for_mark for browser in sending]
        return await asyncio.gather(_at_random(sent, seconds), _at_random(typed, seconds))

    before = cpu_seconds(*servers)
    waits, others = asyncio.run(both())
    cpu = cpu_seconds(*servers) - before
    marks, drafts = (session.scalar(select(func.count()).select_from(t)) for t in (Mark, Draft))
    lost = max(size + EARLY + len(typing) - marks, waits.count(math.inf)) + max(
        len(typing) - drafts, others.count(math.inf)
    )
    work = f"{size:,} students submit in {seconds:g} s, {name}"
    yield Result(f"{work}: lost", str(lost), "", "none", lost == 0)
    waited = f"95%: {_most(waits):.2f} s, half: {waits[size // 2]:.2f} s"
    yield Result(f"{work}: wait", waited, "", "95% in 1 s", _most(waits) <= 1)
    yield Result(f"{work}: others' wait", f"95%: {_most(others):.2f} s")
    yield Result(f"{work}: cores busy", f"{cpu / seconds:.2f}")


def _most(waits: list[float]) -> float:
    return waits[math.ceil(0.95 * len(waits)) - 1]


def _seated_class(session: Session, port: int, works: list[Work]) -> list[Browser]:
    """Signed in, each at one of the problems. Their other three are copies of neighbours'."""
    course = courses.new_course(session)
    entries = [RosterEntry(student_name(number), f"{number:06}") for number in range(len(works))]
    codes = students.enrol(session, course, entries).added
    assignment = assignments.create_assignment(session, course, TITLE, [(p, {}) for p in PROBLEMS])
    assignment.issued_at, count = now(), len(PROBLEMS)
    rows = [
        {"assigned_problem_id": problem.id, "student_id": access.student.id, "number": number + 1}
        | {"data_digest": "0" * 64, "stored": works[number - number % count + at].variant}
        for number, access in enumerate(codes)
        for at, problem in enumerate(assignment.problems)
    ]
    session.execute(insert(IssuedVariant), rows)
    session.commit()
    browsers = [
        Browser(port, f"/a/{assignment.id}/{number % count + 1}", work.answers, work.score)
        for number, work in enumerate(works)
    ]

    async def sign_in(first: int) -> None:
        for number in range(first, len(browsers), count):
            await browsers[number].sign_in(codes[number].code, open_problem=number < EARLY)

    async def everyone() -> None:
        await asyncio.gather(*map(sign_in, range(count)))

    asyncio.run(everyone())
    return browsers


@contextmanager
def _bare_site(**variables: str) -> Iterator[tuple[int, int]]:
    """Its process and its port."""
    port = free_port()

    def listens() -> bool:
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    command = [sys.executable, "-m", "benchmarks.bare_site", str(port)]
    with subprocess.Popen(command, env=environment(**variables)) as process:
        try:
            eventually(listens, "the bare site")
            yield process.pid, port
        finally:
            process.terminate()


async def _at_random(acts: Sequence[Act], seconds: float) -> list[float]:
    """At random moments, whether or not the server keeps up. The waits, shortest first."""
    rng, start = random.Random(len(acts)), time.monotonic() + 0.1
    return sorted(await asyncio.gather(*(act(start + rng.uniform(0, seconds)) for act in acts)))


def _spread(acts: Sequence[Act], seconds: float) -> list[float]:
    return asyncio.run(_at_random(acts, seconds))
