"""The answer form's requests, which a whole class makes at once."""

import re
import threading
from datetime import timedelta

import pytest
from sqlalchemy import event

from stoika.classroom.coursework import held_variants
from stoika.classroom.database import writing
from stoika.classroom.marking import marks
from stoika.classroom.models import now
from stoika.webapp import prompt_marks
from tests.support.databases import on_both_databases
from tests.support.site import HTMX, field_value, words


@pytest.fixture
def statements(app):
    run, engine = [], app.extensions["stoika"].database.engine
    event.listen(engine, "before_cursor_execute", lambda *details: run.append(details[2]))
    return run


@pytest.fixture
def prompt_worker(app, session):
    app.extensions["stoika"].queue.mark = lambda key: marks.mark_submission(session, key)


def test_answers_that_wait_for_the_database_past_the_deadline_are_on_time(course, monkeypatch):
    def slowly(*arguments, read=held_variants.whole):
        with writing(course.session):
            course.assignment.deadline_at, course.assignment.late_days = now(), 0
        return read(*arguments)

    student, answers = course.as_student(), course.right_answers()
    monkeypatch.setattr(held_variants, "whole", slowly)
    assert student.send(course.problem_url, answers, headers=HTMX).status_code == 200
    (attempt,) = course.issued().submissions
    assert timedelta(0) < course.assignment.deadline_at - attempt.received_at


def test_with_no_place_left_to_wait_the_reply_tells_the_page_to_poll(course, monkeypatch):
    monkeypatch.setattr(prompt_marks, "_places", threading.Semaphore(0))
    monkeypatch.setattr(prompt_marks, "time", None)
    reply = course.as_student().send(course.problem_url, course.right_answers(), headers=HTMX)
    assert "are being marked" in words(reply) and "hx-get" in reply.text


@on_both_databases
@pytest.mark.parametrize(("action", "most"), [("/readings", 1), ("/draft", 3), ("", 3)])
def test_each_request_takes_few_statements(course, statements, prompt_worker, action, most):
    student, answers = course.as_student(), course.right_answers()
    form = answers | {"csrf_token": field_value(student.get("/sign-in"), "csrf_token")}
    statements.clear()
    assert student.post(course.problem_url + action, data=form, headers=HTMX).status_code < 300
    assert 0 < len(statements) <= most


def test_a_folded_attempt_is_fetched_when_it_is_opened(course, prompt_worker):
    student, answers = course.as_student(), course.right_answers()
    reply = student.send(course.problem_url, answers, headers=HTMX)
    (address,) = re.findall(r'data-unfolds="([^"]+)"', reply.text)
    unfolded = student.get(address, headers=HTMX).text
    assert unfolded.count('data-verdict="correct"') == len(answers)
    assert unfolded.strip() in student.get(course.problem_url).text
    assert student.get(f"{course.problem_url}/attempts/2").status_code == 404
