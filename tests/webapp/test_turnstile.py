import threading
from datetime import timedelta

from stoika.classroom.database import writing
from stoika.classroom.models import now
from stoika.webapp import turnstile
from tests.support.site import HTMX, words


def test_answers_that_wait_their_turn_past_the_deadline_are_on_time(course, monkeypatch):
    class SlowTurn:
        def acquire(self, timeout):
            if course.assignment.deadline_at is None:
                with writing(course.session):
                    course.assignment.deadline_at, course.assignment.late_days = now(), 0

    student, answers = course.as_student(), course.right_answers()
    monkeypatch.setattr(turnstile, "_turn", SlowTurn())
    assert student.send(course.problem_url, answers, headers=HTMX).status_code == 200
    (attempt,) = course.issued().submissions
    assert timedelta(0) < course.assignment.deadline_at - attempt.received_at


def test_with_no_place_left_to_wait_the_reply_tells_the_page_to_poll(course, monkeypatch):
    monkeypatch.setattr(turnstile, "_places_aside", threading.Semaphore(0))
    monkeypatch.setattr(turnstile, "time", None)
    reply = course.as_student().send(course.problem_url, course.right_answers(), headers=HTMX)
    assert "are being marked" in words(reply) and "hx-get" in reply.text
