"""A class's PDF, shared among workers."""

import re
from datetime import timedelta

import pytest
from sqlalchemy import func, select

from stoika.classroom.background import jobs, pieces
from stoika.classroom.coursework import class_printing
from stoika.classroom.database import writing
from stoika.classroom.models import Job, JobPiece
from tests.support.classes import at_once, make_class
from tests.support.jobs import Killed, finish, killed
from tests.support.pdfs import page_texts

SITE = "https://stoika.example.edu"


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(class_printing, "CHUNK_VARIANTS", 2)
    monkeypatch.setattr(pieces, "PIECE_BYTES", 3000)


@pytest.fixture
def group(session):
    return make_class(session, size=5)


def request(session, group, kind="key"):
    return jobs.request_print(session, group.assignment, kind, SITE)


def file_of(database, job_id):
    with database.session() as session:
        sent, length = pieces.output_of(session, session.get(Job, job_id), database.session)
    pdf = b"".join(sent)
    assert len(pdf) == length
    return pdf


def in_one_turn(session, group, kind="key"):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(class_printing, "CHUNK_VARIANTS", 100)
        return finish(session, request(session, group, kind).id).output


def up_to_the_binding(session, job):
    for _turn in range(4):
        jobs.run_job(session, job.id, "first")
    assert (job.state, job.done, job.size) == ("running", 5, 5)


def stored_bytes(session):
    return session.scalar(select(func.sum(func.length(JobPiece.data))))


@pytest.mark.parametrize("kind", ["sheets", "key", "solutions", "forms"])
def test_workers_side_by_side_make_the_file_that_one_would(database, session, group, kind):
    job = request(session, group, kind)
    jobs.run_job(session, job.id, "first")
    turns = at_once(database, lambda own, n: [jobs.run_job(own, job.id, f"{n}") for _ in "abcd"], 3)
    assert all(isinstance(taken, list) for taken in turns)
    pdf = file_of(database, job.id)
    assert stored_bytes(session) == len(pdf)
    names = re.findall(r"Student \d+", " ".join(page_texts(pdf)))
    assert list(dict.fromkeys(names)) == [f"Student 0{number}" for number in range(5)]
    assert pdf == in_one_turn(session, group, kind)


def test_workers_that_die_in_a_chunk_and_in_the_binding_spoil_nothing(database, session, group):
    job = request(session, group, "sheets")
    for dying in ((class_printing, "part_of"), (class_printing.VOLUMES["sheets"], "finish")):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(*dying, killed)
            with pytest.raises(Killed):
                finish(session, job.id)
        assert jobs.overdue_jobs(session, timedelta(minutes=1)) == [job.id]
    assert session.scalar(select(func.count(JobPiece.file.distinct()))) == 2
    assert finish(session, job.id).state == "done"
    pdf = file_of(database, job.id)
    assert pdf == in_one_turn(session, group, "sheets") and stored_bytes(session) == len(pdf)


def test_a_binder_that_was_taken_for_dead_adds_nothing(database, session, group, monkeypatch):
    job = request(session, group)
    up_to_the_binding(session, job)

    def overtaken(volume, end=class_printing.VOLUMES["key"].finish):
        monkeypatch.undo()
        with database.session() as other:
            jobs.give_up_claims(other, "slow")
            finish(other, job.id)
        monkeypatch.setattr(pieces, "PIECE_BYTES", 100)
        end(volume)

    monkeypatch.setattr(class_printing.VOLUMES["key"], "finish", overtaken)
    jobs.run_job(session, job.id, "slow")
    assert file_of(database, job.id) == in_one_turn(session, group)


def test_settings_that_change_meanwhile_are_not_mixed_in(database, session, group):
    expected, job = in_one_turn(session, group, "sheets"), request(session, group, "sheets")
    for _turn in range(2):
        jobs.run_job(session, job.id, "worker")
    with writing(session):
        group.assignment.paper, group.assignment.title = "letter", "Renamed"
    assert file_of(database, finish(session, job.id).id) == expected


@pytest.mark.parametrize(("broken", "printed"), [((0, 1, 4), {"02", "03"}), (range(5), None)])
def test_students_whose_pages_fail_are_named(database, session, group, broken, printed):
    variants = [group.variant(session, index) for index in broken]
    with writing(session):
        for issued in variants:
            issued.stored = {}
    job = finish(session, request(session, group).id)
    faults = " ".join(fault.plain("en") for fault in jobs.faults_of(session, job))
    assert re.findall(r"Student 0(\d)", faults) == [str(index) for index in broken]
    if printed:
        text = " ".join(page_texts(file_of(database, job.id)))
        assert set(re.findall(r"Student (\d+)", text)) == printed
    else:
        assert "Student 00" in job.failure.plain("en") and stored_bytes(session) is None
