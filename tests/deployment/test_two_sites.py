"""Two sites with data folders of their own behind nginx, while a class sends answers."""

import json
import signal
import socket
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

import psutil
from sqlalchemy import func, select

from stoika.classroom.database import Database
from stoika.classroom.models import Mark, Submission
from stoika.classroom.people import instructors, students
from stoika.classroom.schema import migrate
from tests.deployment.metrics import BEARER, TOKEN, samples
from tests.deployment.nginx import HOSTS, Nginx, needs_nginx
from tests.support.answering import address_of
from tests.support.classes import make_class, numeric_step
from tests.support.compose import SECRETS, Deployment, kill
from tests.support.proxied import Proxied
from tests.support.server import eventually
from tests.support.site import EMAIL, PASSWORD

STUDENTS, ATTEMPTS = 6, 100


class Student:
    """Never sends anything again after a failure: only the proxy may."""

    def __init__(self, port, code, issued):
        self.visitor, self.issued, self.sent = Proxied(port), issued, []
        self._path, self._step = address_of(issued), numeric_step(issued).name
        self.visitor.sign_in("/", code=code)

    def submit(self, visitor=None):
        self.sent.append({self._step: f"-{len(self.sent) + 1}"})
        self.repeat(visitor)

    def repeat(self, visitor=None):
        form = {f"answer-{self._step}": self.sent[-1][self._step]}
        reply = (visitor or self.visitor).send(self._path, form)
        # Someone signed out would be led to the front page.
        assert reply.status == 200 or reply.headers["Location"] == f"{self._path}#outcome"

    def work(self, ended):
        while not ended.wait(0.6):
            if len(self.sent) < ATTEMPTS - 10:
                self.submit()
            self.repeat()
            assert self.visitor.send(f"{self._path}/draft", {}).status == 204
            assert self.visitor.get(self._path).status == 200


@contextmanager
def rush(crowd):
    ended = threading.Event()
    with ThreadPoolExecutor(len(crowd)) as pool:
        working = [pool.submit(student.work, ended) for student in crowd]
        try:
            yield
        finally:
            ended.set()
        for student in working:
            student.result()


@contextmanager
def submissions_held(database):
    """Gives a function that counts the requests which wait, in mid-transaction, for its end."""
    waiting = "SELECT count(*) FROM pg_locks WHERE NOT granted"
    with database.engine.connect() as gate:
        gate.exec_driver_sql("BEGIN")
        gate.exec_driver_sql("LOCK TABLE submissions IN EXCLUSIVE MODE")
        yield lambda: gate.exec_driver_sql(waiting).scalar()


def requests_at(host, port):
    return sum(
        link.laddr == (host, port) and link.status == psutil.CONN_ESTABLISHED
        for link in psutil.net_connections("tcp4")
    )


def refuses(host, port):
    with socket.socket() as probe:
        return probe.connect_ex((host, port)) != 0


@needs_nginx
def test_sites_come_and_go_and_nobody_notices(tmp_path):
    variables = {"STOIKA_METRICS_TOKEN": TOKEN, "STOIKA_LOG_FORMAT": "json"}
    with Deployment(tmp_path, **variables) as deployment:
        port = deployment.port
        database = Database(deployment.settings["STOIKA_DATABASE_URL"])
        deployment.enter_context(closing(database))
        migrate(database)
        session = deployment.enter_context(database.session())
        group = make_class(session, size=STUDENTS, attempts=ATTEMPTS)
        group.instructor.email = EMAIL
        instructors.set_password(session, group.instructor, PASSWORD)
        codes = [entry.code for entry in students.reset_codes(session, group.students)]
        sites = dict(zip(HOSTS, deployment.up("site", "site", hosts=HOSTS), strict=True))
        deployment.enter_context(Nginx(port))
        crowd = [Student(port, code, group.variant(session, n)) for n, code in enumerate(codes)]
        instructor = Proxied(port)
        instructor.sign_in("/sign-in", email=EMAIL, password=PASSWORD)

        # A site is killed with submissions in its hands.
        with rush(crowd):
            with submissions_held(database) as waiting:
                eventually(lambda: waiting() == STUDENTS, "everyone's submission")
                busiest = max(HOSTS, key=lambda host: requests_at(host, port))
                kill(sites[busiest])
            [sites[busiest]] = deployment.up("site", hosts=[busiest])

        # Each is restarted in turn. The first must finish a slow request that no proxy repeats.
        first, second = HOSTS
        with ThreadPoolExecutor() as pool, submissions_held(database) as waiting:
            slow = pool.submit(crowd[0].submit, crowd[0].visitor.straight_to(first))
            eventually(lambda: waiting() == 1, "the slow request")
            sites[first].process.send_signal(signal.SIGTERM)
            eventually(lambda: refuses(first, port), "the site to take no more")
            time.sleep(3)
        slow.result()
        with rush(crowd):
            assert sites[first].stop() == 0
            deployment.up("site", "worker", hosts=[first, None])
            assert sites[second].stop() == 0
            deployment.up("site", hosts=[second])
        assert instructor.get("/courses/").status == 200

        # Limits are counted together, with Redis and without.
        def tries(address, path, form, count):
            visitor = Proxied(port, address)
            visitor.get("/sign-in")
            at = [visitor.straight_to(host) for host in HOSTS]
            return [at[number % 2].send(path, form).status for number in range(count)]

        assert tries("192.0.2.7", "/", {"code": "wrong"}, 22) == [422] * 20 + [429] * 2
        deployment.redis.kill()
        wrong = {"email": EMAIL, "password": "not this one"}
        assert tries("192.0.2.7", "/sign-in", wrong, 7) == [422] * 5 + [429] * 2
        assert Proxied(port, "192.0.2.7").send("/sign-in", wrong).status == 429
        Proxied(port, "192.0.2.8").sign_in("/sign-in", email=EMAIL, password=PASSWORD)

        for student in crowd:
            query = select(Submission.answers).filter_by(issued_variant_id=student.issued.id)
            assert session.scalars(query.order_by(Submission.number)).all() == student.sent
        sent = sum(len(student.sent) for student in crowd)
        eventually(lambda: session.scalar(select(func.count(Mark.id))) == sent, "the marks")

        # Either site reports for both, and for the worker.
        expected = {
            ("stoika_time_to_mark_seconds_count",): sent,
            ("stoika_responses_total", "429"): 5,
            ("stoika_queue_depth", "marking"): 0,
            ("stoika_up", "queue"): 0,
        }
        for host in HOSTS:
            scraper = Proxied(port, **BEARER).straight_to(host)
            eventually(lambda at=scraper: expected.items() <= samples(at.get("/metrics")).items())

        logs = deployment.logs()
        lines = [json.loads(line) for line in logs.splitlines()]
        assert {"info", "warning"} <= {line["level"] for line in lines}
        secrets = [TOKEN, PASSWORD, *codes, *(deployment.variables[name] for name in SECRETS)]
        assert [secret for secret in [*secrets, "secret key"] if secret in logs] == []
