from contextlib import closing
from datetime import timedelta

import pytest
from sqlalchemy import update

from stoika.classroom import backups
from stoika.classroom.coursework import assignments, scheduling
from stoika.classroom.coursework.rules import Rules
from stoika.classroom.database import Database
from stoika.classroom.lti import keys, scores
from stoika.classroom.marking import overrides
from stoika.classroom.models import Act, LtiRegistration, Mark, now
from tests.support.classes import at_once
from tests.support.databases import on_both_databases
from tests.support.site import words


@pytest.fixture
def sweep(link, database, monkeypatch):
    """Moves the clock on, then does the parts of the sweep and the worker."""
    link.launch("a")
    link.launch("b")
    moment = [now()]
    monkeypatch.setattr(scores, "now", lambda: moment[0])

    def run(seconds=60):
        moment[0] += timedelta(seconds=seconds)
        with database.session() as session:
            for column_id in scores.due_columns(session):
                scores.post_owed(session, link.transport, column_id)
        return link.lms.given()

    return run


def give(link, percent, student=0):
    course = link.course
    overrides.give(link.session, course.issued(student), course.instructor, percent, "Defence")


def status(link):
    return words(link.course.as_instructor().get(link.page))


def test_each_change_of_the_total_is_posted_once(link, session, sweep):
    course = link.course
    assert sweep() == []
    course.as_student().send(course.problem_url, course.right_answers())
    course.mark_queued()
    assert sweep() == sweep() == [("a", 100)]
    give(link, 62.5)
    give(link, 0, student=1)
    assert sorted(sweep()[1:]) == [("a", 62.5), ("b", 0)]
    overrides.remove(session, course.issued(1), course.instructor)
    assert sweep()[3:] == sweep()[3:] == [("b", None)]
    first = link.lms.posts[0]
    assert (first["scoreMaximum"], first["gradingProgress"]) == (100, "FullyGraded")
    assert first["https://canvas.instructure.com/lti/submission"] == {"new_submission": False}


@on_both_databases
def test_any_change_of_a_total_ends_an_idle_columns_wait(link, session):
    course = link.course
    student = course.app.test_client()
    link.launch("a", student)
    (column,) = scores.columns_of(session, link.context)

    def pass_a_quiet_day():
        """The launch was yesterday, and the next comparison is ten minutes off."""
        session.refresh(column)
        column.active_at, column.due_at = now() - timedelta(days=1), now() + timedelta(minutes=10)
        for stamp in (Act.done_at, Mark.marked_at):
            session.execute(update(stamp.class_).values({stamp: now() - timedelta(days=2)}))
        session.commit()
        assert scores.due_columns(session) == []

    late = Rules(deadline_at=now() - timedelta(hours=1), late_days=None, late_penalty=20)
    changes = {
        100: lambda: (
            student.send(course.problem_url, course.right_answers()),
            course.mark_queued(),
        ),
        80: lambda: scheduling.set_rules(session, course.assignment, course.instructor, late),
        62.5: lambda: give(link, 62.5),
    }
    for total, change in changes.items():
        pass_a_quiet_day()
        change()
        assert scores.due_columns(session) == [column.id]
        scores.post_owed(session, link.transport, column.id)
        assert link.lms.given()[-1] == ("a", total)


def test_two_scores_in_one_second_both_reach_moodle(link, session, sweep):
    (column,) = scores.columns_of(session, link.context)
    for percent in (10, 20, 30):
        give(link, percent)
        scores.post_owed(session, link.transport, column.id)
    assert link.lms.given() == [("a", 10), ("a", 20), ("a", 30)]


def test_a_task_delivered_twice_posts_once(link, database, session, sweep):
    (column,) = scores.columns_of(session, link.context)
    give(link, 10)
    turns = at_once(database, lambda own, _: scores.post_owed(own, link.transport, column.id), 3)
    assert (turns, link.lms.given()) == ([False] * 3, [("a", 10)])


def test_nothing_is_posted_before_feedback_is_due(link, session, sweep):
    link.course.assignment.feedback_time = "with_solutions"
    session.commit()
    give(link, 80)
    assert sweep() == []
    assert "Held until students may see their marks: 1" in status(link)
    assignments.release_solutions(session, link.course.assignment)
    assert sweep() == [("a", 80)]


def test_a_failed_post_is_shown_and_retried_after_longer_pauses(link, sweep):
    link.lms.statuses["a"] = 503
    give(link, 80)
    assert sweep() == sweep(5) == []
    assert "Sent: 0. Pending: 1." in status(link)
    assert "status 503" in status(link)
    marks = f"/courses/{link.course.row.id}/marks"
    assert "not reached the LMS yet: 1" in words(link.course.as_instructor().get(marks))
    link.lms.statuses.clear()
    assert sweep(5) == []
    assert sweep(5) == [("a", 80)]
    assert "Sent: 1. Pending: 0." in status(link)
    assert "not reached" not in words(link.course.as_instructor().get(marks))


@pytest.mark.parametrize(("reply", "shown"), [(422, "Refused by the LMS"), (307, "status 307")])
def test_one_students_failure_holds_up_nobody_else(link, sweep, reply, shown):
    link.lms.statuses["b"] = reply
    give(link, 80)
    give(link, 70, student=1)
    sweep()
    assert sweep() == [("a", 80)]
    assert shown in status(link)


def test_a_post_whose_reply_was_lost_is_put_right(link, sweep):
    give(link, 50)
    sweep()
    link.lms.statuses["a"] = 504
    give(link, 90)
    sweep()
    link.lms.statuses.clear()
    give(link, 50)
    assert sweep() == [("a", 50), ("a", 90), ("a", 50)]


def test_the_key_survives_a_backup(link, database, tmp_path):
    path = tmp_path / "backup.zip"
    with path.open("wb") as file:
        backups.write_backup(database, file)
    with closing(Database(f"sqlite:///{tmp_path}/restored.db")) as restored:
        backups.restore_backup(restored, path, backups.check_backup(path))
        with restored.session() as session:
            published = keys.public_jwk(session.get(LtiRegistration, link.registration.id))
    assert {"keys": [published]} == link.lms.registration.get_tool_key_set()
