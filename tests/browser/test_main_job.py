"""Issue, print, answer and mark, in Chromium, against `stoika serve` with its queue and worker."""

import io
import re
from contextlib import closing

import pdfplumber
from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

from stoika.classroom.database import Database
from tests.support.answering import open_variants
from tests.support.browser import PHONE, downloaded, fits_the_screen, new_page, press

CLASS_LIST = "ФИО\tГруппа\nЁлкина Анна\tСМ-21\nЖуков Борис\tСМ-21"


def pdf_text(data):
    with pdfplumber.open(io.BytesIO(data)) as pdf:
        return "".join(page.extract_text() for page in pdf.pages)


def first_variant(server, code):
    """The student's first problem with its key, from the server's database."""
    with closing(Database(server.settings.database_url)) as database, database.session() as session:
        issued = open_variants(session, code)[0]
        return issued.assigned_problem.assignment_id, issued.variant


def fill_in(page, answers):
    for name, text in answers.items():
        field = page.locator(f'[name="answer-{name}"]')
        if field.first.get_attribute("type") == "radio":
            field.and_(page.locator(f'[value="{text}"]')).check()
        else:
            field.fill(text)


def make_course(page, server):
    """Returns the first student's access code."""
    page.goto("/")
    page.get_by_role("link", name="Instructor sign-in").click()
    page.get_by_label("Email").fill(server.email)
    page.get_by_label("Password").fill(server.password)
    press(page, "Sign in")
    press(page, "New course")
    page.get_by_label("Title").fill("Structural stability")
    expect(page.get_by_label("Time zone")).to_have_value("Europe/Moscow")
    press(page, "Create the course")
    press(page, "Add students")
    page.get_by_label("Paste the class list").fill(CLASS_LIST)
    press(page, "Preview the list")
    press(page, "Save the list")
    code = page.locator(".slips .code").first.inner_text()
    assert code in str(rows(downloaded(page, page.get_by_role("button", name="Download as xlsx"))))
    assert code in pdf_text(downloaded(page, page.get_by_role("button", name="Slips to print")))
    press(page, "On to the assignments")
    return code


def issue_and_print(page):
    press(page, "New assignment")
    page.get_by_label("Title").fill("Homework 1")
    page.locator('[name="problem"]').first.check()
    page.locator('[name="problem"]').last.check()
    press(page, "Create the draft")
    page.get_by_role("link", name="Preview").first.click()
    key = page.locator(".key").inner_text()
    press(page, "Another variant")
    expect(page.locator(".key")).not_to_have_text(key, use_inner_text=True)
    page.get_by_role("link", name="Homework 1").click()
    press(page, "Issue the assignment")
    press(page, "Issue now")
    for document in ("Problem sheets", "Answer key", "Worked solutions"):
        text = pdf_text(downloaded(page, page.get_by_role("button", name=document)))
        assert ("Ёлкина Анна" in text, "Жуков Борис" in text) == (True, True)


def answer(page, server, code):
    assignment, variant = first_variant(server, code)
    page.goto(f"/a/{assignment}")
    page.keyboard.type(code)
    page.keyboard.press("Enter")
    expect(page.locator(".doc-figure svg").first).to_be_visible()
    assert "Ёлкина Анна" in pdf_text(downloaded(page, page.get_by_role("button", name="Мой лист")))
    page.evaluate("window.notReloaded = true")

    step = next(step for step in variant.asked if step.kind == "number")
    field = page.locator(f'[name="answer-{step.name}"]')
    row = page.locator(".answer").filter(has=field)
    fill_in(page, variant.key | {step.name: "не знаю"})
    press(page, "Отправить ответы")
    expect(page.locator("#outcome")).to_contain_text("не удалось прочитать")
    expect(field).to_be_focused()
    expect(field).to_have_attribute("aria-invalid", "true")

    field.fill("−7001,5")
    field.press("Enter")
    expect(row.locator(".reading")).to_contain_text("Прочитано как −7001,5")
    expect(page.locator("#sending")).to_contain_text("Осталось попыток: 3")
    press(page, "Отправить ответы")
    expect(row.locator(".verdict")).to_have_text("Неверно")

    field.fill(variant.key[step.name])
    page.locator("#send").press("Enter")
    expect(page.locator("#outcome")).to_contain_text(re.compile(r"Попытка 2\s+100\s%"))
    expect(page.locator(".mark .verdict")).to_have_text(["Верно"] * len(variant.asked))
    expect(page.locator("#sending")).to_contain_text("Осталось попыток: 1")
    expect(page.locator("#send")).to_be_focused()
    first = page.locator(".attempt").last
    first.locator("summary").click()
    expect(first.locator(".lines")).to_contain_text("−7001,5")
    expect(page.locator("#trouble")).to_be_hidden()
    assert page.evaluate("window.notReloaded")
    assert fits_the_screen(page)


