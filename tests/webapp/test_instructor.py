import csv
import io
import re
from base64 import b64decode

import pdfplumber
import pytest
from python_calamine import CalamineWorkbook

from stoika.classroom.background import jobs
from stoika.classroom.coursework import issuing
from stoika.classroom.models import Job
from stoika.classroom.people import students
from stoika.phrases import InputError, verbatim
from tests.support.site import CODE, HTMX, field_value, words

MARKUP = '<b x="1">$σ_a$ {name} =1+1'
DRAFT = {"title": "Second", "language": "ru", "problem": ["arch"]}


@pytest.fixture
def instructor(course):
    return course.as_instructor()


def cells(workbook):
    return CalamineWorkbook.from_filelike(io.BytesIO(workbook)).get_sheet_by_index(0).to_python()


def preview(instructor, course, **given):
    return instructor.send(f"/courses/{course.row.id}/students/import", given)


def save(instructor, course, previewed):
    entries = {"entries": field_value(previewed, "entries")}
    return instructor.send(f"/courses/{course.row.id}/students", entries, follow_redirects=True)


def test_a_course_is_created_and_renamed(instructor):
    details = {"title": "Сопромат", "language": "ru", "time_zone": "Asia/Omsk"}
    refused = instructor.send("/courses/new", details | {"time_zone": "Nowhere"})
    assert (refused.status_code, field_value(refused, "title")) == (422, "Сопромат")
    address = instructor.send("/courses/new", details).location
    assert "<option selected>Asia/Omsk" in instructor.get(f"{address}/settings").text
    instructor.send(f"{address}/settings", details | {"title": "Механика"})
    assert "Механика" in instructor.get("/courses/").text


def test_a_list_is_previewed_then_saved_and_its_codes_are_shown_once(course, instructor, stranger):
    previewed = preview(instructor, course, pasted="Name\tID\nAbel Anna\t007\nClark Cora\t009")
    assert "New students: 1; changed: 0; unchanged: 1." in words(previewed)
    assert len(students.class_list(course.session, course.row)) == 2

    saved = save(instructor, course, previewed)
    [code] = CODE.findall(words(saved))
    workbook = b64decode(re.search(r'sheet;base64,([^"]+)"', saved.text)[1])
    assert cells(workbook)[1:] == [["Clark Cora", "", "009", "", code]]
    assert not CODE.search(words(save(instructor, course, previewed)))

    stranger.send("/", {"code": code})
    assert "Clark Cora · Variant 3" in words(stranger.get(course.problem_url))


def test_codes_are_shown_even_if_no_variant_is_left_for_the_newcomer(
    course, instructor, monkeypatch
):
    def exhausted(*_arguments):
        raise InputError(verbatim("Too few variants"))

    monkeypatch.setattr(issuing, "generate_class", exhausted)
    page = words(save(instructor, course, preview(instructor, course, pasted="Clark Cora")))
    assert "Too few variants" in page
    assert CODE.search(page)


def test_an_uploaded_list_is_read(course, instructor):
    data = "ФИО;Группа\nЁлкина Анна;СМ-21\n".encode("cp1251")
    page = preview(instructor, course, file=(io.BytesIO(data), "список.csv"))
    assert "Ёлкина Анна СМ-21" in words(page)


def test_a_refused_list_comes_back_with_the_reason(course, instructor):
    pasted = "Name\tID\nClark Cora\t5\nDunn Dora\t5"
    page = preview(instructor, course, pasted=pasted)
    assert (page.status_code, 'role="alert"' in page.text, pasted in page.text) == (422, True, True)
    assert "Paste a list or choose a file" in words(preview(instructor, course))
    assert (
        instructor.send(f"/courses/{course.row.id}/students", {"entries": "[]"}).status_code == 400
    )


def test_an_oversized_upload_is_refused_with_the_limit(course, instructor):
    address = f"/courses/{course.row.id}/students/import"
    page = instructor.post(
        address, data=b"x" * 11 * 2**20, content_type="multipart/form-data; boundary=b"
    )
    assert (page.status_code, "10 MB" in words(page)) == (413, True)


def test_a_new_code_replaces_the_old_one_and_its_session(course, instructor, stranger):
    first, second = course.as_student(0), course.as_student(1)
    page = instructor.send(f"/courses/{course.row.id}/students/{course.students[0].id}/code")
    [code] = CODE.findall(words(page))
    assert (first.get("/a/").status_code, second.get("/a/").status_code) == (303, 200)
    assert stranger.send("/", {"code": course.codes[0].code}).status_code == 422
    assert stranger.send("/", {"code": code}).status_code == 303
    assert len(CODE.findall(words(instructor.send(f"/courses/{course.row.id}/codes")))) == 2
    assert second.get("/a/").status_code == 303


def test_a_draft_is_previewed_changed_and_issued(course, instructor):
    new = f"/courses/{course.row.id}/assignments/new"
    refused = instructor.send(new, DRAFT | {"title": " "})
    assert (refused.status_code, 'value="arch" checked' in refused.text) == (422, True)
    address = instructor.send(new, DRAFT).location

    keys = [
        re.search(
            r'class="lines key".*?</dl>',
            instructor.get(f"{address}/preview/1?sample={n}").text,
            re.S,
        )[0]
        for n in (1, 1, 2)
    ]
    assert keys[0] == keys[1] != keys[2]

    instructor.send(f"{address}/settings", DRAFT | {"title": "Renamed"})
    instructor.send(f"{address}/issue")
    assert "Renamed" in course.as_student().get("/a/").text
    assert instructor.send(f"{address}/delete").status_code == 422


