"""Rules as the instructor sets them in the form, and as a student then meets them."""

import io
import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pdfplumber
import pytest
from sqlalchemy import select

from stoika.classroom.coursework import rules, submissions
from stoika.classroom.models import Act, now
from stoika.classroom.people import courses
from stoika.webapp.views import homework
from tests.support.site import HTMX, field_value, words

PLAIN = {"attempts": "3", "counting": "best", "feedback": "at_once"}
LATE = {"late": "taken", "late_days": "3", "late_penalty": "20"}


def day(offset):
    return f"{now() + timedelta(days=offset):%Y-%m-%d}"


@pytest.fixture
def instructor(course):
    return course.as_instructor()


@pytest.fixture
def student(course):
    return course.as_student()


@pytest.fixture
def address(course):
    return f"/assignments/{course.assignment.id}"


@pytest.fixture
def set_rules(instructor, address):
    def send(**fields):
        assert instructor.send(f"{address}/rules", PLAIN | fields).status_code == 303

    return send


@pytest.fixture
def wait(monkeypatch):
    def days(count):
        for module in (rules, submissions, homework):
            monkeypatch.setattr(module, "now", lambda: now() + timedelta(days=count))

    return days


def test_the_deadline_is_shown_in_the_courses_zone_on_pages_and_on_paper(
    course, session, student, set_rules
):
    courses.update_course(
        session, course.row, course.instructor, "Stability", "en", "America/New_York", True
    )
    set_rules(deadline_day="2097-07-01")
    line = "Deadline: 1 Jul 2097, 23:59 EDT."
    assert line in words(student.get("/a/"))
    assert line in words(student.get(course.problem_url))
    with pdfplumber.open(
        io.BytesIO(student.get(f"/a/{course.assignment.id}/sheets.pdf").data)
    ) as pdf:
        assert line in pdf.pages[0].extract_text()
    assert line in str(session.scalars(select(Act.stored)).all())


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"attempts": "many"}, "Attempts at each problem: give a whole number"),
        ({"attempts": "0"}, "from 1 to 100"),
        ({"late_penalty": "101"}, "from 0 to 100 percent"),
        ({"opens_day": "2031-01-02", "deadline_day": "2031-01-01"}, "after the opening time"),
        ({"feedback": "after_deadline"}, "set a deadline"),
        (
            {"deadline_day": "2031-01-01", "late": "taken", "solutions": "on_closing"},
            "limit the days",
        ),
    ],
)
def test_refused_rules_come_back_as_typed(instructor, address, fields, cause):
    page = instructor.send(f"{address}/rules", PLAIN | {"deadline_time": "18:30"} | fields)
    assert (page.status_code, cause in words(page)) == (422, True)
    assert field_value(page, "deadline_time") == "18:30"


def test_nothing_is_reachable_before_the_opening_time(course, student, set_rules, wait):
    set_rules(opens_day=day(2))
    pages = [course.problem_url, f"/a/{course.assignment.id}/sheets.pdf"]
    assert [student.get(page).status_code for page in pages] == [403, 403]
    assert student.send(course.problem_url, course.right_answers()).status_code == 403
    index = student.get("/a/")
    assert ("Opens:" in words(index), course.problem_url in index.text) == (True, False)
    wait(2)
    assert student.get(course.problem_url).status_code == 200


def test_lateness_goes_by_receipt_and_never_by_marking(course, student, set_rules, wait):
    set_rules(deadline_day=day(1), **LATE)
    classmate = course.as_student(1)
    student.send(course.problem_url, course.right_answers())
    wait(3)
    classmate.send(course.problem_url, course.right_answers(1))
    wait(30)
    course.mark_queued()
    assert "Total: 100%" in words(student.get("/a/"))
    assert "Total: 80%" in words(classmate.get("/a/"))
    assert "late, so it earns 80%" in words(classmate.get(course.problem_url))


def test_a_change_that_moves_marks_is_shown_before_it_is_saved(
    course, instructor, student, address
):
    student.send(course.problem_url, course.right_answers())
    course.mark_queued()
    changes = [
        ("rules", PLAIN | LATE | {"deadline_day": day(-1)}, "100", "80"),
        ("extensions", {"whom": "group:G-1", "until_day": day(1)}, "80", "100"),
    ]
    for page, fields, before, after in changes:
        question = instructor.send(f"{address}/{page}", fields)
        assert f"Abel Anna G-1 {before}% {after}%" in words(question)
        assert f"Total: {before}%" in words(student.get("/a/"))
        repeated = {name: field_value(question, name) for name in fields}
        instructor.send(f"{address}/{page}", repeated | {"confirmed": ""})
        assert f"Total: {after}%" in words(student.get("/a/"))


def test_answers_refused_after_the_deadline_wait_for_an_extension(
    course, instructor, student, address, set_rules
):
    set_rules(deadline_day=day(-1))
    name, _step = course.first_number()
    refused = student.send(course.problem_url, {name: "7001"})
    assert (refused.status_code, "time is over" in words(refused)) == (422, True)
    instructor.send(
        f"{address}/extensions", {"whom": "group:G-1", "until_day": day(1), "extra_attempts": "2"}
    )
    page = student.get(course.problem_url)
    assert (field_value(page, name), "Attempts left: 5" in words(page)) == ("7001", True)
    assert "time is over" in words(course.as_student(1).get(course.problem_url))

    [withdraw] = re.findall(r'action="([^"]+/withdraw)"', instructor.get(f"{address}/rules").text)
    instructor.send(withdraw)
    assert "time is over" in words(student.get(course.problem_url))


