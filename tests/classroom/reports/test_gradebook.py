import random
from dataclasses import replace
from datetime import timedelta

import pytest
from sqlalchemy import event

from stoika.classroom.coursework import assignments, issuing, submissions
from stoika.classroom.coursework.rules import Rules
from stoika.classroom.marking import marks, overrides
from stoika.classroom.models import Extension, now
from stoika.classroom.reports.grade_scale import GradeScale
from stoika.classroom.reports.gradebook import assignment_gradebook
from stoika.classroom.reports.insights import insights_of
from stoika.classroom.reports.mark_tables import assignment_table, course_table
from stoika.classroom.reports.standings import Standing, Trial
from tests.support.classes import make_class, numeric_step
from tests.support.gradebooks import add_attempt

HOUR = timedelta(hours=1)


def with_deadline(session, assignment, counting="best"):
    assignment.deadline_at, assignment.counting = now() - 10 * HOUR, counting
    assignment.late_days, assignment.late_penalty = 1, 25
    session.commit()
    return assignment.deadline_at


def standings(session, group, trial=None):
    session.expire_all()
    book = assignment_gradebook(session, group.assignment, trial)
    return [own[0] for own in book.class_standings(group.assignment)]


def another_assignment(session, group, problem="concepts"):
    assignment = assignments.create_assignment(session, group.course, "More", [(problem, {})])
    assignment.seed = "tests"
    issuing.issue(session, assignment)
    return assignment


def test_penalties_extensions_paper_and_manual_marks_decide_what_counts(session):
    group = make_class(session, size=5)
    deadline = with_deadline(session, group.assignment)
    late, extended, paper, manual, absent = (group.variant(session, n) for n in range(5))
    add_attempt(session, late, 0.5, deadline)
    for issued in (late, extended, manual):
        add_attempt(session, issued, 1, deadline + HOUR)
    add_attempt(session, paper, None, number=-1, state="replaced", on_paper=True)
    add_attempt(session, paper, 0.9, on_paper=True)
    session.add(
        Extension(assignment_id=group.assignment.id, student=extended.student, deadline_at=now())
    )
    overrides.give(session, manual, group.instructor, 0, "Copied")
    overrides.give(session, absent, group.instructor, 80, "Answered at the board")
    assert standings(session, group) == [
        Standing(0.75, 2, penalised=True),
        Standing(1, 1),
        Standing(0.9, 1),
        Standing(0, 1, overridden=True),
        Standing(0.8, 0, overridden=True),
    ]


def test_a_trial_shows_its_effect_and_saves_nothing(session):
    group = make_class(session)
    deadline = with_deadline(session, group.assignment)
    add_attempt(session, group.variant(session), 1, deadline - HOUR)
    rescored = add_attempt(session, group.variant(session, 1), 0.2, deadline - 5 * HOUR)
    earlier = replace(Rules.of(group.assignment), deadline_at=deadline - 2 * HOUR)
    tried = standings(session, group, Trial(earlier, scores={rescored.id: 0.4}))
    assert [one.score for one in tried] == [0.75, 0.4]
    assert [one.score for one in standings(session, group)] == [1, 0.2]


def test_the_summaries_agree_with_the_rules(session):
    """A trial takes every attempt through the rules."""
    group, rng = make_class(session, size=40), random.Random(5)
    deadline = with_deadline(session, group.assignment)
    for student in range(40):
        issued = group.variant(session, student)
        for hours in sorted(rng.choices([-3, -1, 0, 0, 1, 2, 25, 30], k=rng.randint(1, 3))):
            score = rng.random() if rng.random() < 0.9 else None
            on_paper = rng.random() < 0.1
            add_attempt(session, issued, score, deadline + hours * HOUR, on_paper=on_paper)
    found = []
    for counting, late_days in (("best", 1), ("last", 1), ("best", 3), ("last", 3)):
        group.assignment.counting, group.assignment.late_days = counting, late_days
        group.assignment.penalty_is_daily = late_days > 1
        session.commit()
        found.append(standings(session, group))
        assert found[-1] == standings(session, group, Trial())
    assert len(set(map(tuple, found))) == 4


def test_each_assignment_of_a_course_counts_its_own_attempt(session):
    group = make_class(session)
    other = another_assignment(session, group)
    other.counting = "last"
    for assignment in (group.assignment, other):
        for student, scores in zip(group.students, ((0.9, 0.2), (0.9, 0.4)), strict=True):
            [issued] = issuing.variants_of(session, assignment, student)
            for score in scores:
                add_attempt(session, issued, score)
    lines = course_table(session, group.course).lines
    assert [line.marks for line in lines] == [(90, 20), (90, 40)]