def test_a_draft_can_be_deleted(course, instructor):
    address = instructor.send(f"/courses/{course.row.id}/assignments/new", DRAFT).location
    instructor.send(f"{address}/delete")
    assert instructor.get(address).status_code == 404


def test_printing_goes_through_the_queue(app, course, instructor):
    job = instructor.send(f"/assignments/{course.assignment.id}/print/sheets").location
    waiting = instructor.get(job)
    assert "Waiting in the queue" in words(waiting)
    assert 'http-equiv="refresh"' in waiting.text
    assert instructor.get(f"{job}/output").location == job

    jobs.run_job(course.session, *app.queued["run_job"], "worker")
    assert f'href="{job}/output"' in instructor.get(job, headers=HTMX).text
    assert 'http-equiv="refresh"' not in instructor.get(job).text
    with pdfplumber.open(io.BytesIO(instructor.get(f"{job}/output").data)) as pdf:
        text = "".join(page.extract_text() for page in pdf.pages)
    assert 0 <= text.index("Brandt Boris") < text.index("Abel Anna")


def test_a_large_class_shows_its_progress_and_is_sent_in_pieces(
    app, course, instructor, monkeypatch
):
    monkeypatch.setattr("stoika.classroom.coursework.class_printing.CHUNK_VARIANTS", 1)
    monkeypatch.setattr("stoika.classroom.background.pieces.PIECE_BYTES", 5000)
    job, shown = instructor.send(f"/assignments/{course.assignment.id}/print/sheets").location, []
    while jobs.run_job(course.session, *app.queued["run_job"], "worker"):
        shown.append(words(instructor.get(job, headers=HTMX)))
        assert instructor.get(f"{job}/output").location == job
    assert shown == ["Printing… 0 of 2", "Printing… 1 of 2", "Putting the pages together… 2 of 2"]
    reply = instructor.get(f"{job}/output", headers={"Range": "bytes=5-"})
    sent = list(reply.response)
    assert reply.status_code == 200 and len(sent) > 1
    assert sum(map(len, sent)) == reply.content_length
    with pdfplumber.open(io.BytesIO(b"".join(sent))) as pdf:
        text = "".join(page.extract_text() for page in pdf.pages)
    assert 0 <= text.index("Brandt Boris") < text.index("Abel Anna")


def test_a_failed_print_says_why(app, course, instructor):
    address = instructor.send(f"/assignments/{course.assignment.id}/print/key").location
    job = course.session.get(Job, *app.queued["run_job"])
    job.state, job.stored_failure = "failed", verbatim("Out of paper").to_dict()
    course.session.commit()
    assert "Out of paper" in words(instructor.get(address))


def test_the_pages_and_the_files_give_the_same_marks(course, instructor):
    course.as_student().send(course.problem_url, course.right_answers())
    course.mark_queued()
    for address in (
        f"/courses/{course.row.id}/marks",
        f"/assignments/{course.assignment.id}/marks",
    ):
        assert re.search("Brandt Boris —.* Abel Anna G-1 100%", words(instructor.get(address)))
        rows = cells(instructor.get(f"{address}.xlsx").data)[1:]
        assert [(row[0], row[2], row[-1]) for row in rows] == [
            ("Brandt Boris", "008", ""),
            ("Abel Anna", "007", 100),
        ]
        text = instructor.get(f"{address}.csv").data.decode("utf-8-sig")
        assert [row[-1] for row in csv.reader(io.StringIO(text))][1:] == ["", "100"]


def test_a_classmates_key_is_flagged_to_the_instructor_only(course, instructor):
    student = course.as_student(0)
    student.send(course.problem_url, course.right_answers(1))
    course.mark_queued()
    address = f"/assignments/{course.assignment.id}"
    assert 'title="Worth a look' in instructor.get(f"{address}/marks").text
    attempts = instructor.get(f"{address}/students/{course.students[0].id}")
    assert "fit the variant of Brandt Boris" in words(attempts)
    for page in (student.get("/a/"), student.get(course.problem_url)):
        assert not re.search("Brandt|Worth a look", page.text)


def test_users_text_stays_text(course, instructor):
    course.students[0].name = course.row.title = course.assignment.title = MARKUP
    course.session.commit()
    student, work = course.as_student(), f"/assignments/{course.assignment.id}"
    pages = [
        *(
            instructor.get(f"/courses/{course.row.id}{page}")
            for page in ("", "/students", "/marks", "/settings")
        ),
        *(
            instructor.get(f"{work}{page}")
            for page in ("", "/marks", "/preview/1", f"/students/{course.students[0].id}")
        ),
        student.get("/a/"),
        student.send(course.problem_url, {course.first_number()[0]: MARKUP}),
        instructor.send(f"/courses/{course.row.id}/codes"),
    ]
    for page in pages:
        assert (MARKUP in words(page), "<b x" in page.text) == (True, False), page.request.path
    disposition = instructor.get(f"{work}/marks.csv").headers["Content-Disposition"]
    assert not re.search("[<>]", disposition)
