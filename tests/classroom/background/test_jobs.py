import io
import re
from datetime import timedelta

import pdfplumber
import pytest
from sqlalchemy import select

from stoika.classroom.background import heartbeats, jobs
from stoika.classroom.coursework import class_printing, papers
from stoika.classroom.database import writing
from stoika.classroom.models import Job
from stoika.classroom.people import students
from stoika.generator.printing import paper
from stoika.phrases import InputError
from tests.support.classes import entry, make_class
from tests.support.jobs import Killed, killed

SITE = "https://stoika.example.edu"
MINUTE = timedelta(minutes=1)


def run(session, job):
    jobs.run_job(session, job.id, "worker")
    session.refresh(job)
    return job


@pytest.mark.parametrize("kind", ["sheets", "key", "solutions"])
def test_a_job_prints_the_whole_class(session, kind):
    group = make_class(session, size=1)
    job = jobs.request_print(session, group.assignment, kind, SITE)
    assert jobs.request_print(session, group.assignment, kind, SITE) is job
    students.enrol(session, group.course, [entry("Zoe Late")])
    assert run(session, job).state == "done"
    with pdfplumber.open(io.BytesIO(job.output)) as pdf:
        text = " ".join(page.extract_text() for page in pdf.pages)
    assert "Student 00" in text and "Zoe Late" in text
    assert run(session, job).starts == 1


def test_the_qr_code_holds_only_the_assignments_address(session, monkeypatch):
    group, drawn, draw = make_class(session), set(), paper.qr_code
    monkeypatch.setattr(paper, "qr_code", lambda url: drawn.add(url) or draw(url))
    papers.student_pdf("sheets", [group.variant(session)], SITE + "/")
    assert drawn == {f"{SITE}/a/{group.assignment.id}"}


def test_each_student_whose_pages_fail_is_named_and_the_rest_are_printed(session):
    group = make_class(session, size=3)
    first, last = group.variant(session, 0), group.variant(session, 2)
    with writing(session):
        first.stored, last.stored = {}, last.stored | {"givens": {}}
    job = run(session, jobs.request_print(session, group.assignment, "sheets", SITE))
    faults = [fault.plain("en") for fault in jobs.faults_of(session, job)]
    assert [re.search(r"Student \d+", fault)[0] for fault in faults] == ["Student 00", "Student 02"]
    with pdfplumber.open(io.BytesIO(job.output)) as pdf:
        text = " ".join(page.extract_text() for page in pdf.pages)
    assert set(re.findall(r"Student \d+", text)) == {"Student 01"}


def test_there_is_nothing_to_print_for_a_draft_or_an_empty_class(session):
    with pytest.raises(InputError, match="Issue the assignment"):
        jobs.request_print(session, make_class(session, issued=False).assignment, "key", SITE)
    with pytest.raises(InputError, match="no students"):
        jobs.request_print(session, make_class(session, size=0).assignment, "key", SITE)


def test_a_failure_is_reported(session, monkeypatch):
    job = jobs.request_print(session, make_class(session).assignment, "key", SITE)
    monkeypatch.setattr(class_printing, "part_of", lambda *arguments: 1 / 0)
    assert (run(session, job).state, job.output) == ("failed", None)
    assert "could not be finished" in job.failure.plain("en")


def test_a_job_whose_worker_dies_is_tried_again_but_not_for_ever(session, monkeypatch):
    job = jobs.request_print(session, make_class(session).assignment, "key", SITE)
    monkeypatch.setattr(class_printing, "part_of", killed)
    for _ in range(3):
        heartbeats.beat(session, "worker", "jobs")
        with pytest.raises(Killed):
            run(session, job)
        assert jobs.overdue_jobs(session, MINUTE) == []
        heartbeats.sign_off(session, "worker")
        assert jobs.overdue_jobs(session, MINUTE) == [job.id]
    assert "interrupted" in run(session, job).failure.plain("en")


def test_old_jobs_are_cleared_away(session):
    job = jobs.request_print(session, make_class(session).assignment, "key", SITE)
    run(session, job)
    with writing(session):
        job.queued_at -= timedelta(hours=25)
    assert jobs.overdue_jobs(session, timedelta(0)) == []
    assert session.scalars(select(Job.id)).all() == []