def test_the_mean_counts_missing_work_but_not_what_has_yet_to_open(database, session):
    group = make_class(session)
    add_attempt(session, group.variant(session), 0.667)
    queries, counts = [], []
    event.listen(database.engine, "before_cursor_execute", lambda *details: queries.append(1))

    def means():
        with database.session() as fresh:
            course = fresh.merge(group.course, load=False)
            queries.clear()
            table = course_table(fresh, course)
            counts.append(len(queries))
            return [line.total for line in table.lines]

    assert means() == [66.7, None]
    later = another_assignment(session, group)
    assert means() == [33.4, None]
    later.opens_at = now() + HOUR
    session.commit()
    assert means() == [66.7, None]
    assert len(set(counts)) == 1


@pytest.mark.parametrize(
    ("scale", "percent", "grade"),
    [
        ("five_point", 85.0, "5 (отлично)"),
        ("five_point", 84.9, "4 (хорошо)"),
        ("five_point", 50.0, "3 (удовлетворительно)"),
        ("five_point", 0.0, "2 (неудовлетворительно)"),
        ("five_point", None, "не явился"),
        ("pass_fail", 60.0, "зачтено"),
        ("pass_fail", 59.9, "не зачтено"),
    ],
)
def test_a_mark_on_a_threshold_reaches_the_grade(scale, percent, grade):
    assert GradeScale(scale).grade(percent).plain("ru") == grade


def send(session, issued, answers):
    marks.mark_submission(session, submissions.submit(session, issued, answers, "en").id)


def test_steps_and_slips_are_counted_by_student(session):
    group = make_class(session, size=4)
    right, mended, careless = (group.variant(session, n) for n in range(3))
    step = numeric_step(right)
    send(session, right, right.variant.key)
    for issued, powers in ((mended, [3, 0]), (careless, [3, 6])):
        for power in powers:
            value = issued.variant.steps[step.name].value * 10**power
            send(session, issued, issued.variant.key | {step.name: f"{value:f}"})
    table = assignment_table(session, group.assignment)
    first, last = insights_of(session, table), insights_of(session, table, latest=True)
    for found, correct in ((first, 1), (last, 2)):
        [tally] = [one for one in found.problems[0].steps if step.title in one.titles]
        assert tally.verdicts == {"correct": correct, "wrong": 3 - correct}
    [slip] = first.slips
    assert slip.attempts == {mended.student: 1, careless.student: 1}
    assert (sum(first.spread.counts), first.spread.unmarked, first.spread.median) == (3, 1, 100)


def test_diagnoses_are_counted_by_their_kind(session):
    group = make_class(session)
    for student, power in enumerate((1, 3)):
        issued = group.variant(session, student)
        send(session, issued, {"K": f"{issued.variant.steps['n'].value ** power - 1:.5g}"})
    [slip] = insights_of(session, assignment_table(session, group.assignment)).slips
    assert slip.message.plain("en") == "A square is lost, or a power is wrong."
    assert slip.students == group.students


def test_the_distribution_puts_an_edge_in_the_upper_bin(session):
    group = make_class(session, size=4)
    for student, percent in enumerate((0, 9.9, 10, 100)):
        overrides.give(session, group.variant(session, student), group.instructor, percent, "Oral")
    spread = insights_of(session, assignment_table(session, group.assignment)).spread
    assert spread == ([2, 1, 0, 0, 0, 0, 0, 0, 0, 1], 0, 30, 10)


def test_theory_is_counted_by_question_and_not_by_place(session):
    group = make_class(session, size=12)
    quiz = another_assignment(session, group)
    variants = [issuing.variants_of(session, quiz, student)[0] for student in group.students]
    places = {}
    for issued in variants:
        for step in issued.variant.asked:
            places.setdefault(step.prompt, []).append(step.name)
    hard = max(places, key=lambda prompt: len(set(places[prompt])))
    assert len(set(places[hard])) > 1
    for issued in variants:
        answers = issued.variant.key
        for step in issued.variant.asked:
            if step.prompt == hard:
                answers[step.name] = next(letter for letter in step.options if letter != step.value)
        send(session, issued, answers)
    hardest, *others = insights_of(session, assignment_table(session, quiz)).problems[0].steps
    assert (hardest.title, hardest.verdicts) == (hard, {"wrong": len(places[hard])})
    assert [step.success for step in others] == [1] * (len(places) - 1)