@pytest.mark.parametrize("by_hand", [True, False])
def test_an_extension_holds_back_only_its_holders_solutions(
    course, instructor, student, address, set_rules, wait, by_hand
):
    set_rules(deadline_day=day(-1), solutions="by_hand" if by_hand else "on_closing")
    whom = f"student:{course.students[0].id}"
    instructor.send(f"{address}/extensions", {"whom": whom, "until_day": day(1)})
    if by_hand:
        instructor.send(f"{address}/release")
    solution = f"{course.problem_url}/solution"
    assert course.as_student(1).get(solution).status_code == 200
    assert student.get(solution).status_code == 404
    assert student.get(f"/a/{course.assignment.id}/solutions.pdf").status_code == 404
    assert student.send(course.problem_url, course.right_answers()).status_code == 303
    wait(3)
    assert student.get(solution).status_code == 200
    assert student.send(course.problem_url, {course.first_number()[0]: "1"}).status_code == 422


@pytest.mark.parametrize("feedback", ["after_deadline", "with_solutions"])
def test_marking_changes_no_page_until_feedback_is_due(course, student, set_rules, wait, feedback):
    set_rules(deadline_day=day(1), feedback=feedback, solutions="on_closing")
    student.send(course.problem_url, course.right_answers())

    def sources():
        pages = [
            student.get("/a/"),
            student.get(course.problem_url),
            student.get(f"{course.problem_url}?attempt=1", headers=HTMX),
            student.send(course.problem_url, course.right_answers(), headers=HTMX),
        ]
        return [
            re.sub(r'name="csrf_token" value="[^"]*"|"now": \d+', "", page.text) for page in pages
        ]

    unmarked = sources()
    course.mark_queued()
    assert sources() == unmarked
    assert "Attempt 1 is received" in unmarked[1]
    assert "hx-get" not in unmarked[1]
    wait(3)
    assert "Total: 100%" in words(student.get("/a/"))
    assert 'data-verdict="correct"' in student.get(course.problem_url).text


def test_going_back_to_earlier_values_counts_again_and_uses_no_attempt(course, student, set_rules):
    set_rules(counting="last")
    right, wrong = course.right_answers(), {course.first_number()[0]: "-7777"}
    totals = []
    for answers in (right, wrong, right, right):
        student.send(course.problem_url, answers)
        course.mark_queued()
        totals += re.findall(r"Total: (\d+)%", words(student.get("/a/")))
    assert totals == ["100", "0", "100", "100"]
    assert len(course.issued().submissions) == 3
    assert "Attempts left: 1" in words(student.get(course.problem_url))


def test_going_back_and_forth_has_an_end(course, student, set_rules, monkeypatch):
    monkeypatch.setattr(submissions, "FREE_RETURNS", 1)
    set_rules(counting="last")
    name, _step = course.first_number()
    replies = [student.send(course.problem_url, {name: value}).status_code for value in "12121"]
    assert replies == [303, 303, 303, 303, 422]


@pytest.mark.parametrize(("values", "stored", "refused"), [("123456", 2, 4), ("111111", 1, 0)])
def test_tabs_that_send_at_once_stay_within_the_limit(course, set_rules, values, stored, refused):
    set_rules(attempts="2", counting="last")
    name, start = course.first_number()[0], Barrier(len(values))

    def send(tab, value):
        token = field_value(tab.get("/sign-in"), "csrf_token")
        start.wait()
        return tab.post(course.problem_url, data={"csrf_token": token, name: value}).status_code

    with ThreadPoolExecutor(len(values)) as pool:
        replies = list(pool.map(send, [course.as_student() for _value in values], values))
    assert set(replies) <= {200, 303, 422}
    assert (len(course.issued().submissions), replies.count(422)) == (stored, refused)


def test_a_draft_follows_its_author_and_nobody_else(course, student):
    name, _step = course.first_number()
    assert student.send(f"{course.problem_url}/draft", {name: "12,"}).status_code == 204
    elsewhere, classmate = (course.as_student(n).get(course.problem_url) for n in (0, 1))
    assert (field_value(elsewhere, name), field_value(classmate, name)) == ("12,", "")
    keys = {re.search(r'"key": "(\w+)"', page.text)[1] for page in (elsewhere, classmate)}
    assert len(keys) == 2
    assert course.issued().submissions == []


def test_a_tab_left_open_cannot_write_into_the_next_users_work(course, student):
    left_open = student.get(course.problem_url)
    form = {name: field_value(left_open, name) for name in ("csrf_token", "variant")}
    form[course.first_number()[0]] = "7001"
    student.send("/", {"code": course.codes[1].code})
    for address in (course.problem_url, f"{course.problem_url}/draft"):
        assert student.post(address, data=form).status_code == 400
    assert 'value="7001"' not in student.get(course.problem_url).text


def test_answers_to_a_page_with_other_data_use_no_attempt(course, student):
    page = student.send(course.problem_url, course.right_answers() | {"variant": "0"})
    assert (page.status_code, "has new data" in words(page)) == (422, True)
    assert course.issued().submissions == []
