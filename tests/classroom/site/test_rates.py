from datetime import timedelta

from sqlalchemy import event, select

from stoika.classroom.models import RateCount, now
from stoika.classroom.site import rates
from tests.support.classes import at_once

THREE = rates.Limit("tries", 3, timedelta(minutes=1))


def move_clock(monkeypatch, seconds):
    monkeypatch.setattr(rates, "now", lambda: now() + timedelta(seconds=seconds))


def test_tries_made_at_once_gain_nothing(database):
    taken = at_once(database, lambda session, _index: rates.take(session, THREE, "a"), 8)
    assert sorted(taken) == [False] * 5 + [True] * 3


def test_a_period_runs_from_its_first_try(session, monkeypatch):
    taken = []
    for seconds in (0, 40, 40, 40, 61, 62, 110, 110, 125):
        move_clock(monkeypatch, seconds)
        taken.append(rates.take(session, THREE, "a"))
    assert taken == [True, True, True, False, True, True, True, False, True]


def test_refused_tries_and_an_idle_sweep_only_read(database, session):
    assert all(rates.take(session, THREE, "a") for _ in range(3))
    statements = []
    event.listen(database.engine, "before_cursor_execute", lambda *run: statements.append(run[2]))
    assert not any(rates.take(session, THREE, "a") for _ in range(5))
    rates.forget_ended(session)
    assert {statement.split()[0] for statement in statements} == {"SELECT"}


def test_the_sweep_takes_only_what_has_ended(session, monkeypatch):
    rates.take(session, THREE, "old")
    move_clock(monkeypatch, 61)
    rates.take(session, THREE, "new")
    rates.forget_ended(session)
    assert session.scalars(select(RateCount.key)).all() == ["new"]
