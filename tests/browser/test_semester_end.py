"""Paper answers, a regrade and a manual mark, through the real queue and worker."""

from stoika.classroom.coursework import assignments, issuing
from stoika.classroom.people import courses, instructors, students
from tests.support.browser import (
    PHONE,
    barriers,
    downloaded,
    fits_the_screen,
    new_page,
    press,
    sign_in_instructor,
)
from tests.support.classes import entry, numeric_step
from tests.support.jobs import filled_in, key_cells


def test_an_instructor_marks_paper_answers_and_regrades_them(browser, server, session):
    from playwright.sync_api import expect

    instructor = instructors.find_instructor(session, server.email)
    course = courses.create_course(session, instructor, "Semester end", "en")
    added = students.enrol(session, course, [entry("First", "1"), entry("Second", "2")]).added
    assignment = assignments.create_assignment(session, course, "Arches", [("arch", {})])
    assignment.seed = "tests"
    issuing.issue(session, assignment)
    [first], [second] = (issuing.variants_of(session, assignment, a.student) for a in added)
    step = numeric_step(first)
    answers = {
        "First": {f"1.{step.name}": f"{step.value * 1.06:.5g}"},
        "Second": key_cells(second) | {f"1.{numeric_step(second).name}": "12.май"},
    }

    with new_page(browser, server.url, PHONE) as page:

        def shows(words):
            expect(page.locator("main")).to_contain_text(words)
            assert (fits_the_screen(page), barriers(page)) == (True, [])

        sign_in_instructor(page, server)
        page.goto(f"/assignments/{assignment.id}")
        page.get_by_role("link", name="On paper").click()
        shows("Type the answers in")
        workbook = downloaded(page, page.get_by_text("Download the answer workbook"))
        file = {"name": "a.csv", "mimeType": "text/csv", "buffer": filled_in(workbook, answers)}
        page.set_input_files("#file", file)
        press(page, "Upload and mark")
        shows("turned this number into a date")

        page.get_by_role("link", name="Regrade").click()
        shows("Tolerance")
        page.get_by_label("Tolerance").fill("10")
        press(page, "Show who gains and loses")
        shows("Would gain: 1")
        press(page, "Apply the regrade")
        expect(page.locator("#outcome")).to_contain_text("Ready")

        page.goto(f"/assignments/{assignment.id}/students/{second.student_id}")
        page.get_by_role("link", name="Change the mark by hand").click()
        page.get_by_label("Mark, %").fill("90")
        page.get_by_label("Reason").fill("The sheet says 12,5")
        with page.expect_navigation():
            press(page, "Save")
        page.goto(f"/courses/{course.id}/history")
        shows("manual mark 90%")
        expect(page.locator(".act")).to_have_count(3)
