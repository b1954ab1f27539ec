import socket
import threading
from dataclasses import replace
from datetime import timedelta
from unittest.mock import Mock

import pytest

from stoika.classroom.background import heartbeats
from stoika.classroom.database import Database, writing
from stoika.classroom.marking import marks
from stoika.classroom.models import Heartbeat
from stoika.classroom.site import rates
from stoika.tasks.health import Health, check_health
from stoika.tasks.queue import Queue
from stoika.tasks.scheduler import Scheduler
from stoika.tasks.work import sweep
from stoika.tasks.worker import PromptConsumer
from tests.support.classes import make_class, submit_key
from tests.support.databases import contents
from tests.support.server import eventually


@pytest.fixture
def dead_queue(settings):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        yield Queue(replace(settings, broker_url=f"redis://127.0.0.1:{deaf.getsockname()[1]}"))


def test_a_dead_queue_fails_no_request(dead_queue, caplog):
    dead_queue.mark(1)
    assert eventually(lambda: "queue is unreachable" in caplog.text)


def test_a_hanging_queue_holds_up_no_request_and_keeps_the_order(settings):
    queue, released, sent = Queue(settings), threading.Event(), []
    queue.celery = Mock(
        send_task=lambda task, ids, **options: released.wait(60) and sent.extend(ids)
    )
    queue.mark(1)
    queue.run_job(2)
    assert sent == []
    released.set()
    assert eventually(lambda: sent == [1, 2])


def test_a_message_that_meets_a_dead_connection_is_sent_again(settings):
    queue = Queue(settings)
    queue.celery = Mock(**{"send_task.side_effect": [TimeoutError, None, None]})
    queue.mark(1)
    queue.run_job(2)
    eventually(lambda: queue.celery.send_task.call_count == 3, patience=5)
    assert [call.args[1] for call in queue.celery.send_task.call_args_list] == [[1], [1], [2]]


def test_a_rush_of_submissions_shares_messages_of_bounded_size(settings):
    queue, released, sent = Queue(settings), threading.Event(), []
    queue.celery = Mock(
        send_task=lambda task, ids, **options: released.wait(60) and sent.append(ids)
    )
    queue.run_job(0)
    for submission_id in range(1, 121):
        queue.mark(submission_id)
    released.set()
    eventually(lambda: len(sent) == 4)
    assert sent == [[0], [*range(1, 51)], [*range(51, 101)], [*range(101, 121)]]


def test_a_workers_pauses_do_not_grow_while_the_queue_is_down(dead_queue, monkeypatch, caplog):
    pauses, connection = [], dead_queue.celery.connection_for_read()
    monkeypatch.setattr("kombu.utils.functional.sleep", pauses.append)
    connection._connection_factory = Mock(side_effect=[ConnectionRefusedError] * 50 + [Mock()])
    PromptConsumer.ensure_connected(Mock(), connection)
    assert sum(pauses) == 50 and caplog.text.count("queue is unreachable") == 1


def test_the_sweep_requeues_only_what_is_overdue_and_only_once(database, session):
    group = make_class(session, size=3)
    lost, done, _fresh = (submit_key(session, group.variant(session, n)) for n in range(3))
    marks.mark_submission(session, done.id)
    with writing(session):
        lost.queued_at = done.queued_at = lost.queued_at - timedelta(hours=2)
    queue = Mock()
    for _ in range(2):
        sweep(database, queue, "marking", timedelta(hours=1))
    queue.mark.assert_called_once_with(lost.id)


def test_the_scheduler_fills_no_queue_that_nobody_serves(settings, session):
    lost = submit_key(session, make_class(session).variant(session))
    with writing(session):
        lost.queued_at -= timedelta(hours=2)
    scheduler = Scheduler(settings)
    scheduler._queue = queue = Mock()
    scheduler.make_round()
    queue.mark.assert_not_called()
    heartbeats.beat(session, "a", "marking")
    scheduler.make_round()
    queue.mark.assert_called_once_with(lost.id)


def test_the_scheduler_sweeps_old_counts_of_tries(settings, database, session):
    rates.take(session, rates.Limit("tries", 1, timedelta(0)), "key")
    Scheduler(settings).make_round()
    assert contents(database)["rate_counts"] == []


def test_a_health_check_counts_only_this_machine(session):
    heartbeats.beat(session, "jobs-1@another-machine", "jobs")
    heartbeats.beat(session, heartbeats.new_name("marking"), "marking")
    assert heartbeats.lanes_served_here(session) == {"marking"}


def test_health_tells_its_parts_apart(settings, database, session, dead_queue):
    queue = Queue(settings)
    heartbeats.beat(session, "s", "scheduler")
    heartbeats.beat(session, "a", "marking")
    assert check_health(database, queue) == Health(
        database=True, queue=True, worker=False, scheduler=True
    )
    heartbeats.beat(session, "b", "jobs")
    assert check_health(database, queue).ok
    assert check_health(database, dead_queue) == Health(
        database=True, queue=False, worker=True, scheduler=True
    )
    absent = Database(f"sqlite:///{settings.data}/absent/stoika.db")
    assert check_health(absent, queue) == Health(
        database=False, queue=True, worker=False, scheduler=False
    )
    with writing(session):
        session.get(Heartbeat, "a").seen_at -= timedelta(minutes=1)
    assert not check_health(database, queue).worker
