"""Two writers who meet, step by step. SQLite takes one at a time, so most need PostgreSQL."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import text

from stoika.classroom.background.chunks import joined_or_new
from stoika.classroom.coursework import drafts, reissuing
from stoika.classroom.database import Database, writing
from stoika.classroom.marking.summaries import changing_marks
from stoika.classroom.people import removal
from stoika.phrases import InputError
from tests.support.classes import make_class, numeric_step, submit_key
from tests.support.server import eventually

on_postgresql = pytest.mark.parametrize("database", ["postgresql"], indirect=True)


def until_it_waits(session, future):
    waiting = text("SELECT count(*) FROM pg_locks WHERE NOT granted")
    eventually(lambda: future.done() or session.scalar(waiting), "the other writer")


def reissue(database, group, problem):
    with database.session() as session:
        assignment = session.get_one(type(group.assignment), group.assignment.id)
        seen = reissuing.last_number(session, assignment)
        chosen = [assignment.problems[problem]]
        return reissuing.reissue(session, assignment, group.instructor, chosen, seen)


@on_postgresql
def test_a_reissue_and_a_regrade_do_not_deadlock(database, session):
    group = make_class(session, problems=2)
    submit_key(session, group.variant(session, 1, 1))
    reissue(database, group, 1)
    # The first student's variant now has the later id. A regrade's chunk locks them by id.
    later, earlier = (group.variant(session, student, 1).id for student in (0, 1))
    with ThreadPoolExecutor(1) as pool, writing(session), changing_marks(session, [earlier]):
        reissued = pool.submit(reissue, database, group, 0)
        until_it_waits(session, reissued)
        with changing_marks(session, [later]):
            pass
    assert reissued.result() == 2


@on_postgresql
def test_a_removal_sees_a_job_that_is_just_being_started(database, session):
    group = make_class(session)

    def remove():
        with database.session() as other:
            removal.remove_student(other, other.merge(group.students[0]), group.instructor)

    with ThreadPoolExecutor(1) as pool, writing(session, group.assignment):
        joined_or_new(session, group.assignment, "sheets", {})
        removed = pool.submit(remove)
        until_it_waits(session, removed)
    with pytest.raises(InputError, match="under way"):
        removed.result()


def test_a_draft_for_a_variant_that_was_reissued_meanwhile_is_refused(database, session):
    group = make_class(session, size=1)
    issued = group.variant(session)
    entries = {numeric_step(issued).name: drafts.Entry("1", drafts.stamp())}
    reissue(database, group, 0)
    with pytest.raises(InputError, match="removed or replaced"):
        drafts.save(session, issued, entries)


@pytest.mark.parametrize("settings", ["postgresql"], indirect=True)
def test_many_threads_share_a_bounded_number_of_connections(settings):
    def backend(_number):
        with database.session() as session:
            return session.scalar(text("SELECT pg_backend_pid(), pg_sleep(0.02)"))

    with closing(Database(settings.database_url, 4)) as database, ThreadPoolExecutor(16) as pool:
        assert len(set(pool.map(backend, range(48)))) <= 4
