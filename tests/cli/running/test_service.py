"""`stoika serve` and `stoika worker` as real processes."""

import json
import shutil
import signal
import socket
import subprocess
from dataclasses import replace
from pathlib import Path

import psutil
import pytest
from sqlalchemy import select

from stoika.classroom.background import jobs
from stoika.classroom.models import Heartbeat
from stoika.classroom.people import instructors
from stoika.classroom.site import tallies
from stoika.cli.running.embedded_queue import private_folder, start_queue
from stoika.cli.running.supervisor import Supervisor
from stoika.tasks.queue import Queue
from tests.deployment.metrics import TOKEN
from tests.support.backing_servers import Redis, free_port, needs_redis, needs_valkey
from tests.support.classes import make_class, submit_key
from tests.support.server import STOIKA, Command, Server, environment, eventually
from tests.support.systems import posix_only


def family(command):
    return psutil.Process(command.process.pid).children(recursive=True)


def member(command, word):
    """The process under a guard whose command line has this word."""
    guards = psutil.Process(command.process.pid).children()
    return next(guard for guard in guards if word in " ".join(guard.cmdline())).children()[0]


def alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def queue_socket(server):
    arguments = member(server, "valkey-server").parent().cmdline()
    return Path(arguments[arguments.index("--unixsocket") + 1])


def settled(session, row):
    eventually(lambda: session.refresh(row) or row.state not in ("waiting", "running"), "a worker")
    return row


def refusal(folder, *arguments, **variables):
    run = subprocess.run(
        [*STOIKA, *arguments],
        cwd=folder,
        env=environment(**variables),
        capture_output=True,
        text=True,
        timeout=90,
    )
    assert run.returncode and "Traceback" not in run.stderr
    return run.stderr


@needs_valkey
def test_start_work_and_stop(tmp_path, settings, session):
    with Server(tmp_path) as server:
        token = server.setup_url.rpartition("/")[2]
        assert instructors.setup_is_open(session, token)
        eventually(lambda: server.health()[0] == 200, "health")
        assert "already running" in refusal(tmp_path, "serve", "--data", "data", "--port", "0")

        group, path = make_class(session), queue_socket(server)
        assert path.parent.stat().st_mode & 0o077 == 0
        queue = Queue(replace(settings, broker_url=f"redis+socket://{path}"))
        # With the printing worker frozen in front of a job, marking goes on.
        printer = member(server, "worker_process jobs")
        printer.suspend()
        job = jobs.request_print(session, group.assignment, "sheets", server.url)
        queue.run_job(job.id)
        submission = submit_key(session, group.variant(session))
        queue.mark(submission.id)
        assert settled(session, submission).mark.score == 1
        printer.resume()
        assert settled(session, job).output.startswith(b"%PDF")

        member(server, "worker_process marking").kill()
        unannounced = submit_key(session, group.variant(session, 1))
        assert settled(session, unannounced).mark.score == 1

        processes = family(server)
        assert server.stop(signal.SIGINT) == 0
    assert not any(map(alive, processes)) and not path.parent.exists()
    assert token not in server.log and "Traceback" not in server.log


@needs_valkey
def test_a_killed_server_leaves_nothing_in_the_way_of_the_next(tmp_path, session):
    group = make_class(session)
    with Server(tmp_path) as first:
        assert first.setup_url is None
        processes, folder = family(first), queue_socket(first).parent
        first.stop(signal.SIGKILL)
    shutil.rmtree(folder)
    submission = submit_key(session, group.variant(session))
    with Server(tmp_path, port=first.port) as second:
        assert not any(map(alive, processes))
        assert settled(session, submission).mark.score == 1
        assert second.stop() == 0


@needs_valkey
def test_site_processes_share_the_port_and_one_scheduler(tmp_path, session):
    def heartbeats(lane):
        return session.scalars(select(Heartbeat.worker).filter_by(lane=lane)).all()

    with Server(tmp_path, STOIKA_SITE_PROCESSES="2") as server:
        eventually(lambda: len(heartbeats("jobs")) == 2 and server.health()[0] == 200, "workers")
        sites = member(server, "site_process").children()
        assert (len(sites), len(heartbeats("marking")), len(heartbeats("scheduler"))) == (2, 1, 1)
        scheduling = next(s for s in sites if any("scheduler" in f.path for f in s.open_files()))
        scheduling.kill()
        eventually(lambda: len(heartbeats("scheduler")) == 2, "another process to take over")
        eventually(lambda: len(member(server, "site_process").children()) == 2, "a new process")
        assert server.health()[0] == 200
        processes = family(server)
    assert not any(map(alive, processes))


def test_the_memory_queue_marks_and_prints(tmp_path, session):
    group = make_class(session)
    submission = submit_key(session, group.variant(session))
    job = jobs.request_print(session, group.assignment, "key", "https://stoika.example.edu")
    with Server(tmp_path, STOIKA_BROKER_URL="memory://", STOIKA_SITE_PROCESSES="2") as server:
        assert settled(session, submission).mark.score == 1
        assert settled(session, job).state == "done"
        assert server.health()[0] == 200


@pytest.fixture(
    params=[
        pytest.param("embedded", marks=needs_valkey),
        pytest.param("redis-server", marks=needs_redis),
    ]
)
def shared_queue(request, tmp_path):
    if request.param == "embedded":
        with private_folder() as folder, Supervisor(environment()) as supervisor:
            yield start_queue(supervisor, folder)
    else:
        port = free_port()
        with Redis(tmp_path, port, "--port", str(port)):
            yield f"redis://127.0.0.1:{port}/0"


def test_a_separate_worker_serves_a_shared_queue(tmp_path, settings, session, shared_queue):
    submission = submit_key(session, make_class(session).variant(session))
    variables = {"STOIKA_DATA": str(settings.data), "STOIKA_BROKER_URL": shared_queue}
    with Command(tmp_path, "worker", **variables) as worker:
        assert settled(session, submission).mark.score == 1
        assert worker.stop() == 0


@posix_only
def test_a_busy_port_is_refused_even_if_it_could_be_shared(tmp_path):
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as listener:
        port = listener.getsockname()[1]
        assert f"Port {port} is in use" in refusal(tmp_path, "serve", "--port", str(port))


@pytest.mark.parametrize("part", ["worker", "scheduler", "serve --site-only"])
def test_a_separate_part_needs_a_shared_queue(tmp_path, part):
    assert "STOIKA_BROKER_URL" in refusal(tmp_path, *part.split())
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("language", "word"), [("en", "must be"), ("ru", "должно быть")])
def test_an_unknown_log_format_is_refused(tmp_path, language, word):
    said = refusal(tmp_path, "serve", STOIKA_LOG_FORMAT="xml", STOIKA_LANGUAGE=language)
    assert f"STOIKA_LOG_FORMAT {word}" in said


def test_json_logs_hold_no_way_in_and_a_stop_loses_no_counts(tmp_path, session):
    variables = {"STOIKA_LOG_FORMAT": "json", "STOIKA_METRICS_TOKEN": TOKEN}
    with Server(tmp_path, STOIKA_BROKER_URL="memory://", **variables) as server:
        server.health()
    said = [json.loads(line)["message"] for line in (server.output + server.log).splitlines()]
    assert said[0] == f"Stoika is running at {server.url}"
    assert server.setup_url is None and "setup-link" in server.output
    # The other is the server's own, which waited for the site to start.
    assert sum(b.events for b in tallies.totals(session, tallies.REQUESTS)["site.health GET"]) >= 2
