import pytest

from stoika.classroom.people import instructors
from stoika.classroom.tokens import digest
from stoika.webapp import throttle
from tests.support.databases import contents
from tests.support.site import EMAIL, PASSWORD, field_value, words

WRONG_CODE = {"code": "AAAA-AAAA-AAAA-AAAA"}
RIGHT, WRONG = {"email": EMAIL, "password": PASSWORD}, {"email": EMAIL, "password": "not this one"}


def at(app, address):
    visitor = app.test_client()
    visitor.environ_base["REMOTE_ADDR"] = address
    return visitor


def test_the_qr_address_leads_through_sign_in_to_ones_own_variant(course, stranger):
    front = stranger.get(f"/a/{course.assignment.id}").location
    typed = course.codes[1].code.lower().replace("-", " ")
    page = stranger.send(front, {"code": typed}, follow_redirects=True)
    assert page.request.path == course.problem_url
    assert "Brandt Boris · Variant 1" in words(page)


def test_the_qr_address_leads_an_instructor_to_the_assignment(course):
    number = course.assignment.id
    assert course.as_instructor().get(f"/a/{number}").location == f"/assignments/{number}"


@pytest.mark.parametrize(
    "target",
    ["https://other.example/", "//other.example", "/\\other.example", "/\t/other.example", "/a\n"],
)
def test_next_never_leaves_the_site(course, stranger, target):
    query = {"query_string": {"next": target}}
    assert stranger.get("/language/ru", **query).location == "/"
    assert stranger.send("/", {"code": course.codes[0].code}, **query).location == "/a/"


def test_signing_out_ends_the_session(course):
    student = course.as_student()
    student.send("/sign-out")
    assert student.get("/a/").status_code == 303


def test_the_session_outlives_the_browser_only_on_request(course, app):
    code = {"code": course.codes[0].code}
    assert "Expires" not in app.test_client().send("/", code).headers["Set-Cookie"]
    assert "Expires" in app.test_client().send("/", code | {"remember": "on"}).headers["Set-Cookie"]


def test_a_refused_password_keeps_the_email_and_not_the_password(course, stranger):
    page = stranger.send("/sign-in", WRONG)
    assert (page.status_code, field_value(page, "email")) == (422, EMAIL)
    assert WRONG["password"] not in page.text


def test_wrong_codes_are_limited_without_locking_out_the_classroom(course, app, stranger):
    signed_in = course.as_student(0)
    statuses = [stranger.send("/", WRONG_CODE).status_code for _ in range(22)]
    assert statuses == [422] * 20 + [429] * 2
    assert signed_in.get(course.problem_url).status_code == 200
    assert course.as_student(1).get(course.problem_url).status_code == 200
    assert course.as_instructor().get("/courses/").status_code == 200
    assert at(app, "192.0.2.9").send("/", WRONG_CODE).status_code == 422


@pytest.mark.parametrize(
    ("first", "second", "status"),
    [
        ("192.0.2.1", "::ffff:192.0.2.1", 429),
        ("::ffff:192.0.2.1", "::ffff:192.0.2.2", 422),
        ("2001:db8::1", "2001:db8::2", 429),
        ("2001:db8::1", "2001:db8:0:1::1", 422),
    ],
)
def test_sites_count_a_network_together(make_app, monkeypatch, first, second, status):
    monkeypatch.setattr(throttle, "CODES_PER_ADDRESS", throttle.CODES_PER_ADDRESS._replace(tries=1))
    assert at(make_app(), first).send("/", WRONG_CODE).status_code == 422
    assert at(make_app(), second).send("/", WRONG_CODE).status_code == status


def test_the_counts_name_nobody(app, database):
    at(app, "192.0.2.1").send("/sign-in", WRONG)
    counts = contents(database)["rate_counts"]
    telling = ["192.0.2.1", EMAIL, digest("192.0.2.1"), digest(EMAIL)]
    assert len(counts) == 2 and not any(text in repr(counts) for text in telling)


def test_right_codes_are_not_counted(course, stranger):
    for _ in range(21):
        course.as_student()
    assert stranger.send("/", WRONG_CODE).status_code == 422


def test_passwords_are_limited_by_account_and_address(course, app, stranger):
    assert [stranger.send("/sign-in", WRONG).status_code for _ in range(6)] == [422] * 5 + [429]
    assert stranger.send("/sign-in", RIGHT | {"email": f" {EMAIL.upper()}"}).status_code == 429
    assert stranger.send("/sign-in", WRONG | {"email": "other@example.edu"}).status_code == 422
    assert at(app, "192.0.2.9").send("/sign-in", RIGHT).status_code == 303


def test_passwords_are_limited_across_addresses(course, app):
    for host in range(20):
        visitor = at(app, f"192.0.2.{host}")
        assert [visitor.send("/sign-in", WRONG).status_code for _ in range(5)] == [422] * 5
    assert at(app, "192.0.2.99").send("/sign-in", RIGHT).status_code == 429


def test_right_passwords_are_not_counted(course, stranger):
    assert [stranger.send("/sign-in", RIGHT).status_code for _ in range(7)] == [303] * 7


@pytest.mark.parametrize(("proxies", "status"), [(0, 429), (1, 422)])
def test_a_forwarded_address_counts_only_behind_a_named_proxy(make_app, proxies, status):
    visitor = make_app(trusted_proxies=proxies).test_client()
    for host in range(21):
        last = visitor.send("/", WRONG_CODE, headers={"X-Forwarded-For": f"192.0.2.{host}"})
    assert last.status_code == status


def test_the_setup_link_creates_one_instructor(app, session, stranger):
    link = f"/setup/{instructors.new_setup_token(session)}"
    details = RIGHT | {"name": "First"}
    assert stranger.send(link + "x", details).status_code == 404
    refused = stranger.send(link, details | {"password": "short"})
    assert (refused.status_code, field_value(refused, "name")) == (422, "First")
    assert stranger.send(link, details, follow_redirects=True).request.path == "/courses/"
    again = app.test_client().send(link, details | {"email": "second@example.edu"})
    assert (again.status_code, "no longer works" in words(again)) == (404, True)
    assert instructors.find_instructor(session, "second@example.edu") is None
