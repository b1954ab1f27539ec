"""Every page of the demo under axe-core and at 360 px, and homework done by keyboard alone."""

import pytest
from playwright.sync_api import expect
from sqlalchemy import select

from stoika.classroom.background import jobs
from stoika.classroom.coursework import assignments, practice
from stoika.classroom.lti import registrations
from stoika.classroom.models import Mark, Submission
from stoika.classroom.people import colleagues, instructors, password_links, students
from stoika.webapp import create_app
from tests.support.answering import address_of, open_variants
from tests.support.browser import (
    PHONE,
    barriers,
    fits_the_screen,
    new_page,
    sign_in_instructor,
    sign_in_student,
)
from tests.webapp.scans.forms import assigned_by_hand

NOT_PAGES = {
    "static",
    "metrics",
    "homework.attempt_lines",
    "site.health",
    "site.choose_language",
    "site.document_stylesheet",
    "attaching.picture",
    "reviewing.picture",
    "catalogue.picture",
    "crops.own",
    "crops.students",
    "scans.picture",
    "catalogue.sheet_pdf",
    "catalogue.solution_pdf",
    "exports.for_lms",
    "exports.grade_sheet",
    "exports.spreadsheet",
    "homework.pdf",
    "jobs.output",
    "paper.workbook",
    "reuse.assignment_file",
    "lti_launches.public_keys",
    # These need a launch from an LMS, which test_lti.py makes.
    "lti_launches.register",
    "lti_launches.login",
    "lti_launches.enter",
}
FOR_STRANGERS = ("sign_in.with_", "sign_in.setup", "colleagues.join", "mail.forgotten", "mail.new")
FOR_STUDENTS = ("homework.", "asking.", "practice.", "catalogue.")
MOST_TABS = 60
POSITION = "(options, wanted) => options.findIndex(option => option.value === wanted)"


@pytest.fixture
def code(server):
    return list(server.codes.values())[-1]


@pytest.fixture
def pages(server, session, code):
    """The addresses of all pages in the URL map, by who opens them."""
    student = students.sign_in(session, code)
    instructor = instructors.find_instructor(session, server.email)
    flagged = session.scalars(select(Mark).where(Mark.resembles_id.is_not(None))).first()
    issued = session.get(Submission, flagged.submission_id).issued_variant
    problem = issued.assigned_problem
    scanned = assigned_by_hand(session, issued, instructor)
    values = {
        "answer_id": scanned.id,
        "stray_id": scanned.stray_page_id,
        "course_id": student.course_id,
        "assignment_id": problem.assignment_id,
        "assigned_id": problem.id,
        "position": problem.position,
        "student_id": issued.student_id,
        "job_id": jobs.request_print(session, problem.assignment, "key", server.url).id,
        "practice_id": practice.draw(session, student, "battened-column").id,
        "registration_id": registrations.create(session, instructor, "Moodle").id,
        "problem_id": "truss-members",
    }
    draft = assignments.assignments_of(session, student.course)[4]
    special = {
        "sign_in.setup": {"token": instructors.new_setup_token(session)},
        "colleagues.join": {"token": colleagues.invite(session, student.course, instructor)},
        "mail.new_password": {
            "token": password_links.new_token(instructor, server.settings.secret_key)
        },
        "shaping.add": {"assignment_id": draft.id},
    }
    app = create_app(server.settings)
    app.extensions["stoika"].database.close()
    found = {
        "stranger": [],
        "student": [address_of(open_variants(session, code)[0])],
        "instructor": [f"/assignments/{draft.id}"],
    }
    for rule in app.url_map.iter_rules():
        if "GET" in rule.methods and rule.endpoint not in NOT_PAGES:
            known = values | special.get(rule.endpoint, {})
            address = rule.build({name: known[name] for name in rule.arguments})[1]
            found[visitor_of(rule.endpoint)].append(address)
    return found


def visitor_of(endpoint):
    if endpoint.startswith(FOR_STRANGERS):
        return "stranger"
    return "student" if endpoint.startswith(FOR_STUDENTS) else "instructor"


def faults(page, addresses):
    found = []
    for address in addresses:
        assert page.goto(address).status == 200, address
        found += [f"{address}: {barrier}" for barrier in barriers(page)]
        if not fits_the_screen(page):
            found.append(f"{address}: wider than the screen")
    return found


def test_every_page_is_accessible_on_a_phone(browser, server, pages, code):
    """In Russian, whose words are the longer."""
    with new_page(browser, server.url, PHONE, "ru-RU") as page:
        found = faults(page, pages["stranger"])
        sign_in_student(page, code)
        found += faults(page, pages["student"])
        page.context.clear_cookies()
        sign_in_instructor(page, server)
        found += faults(page, pages["instructor"])
    assert found == []


def test_the_check_finds_a_barrier(browser, server):
    with new_page(browser, server.url) as page:
        page.goto("/")
        page.evaluate("document.querySelector('label[for=code]').remove()")
        page.evaluate("document.querySelector('#code').removeAttribute('placeholder')")
        rules = {barrier.partition(":")[0] for barrier in barriers(page)}
        assert rules == {"label", "label-title-only"}


def tab_to(page, selector):
    for _press in range(MOST_TABS):
        page.keyboard.press("Tab")
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
    pytest.fail(f"Tab does not reach {selector}")


def follow(page, selector):
    tab_to(page, selector)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def test_homework_is_answered_by_keyboard_alone(browser, server, session, code):
    issued = next(
        issued
        for issued in open_variants(session, code)
        if any(step.kind == "option" for step in issued.variant.asked)
    )
    with new_page(browser, server.url, PHONE) as page:
        page.goto("/")
        page.keyboard.type(code)
        with page.expect_navigation():
            page.keyboard.press("Enter")
        follow(page, f'a[href="{address_of(issued)}"]')
        for step in issued.variant.asked:
            field, answer = f'[name="answer-{step.name}"]', issued.variant.key[step.name]
            tab_to(page, field)
            if step.kind != "option":
                page.keyboard.type(answer)
                continue
            for _move in range(page.eval_on_selector_all(field, POSITION, answer)):
                page.keyboard.press("ArrowDown")
            page.keyboard.press("Space")
        tab_to(page, "#send")
        page.keyboard.press("Enter")
        expect(page.locator("#outcome")).to_contain_text("100%")
        assert barriers(page) == []
