"""A small course with a row in nearly every table, as each release stored it.

`1-course` has late attempts, extensions, manual marks, paper answers, a regrade, a draft, a
reissue, LTI rows, an attempt that waits for its mark and a preview that waits to be applied.
`2/course` adds weights, an excusal, diagrams, working, requests, an assistant, a letter and scans.
"""

import gzip
import json
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import select

from stoika.classroom import backups, models
from stoika.classroom.database import Database
from stoika.classroom.lti import registrations
from stoika.classroom.mail import outbox
from stoika.classroom.marking import overrides, regrades
from stoika.classroom.marking.marks import mark_submission
from stoika.classroom.scans import settling, stacks
from stoika.classroom.schema import migrate
from stoika.webapp import create_app
from tests.released.stored_course import StoredCourse
from tests.scanning.handwriting import blank_sheet
from tests.support.databases import on_both_databases
from tests.support.jobs import finish
from tests.support.site import words

HERE = Path(__file__).parent
FIRST, SECOND = HERE / "1-course", HERE / "2/course"


def expected_in(folder):
    return json.loads((folder / "expected.json").read_bytes())


@pytest.fixture
def restore(settings, database, session):
    app = create_app(settings)

    def restored(folder):
        path = folder / "course.backup"
        backups.restore_backup(database, path, backups.check_backup(path))
        return StoredCourse(app, session, expected_in(folder))

    with closing(app.extensions["stoika"].database):
        yield restored


def one(session, table, **where):
    return session.scalars(select(table).filter_by(**where)).one()


def variant_of(session, title, position, student_id):
    problem = one(session, models.Assignment, title=title).problems[position - 1]
    return one(session, models.IssuedVariant, assigned_problem_id=problem.id, student_id=student_id)


@on_both_databases
@pytest.mark.parametrize("folder", [FIRST, SECOND], ids=["first", "second"])
def test_no_total_changes_and_the_work_goes_on(restore, session, folder):
    course = restore(folder)
    course.assert_unchanged()
    registration = one(session, models.LtiRegistration)
    teacher = registrations.account_holder(session, registration, "teacher-sub")
    assert teacher.email == "teacher@example.edu"

    student = course.signed_in("/", {"code": course.expected["courses"][0]["students"][0]})
    assert 'value="12,345"' in student.get("/a/2/2").text
    assert course.hand_in_key(student, variant_of(session, "Open work", 1, student_id=1)) == 1

    waiting = one(session, models.Submission, state="waiting")
    mark_submission(session, waiting.id)
    preview = one(session, models.Job, kind="preview")
    regrades.apply(session, preview, teacher)
    assert finish(session, preview.id).state == "done"
    assert waiting.mark.score == 1
    # Its answers are 3% off, and the preview widens the tolerance to 5%.
    assert variant_of(session, "Open work", 1, student_id=3).submissions[0].mark.score == 1


def test_the_first_releases_pages_open(restore):
    course = restore(FIRST)
    [people] = course.expected["courses"]
    instructor = course.signed_in("/sign-in", people["instructor"])
    assert "/courses/1/history" in course.open_pages(instructor, "/courses/", most_alike=1)
    student = course.signed_in("/", {"code": people["students"][2]})
    assert "/a/1/2/solution" in course.open_pages(student, "/a/", most_alike=6)


def test_the_second_releases_rows_keep_their_meaning(restore, session):
    course = restore(SECOND)
    assert one(session, models.Course).tradition == "eurocode"
    drawn = one(session, models.Assignment, title="Diagrams")
    assert (drawn.paper, drawn.ruled_pages, drawn.groups) == ("letter", 1, ["ПГС-21"])
    assert one(session, models.LtiLink).assignment.title == "Сроки"
    assert one(session, models.LtiTeacher).name == "Tutor"

    issued = variant_of(session, "Diagrams", 1, student_id=2)
    assert overrides.override_of(session, issued).is_floor
    assert issued.submissions[0].mark.result("en").steps["V_A"].slip == "sign"
    student = course.signed_in("/", {"code": course.expected["courses"][0]["students"][1]})
    page = words(student.get(f"/a/{drawn.id}/1"))
    for text in ("Draw to scale.", "Show the formulas.", "The method is right.", "And this?"):
        assert text in page
    assert student.get(f"/a/{drawn.id}/1/working/1.jpg").data.startswith(b"\xff\xd8")

    details = course.expected["courses"][0]["instructor"] | {"email": "assistant@example.edu"}
    marks = course.signed_in("/sign-in", details).get("/courses/1/marks.csv").text
    assert [line.split(",")[1] for line in marks.splitlines()[1:]] == ["ПГС-22"] * 2


def test_stored_scans_are_settled_and_a_printed_form_is_read(restore, session, tmp_path):
    restore(SECOND)
    assignment = one(session, models.Assignment, title="Бланки")
    teacher = one(session, models.Instructor, email="teacher@example.edu")
    assert finish(session, one(session, models.Job, state="waiting").id).state == "done"
    assert len(settling.strays(session, assignment)) == 2

    # It was written with a minus too many.
    doubted = one(session, models.ScannedAnswer, doubt="slip")
    issued = doubted.issued_variant
    assert float(doubted.reading["text"]) == pytest.approx(
        -issued.variant.steps["q_cr"].value, 1e-3
    )
    settling.settle(session, doubted, teacher, issued.variant.key["q_cr"], "?")
    session.expire_all()
    assert issued.submissions[-1].mark.score == 1

    printed = one(session, models.PrintedPage, is_scanned=False)
    [field] = [field for field in printed.fields if field["key"] == "1.K"]
    sheet = blank_sheet((SECOND / "forms.pdf").read_bytes(), 1)
    sheet.write(field["cells"], "12.5")
    sheet.filled().save(tmp_path / "late.jpg")
    files = [("late.jpg", tmp_path / "late.jpg")]
    finish(session, stacks.request_reading(session, assignment, teacher, files).id)
    late = variant_of(session, "Бланки", 1, printed.student_id)
    read = one(session, models.ScannedAnswer, issued_variant_id=late.id, step="K")
    assert read.reading["text"] == "12.5"


def test_the_second_releases_database_file_opens_with_its_waiting_letter(settings):
    (settings.data / "stoika.db").write_bytes(
        gzip.decompress((SECOND / "stoika.db.gz").read_bytes())
    )
    with closing(Database(settings.database_url)) as database, database.session() as session:
        migrate(database)
        app, expected = create_app(settings), expected_in(SECOND)
        with closing(app.extensions["stoika"].database):
            StoredCourse(app, session, expected).assert_unchanged()
        sealed = one(session, models.Letter, state="waiting").sealed_code
    code = outbox.seal("the key of the fixture").decrypt(sealed).decode()
    assert code == expected["courses"][0]["students"][0]