def rows(workbook):
    return CalamineWorkbook.from_filelike(io.BytesIO(workbook)).get_sheet_by_index(0).to_python()


def read_marks_and_release(page):
    page.get_by_role("link", name="Marks").click()
    expect(page.get_by_role("row", name="Ёлкина Анна")).to_contain_text(re.compile(r"50%\s*100%"))
    marks = rows(downloaded(page, page.get_by_role("button", name="Download as xlsx")))
    assert marks[1] == ["Ёлкина Анна", "СМ-21", "", "", 100, "", 50]
    page.get_by_role("link", name="Ёлкина Анна").click()
    expect(page.locator(".attempt")).to_have_count(2)
    page.get_by_role("link", name="Overview").click()
    page.get_by_text("Release the solutions").click()
    press(page, "Release now")
    expect(page.get_by_text("Solutions released")).to_be_visible()


def test_from_a_class_list_to_the_marks(browser, server):
    with (
        new_page(browser, server.url, timezone_id="Europe/Moscow") as instructor,
        new_page(browser, server.url, PHONE, "ru-RU") as student,
    ):
        code = make_course(instructor, server)
        issue_and_print(instructor)
        answer(student, server, code)
        read_marks_and_release(instructor)
        student.reload()
        press(student, "Решение")
        expect(student.locator(".doc-result").first).to_be_visible()
        assert fits_the_screen(student)


def signed_in(page, server, index):
    code = list(server.codes.values())[index]
    assignment, variant = first_variant(server, code)
    page.goto(f"/a/{assignment}")
    page.get_by_label("Access code").fill(code)
    press(page, "Sign in")
    return variant


def test_answering_without_javascript(browser, server):
    with new_page(browser, server.url, PHONE, java_script_enabled=False) as page:
        fill_in(page, signed_in(page, server, 0).key)
        page.locator(".entry input").first.press("Enter")
        expect(page.locator(".reading").first).to_contain_text("Read as")
        press(page, "Send the answers")
        expect(page.locator("#outcome")).to_contain_text("100%")


def test_a_lost_connection_loses_nothing(browser, server):
    with new_page(browser, server.url) as page:
        fill_in(page, signed_in(page, server, 1).key)
        page.context.set_offline(True)
        press(page, "Send the answers")
        expect(page.get_by_text("The server did not answer")).to_be_visible()
        page.context.set_offline(False)
        press(page, "Send the answers")
        expect(page.locator("#outcome")).to_contain_text("100%")
        expect(page.locator("#trouble")).to_be_hidden()


def test_a_problem_is_found_shaped_and_practised_on_a_phone(browser, server):
    with new_page(browser, server.url, PHONE) as page:
        page.goto("/sign-in?next=/courses/1/assignments/new")
        page.get_by_label("Email").fill(server.email)
        page.get_by_label("Password").fill(server.password)
        press(page, "Sign in")
        page.get_by_label("Title").fill("Shaped")
        page.get_by_label("Find a problem").fill("circular ARCH")
        expect(page.locator('[data-id="critical-load"]')).to_be_hidden()
        page.get_by_role("checkbox", name="Buckling of a circular arch").check()
        press(page, "Create the draft")
        page.get_by_role("link", name="Options").click()
        radius = page.get_by_role("group", name="Radius of the axis").get_by_label("exactly")
        radius.fill("2150 kN")
        press(page, "Save and preview")
        expect(page.locator(".fault")).to_be_in_viewport()
        assert fits_the_screen(page)
        radius.fill("2150 cm")
        expect(page.locator("#sample .doc-givens")).to_contain_text("2150 cm")
        press(page, "Save and preview")
        expect(page.get_by_text("Students’ variants are drawn separately")).to_be_visible()
        expect(page.locator(".doc-givens")).to_contain_text("2150 cm")

        page.goto("/problems/truss-members")
        press(page, "Practise")
        page.locator('[name="answer-V_pin"]').fill("-7777")
        press(page, "Check")
        expect(page.locator('[data-verdict="wrong"]')).to_have_count(1)
        scale = "svg => svg.clientWidth / svg.width.baseVal.value"
        assert page.locator(".doc-figure svg").first.evaluate(scale) > 0.79
        assert fits_the_screen(page)
