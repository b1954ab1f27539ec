import io
from datetime import timedelta

import pdfplumber
import pytest

from stoika.classroom import heartbeats, jobs, papers, students
from stoika.classroom.database import writing
from stoika.phrases import InputError
from tests.support.classes import entry, make_class

SITE = "https://stoika.example.edu"
MINUTE = timedelta(minutes=1)


class Killed(BaseException):
    pass


def killed(*arguments):
    raise Killed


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
    group = make_class(session)
    monkeypatch.setattr(papers, "sheets_pdf", lambda title, printed, language: printed)
    printed = papers.class_pdf(session, "sheets", group.assignment, SITE + "/")
    assert [paper.url for paper in printed] == [f"{SITE}/a/{group.assignment.id}"] * 2


def test_there_is_nothing_to_print_for_a_draft_or_an_empty_class(session):
    with pytest.raises(InputError, match="Issue the assignment"):
        jobs.request_print(session, make_class(session, issued=False).assignment, "key", SITE)
    with pytest.raises(InputError, match="no students"):
        jobs.request_print(session, make_class(session, size=0).assignment, "key", SITE)


def test_a_failure_is_reported(session, monkeypatch):
    job = jobs.request_print(session, make_class(session).assignment, "key", SITE)
    monkeypatch.setattr(jobs, "class_pdf", lambda *arguments: 1 / 0)
    assert (run(session, job).state, job.output) == ("failed", None)
    assert "could not be made" in job.failure.plain("en")


def test_a_job_whose_worker_dies_is_tried_again_but_not_for_ever(session, monkeypatch):
    job = jobs.request_print(session, make_class(session).assignment, "key", SITE)
    monkeypatch.setattr(jobs, "class_pdf", killed)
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
    with writing(session):
        job.created_at -= timedelta(hours=25)
    assert jobs.overdue_jobs(session, timedelta(0)) == []
