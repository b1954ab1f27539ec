import pytest
from sqlalchemy import event, func, select
from sqlalchemy.exc import IntegrityError, OperationalError

from stoika.classroom.coursework import issuing, submissions
from stoika.classroom.database import writing
from stoika.classroom.marking import classmates, marks
from stoika.classroom.marking.summaries import changing_marks
from stoika.classroom.models import Mark
from stoika.classroom.people import students
from stoika.classroom.reports import gradebook
from stoika.classroom.reports.standings import Standing
from tests.support.classes import at_once, entry, make_class, submit_key, submit_nonsense
from tests.support.jobs import Killed, killed


def marked(session, submission):
    marks.mark_submission(session, submission.id)
    return submission


def test_a_submission_delivered_many_times_gets_one_mark(database, session):
    submission = submit_key(session, make_class(session).variant(session))
    assert (
        at_once(database, lambda own, _: marks.mark_submission(own, submission.id), 3) == [None] * 3
    )
    assert session.scalars(select(Mark.score)).all() == [1]


def test_the_database_refuses_a_second_current_mark(session):
    submission = marked(session, submit_key(session, make_class(session).variant(session)))
    with pytest.raises(IntegrityError), writing(session):
        session.add(Mark(submission_id=submission.id, score=0, stored={}))
    with writing(session), changing_marks(session, [submission.issued_variant_id]):
        submission.mark.superseded_at = submission.received_at
        session.flush()
        session.add(Mark(submission_id=submission.id, score=0, stored={}))
    session.expire_all()
    assert (submission.mark.score, session.scalar(select(func.count(Mark.id)))) == (0, 2)


def test_a_submission_that_breaks_the_grader_blocks_nothing(session, monkeypatch):
    group = make_class(session, attempts=1)
    issued = group.variant(session)
    with monkeypatch.context() as patch:
        patch.setattr(marks, "grade", lambda *arguments: 1 / 0)
        broken = marked(session, submit_nonsense(session, issued))
    assert (broken.state, broken.mark) == ("set_aside", None)
    assert marked(session, submit_key(session, issued)).mark.score == 1
    book = gradebook.assignment_gradebook(session, group.assignment)
    assert book.standings(group.students[0], group.assignment)[0].set_aside == 1


def test_a_late_joiners_key_is_recognised_but_not_shown_to_the_copier(session):
    group = make_class(session)
    issued = group.variant(session)
    assert marked(session, submit_nonsense(session, issued)).mark.resembles is None
    [late] = students.enrol(session, group.course, [entry("Zoe Late")]).added
    issuing.catch_up(session, group.course)
    key = issuing.variants_of(session, group.assignment, late.student)[0].variant.key
    copied = marked(session, submissions.submit(session, issued, key, "en"))
    assert copied.mark.resembles is late.student
    assert copied.mark.result("en").resembles is None


def test_the_class_is_read_only_on_suspicion_and_a_failure_sets_nothing_aside(session, monkeypatch):
    def unreachable(*arguments):
        raise OperationalError("", {}, Exception())

    group = make_class(session, size=2)
    issued, neighbours = group.variant(session), group.variant(session, 1)
    with monkeypatch.context() as patch:
        patch.setattr(classmates, "_read", unreachable)
        assert marked(session, submit_key(session, issued)).mark.score == 1
        copied = submissions.submit(session, issued, neighbours.variant.key, "en")
        with pytest.raises(OperationalError):
            marked(session, copied)
    assert copied.state == "waiting"
    assert marked(session, copied).mark.resembles is neighbours.student


def test_every_page_of_keys_is_read_past_a_damaged_variant(session, monkeypatch):
    monkeypatch.setattr(classmates, "_PAGE", 2)
    group = make_class(session, size=5)
    issued, damaged, last = (group.variant(session, n) for n in (0, 1, 4))
    with writing(session, damaged):
        damaged.stored = damaged.stored | {"steps": [{"name": "K"}]}
    copied = marked(session, submissions.submit(session, issued, last.variant.key, "en"))
    assert copied.mark.resembles is last.student


def test_the_gradebook_counts_the_best_attempt(session):
    group = make_class(session, problems=2)
    marked(session, submit_key(session, group.variant(session)))
    marked(session, submit_nonsense(session, group.variant(session)))
    submit_key(session, group.variant(session, problem=1))
    book = gradebook.course_gradebook(session, group.course)
    assert [book.total(student, group.assignment) for student in book.students] == [50, None]
    assert book.standings(group.students[0], group.assignment) == [
        Standing(score=1, submissions=2),
        Standing(submissions=1, waiting=1),
    ]
    assert (
        gradebook.student_gradebook(session, group.students[0]).total(
            group.students[0], group.assignment
        )
        == 50
    )


def test_the_gradebooks_queries_do_not_grow_with_the_class(database, session):
    queries = []
    event.listen(database.engine, "before_cursor_execute", lambda *details: queries.append(1))
    counts = []
    for size, problems in ((1, 1), (4, 2)):
        group = make_class(session, size, problems)
        for student in range(size):
            marked(session, submit_key(session, group.variant(session, student)))
        queries.clear()
        with database.session() as fresh:
            book = gradebook.course_gradebook(fresh, group.course)
            assert all(book.total(student, book.assignments[0]) for student in book.students)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_submissions_marked_together_are_each_judged_alone(session, monkeypatch):
    def grade(variant, answers, *rest, real=marks.grade):
        assert variant.givens != broken.issued_variant.variant.givens
        return real(variant, answers, *rest)

    group = make_class(session, size=3, problems=2)
    first = submit_nonsense(session, group.variant(session))
    second, other, broken = (
        submit_key(session, group.variant(session, *at)) for at in ((0, 0), (1, 1), (2, 0))
    )
    earlier = marked(session, submit_key(session, group.variant(session, 1, 0)))
    sent = [second, broken, earlier, first, other, second]
    monkeypatch.setattr(marks, "grade", grade)
    marks.mark_submission(session, *(submission.id for submission in sent), 10**6)
    assert [one.mark and one.mark.score for one in sent] == [1, None, 1, 0, 1, 1]
    assert (broken.state, session.scalar(select(func.count(Mark.id)))) == ("set_aside", 4)


def test_a_plug_in_that_ends_the_worker_keeps_no_other_mark_waiting(session, monkeypatch):
    def grade(variant, *rest, real=marks.grade):
        return (killed if variant.givens == fatal_givens else real)(variant, *rest)

    group = make_class(session, problems=2)
    fatal, other = (submit_key(session, group.variant(session, 0, at)) for at in (0, 1))
    fatal_givens = fatal.issued_variant.variant.givens
    with writing(session):
        group.assignment.problems[0].problem = "a-plug-in"
    monkeypatch.setattr(marks, "grade", grade)
    with pytest.raises(Killed):
        marks.mark_submission(session, fatal.id, other.id)
    assert (fatal.state, other.mark.score) == ("waiting", 1)
