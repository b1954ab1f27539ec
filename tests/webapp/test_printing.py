"""What goes on paper: the site's address, and names that need other fonts."""

import re
from base64 import b64decode

import pytest

from stoika.classroom.background import jobs
from stoika.classroom.files.roster import RosterEntry
from stoika.classroom.people import students
from stoika.classroom.site.address import chosen_address
from stoika.generator.printing import access_codes, paper
from tests.support.pdfs import page_texts
from tests.support.site import CODE, Course, field_value, words

ADDRESS, WARNING = "http://192.0.2.20:8080", "opens only on this computer"
WARNED = ["/assignments/1", "/courses/1/codes", "/courses/1/instructors", "/address"]


@pytest.fixture(autouse=True)
def no_look_up(monkeypatch):
    monkeypatch.setattr("socket.gethostbyname_ex", lambda _: ("", [], ["127.0.1.1", "192.0.2.7"]))


@pytest.fixture
def instructor(course):
    return course.as_instructor()


@pytest.fixture
def qr_codes(monkeypatch):
    drawn, draw = set(), paper.qr_code
    for module in (paper, access_codes):
        monkeypatch.setattr(module, "qr_code", lambda url: drawn.add(url) or draw(url))
    return drawn


def slips(page):
    pdf = b64decode(re.search(r'application/pdf;base64,([^"]+)"', page.text)[1])
    return " ".join(page_texts(pdf))


def test_the_address_reaches_slips_sheets_and_links(make_app, course, instructor, qr_codes):
    assert [path for path in WARNED if WARNING not in words(instructor.get(path))] == []
    assert "probably http://192.0.2.7:80." in words(instructor.get("/address"))
    saved = instructor.send("/address?next=/assignments/1", {"address": " 192.0.2.20:8080/ "})
    assert saved.location == "/assignments/1"

    course.app = make_app()  # It outlives a restart.
    instructor = course.as_instructor()
    assert [path for path in WARNED if WARNING in words(instructor.get(path))] == []
    assert f"{ADDRESS}/a/1" in words(instructor.get("/assignments/1"))
    assert f"{ADDRESS}/invitation/" in words(instructor.send("/courses/1/invitations"))
    course.as_student().get("/a/1/sheets.pdf")
    instructor.send("/assignments/1/print/sheets")
    jobs.run_job(course.session, course.app.queued["run_job"].pop(), "worker")
    assert f"Sign in at {ADDRESS}" in slips(instructor.send("/courses/1/codes"))
    assert qr_codes == {ADDRESS, f"{ADDRESS}/a/1"}

    instructor.send("/address", {"address": ""})
    assert WARNING in words(instructor.get("/assignments/1"))


def test_codes_that_are_shown_once_survive_a_new_address(app, session, instructor):
    shown = instructor.send("/courses/1/codes")
    codes, foreign = CODE.findall(words(shown)), Course(app, session, "other@example.edu").codes
    assert WARNING in words(shown)
    form = {"codes": f"{field_value(shown, 'codes')} {foreign[0].code}"}
    refused = instructor.send("/courses/1/slips", form | {"address": "http://"})
    assert (refused.status_code, CODE.findall(words(refused))) == (422, codes)
    again = instructor.send("/courses/1/slips", form | {"address": ADDRESS})
    assert CODE.findall(slips(again)) == codes
    assert ADDRESS in slips(again) and WARNING not in words(again)


@pytest.mark.parametrize(("listening", "warned"), [("127.0.0.1", True), ("0.0.0.0", False)])
def test_an_address_at_which_nothing_listens_is_pointed_out(app, instructor, listening, warned):
    instructor.send("/address", {"address": ADDRESS})
    server = {"SERVER_NAME": listening, "SERVER_PORT": "8080"}
    page = instructor.get("/assignments/1", environ_overrides=server)
    assert ("--host 0.0.0.0" in words(page)) == warned


def test_what_is_no_address_is_refused(instructor, session, settings):
    local = ["localhost:8000", "127.0.0.2", "http://[::1]", "0.0.0.0", "[::ffff:127.0.0.1]"]
    broken = ["192.168.1", "192.168.1.300", "a b.edu", "a.edu:x", "http://[", "a..edu", "a" * 201]
    other = ["ftp://a.edu", "javascript:alert(1)", "a.edu/courses/1", "a.edu?x", "me@a.edu", "<a>"]
    for typed in local + broken + other:
        assert instructor.send("/address", {"address": typed}).status_code == 422, typed
    assert chosen_address(session, settings) is None
    instructor.send("/address", {"address": "HTTPS://Стойка.рф/"})
    assert chosen_address(session, settings) == "https://стойка.рф"


def test_the_variable_prevails(make_app, course, instructor):
    instructor.send("/address", {"address": ADDRESS})
    course.app = make_app(public_url="http://stoika.example.edu")
    instructor = course.as_instructor()
    refused = instructor.send("/address", {"address": "other.example.edu"})
    assert (refused.status_code, "STOIKA_PUBLIC_URL" in words(refused)) == (422, True)
    assert "http://stoika.example.edu/a/1" in words(instructor.get("/assignments/1"))


def test_each_page_that_prints_says_whose_name_has_no_font(course, session, instructor):
    named = [RosterEntry("𠮷田 花子"), RosterEntry("ბერიძე გიორგი"), RosterEntry("محمد عبد الله")]
    students.enrol(session, course.row, named)
    paths = ["/courses/1/students", "/assignments/1", "/courses/1/marks/export"]
    codes = instructor.send("/courses/1/codes")
    for page in (codes, *map(instructor.get, paths)):
        assert re.search(r"other letters: 𠮷田 花子 \(𠮷\)(?!;)", words(page))
    grade_sheet = page_texts(instructor.get("/courses/1/marks.pdf").data)[0]
    for text in (slips(codes), grade_sheet):
        assert "ბერიძე გიორგი" in text and "محمد" in text and text.count("[U+") == 1


def test_the_print_settings_reach_the_sheets_and_the_grade_sheets(course):
    teacher, url = course.as_instructor(), f"/assignments/{course.assignment.id}"
    chosen = {
        "title": "T",
        "language": "en",
        "paper": "letter",
        "title_page": "on",
        "defence": "on",
    }
    assert teacher.send(f"{url}/settings", chosen | {"ruled_pages": "9"}).status_code == 422
    assert teacher.send(f"{url}/settings", chosen | {"ruled_pages": "1"}).status_code == 303
    assert 'name="title_page" checked' in teacher.get(f"{url}/settings").text
    sheets = course.as_student().get(f"/a/{course.assignment.id}/sheets.pdf").data
    cover, _problem, ruled = page_texts(sheets)
    assert ("Checked by" in cover, "Working" in ruled) == (True, True)
    marks = [teacher.get(f"{at}/marks.pdf").data for at in (url, f"/courses/{course.row.id}")]
    assert all(b"/MediaBox[0 0 612.0000 792.0000]" in pdf for pdf in (sheets, *marks))
