import html
import re
from urllib.parse import parse_qsl, urlsplit

import jwt
import pytest
from sqlalchemy import func, select

from stoika.classroom.lti import contexts, registrations
from stoika.classroom.lti.transport import LmsError, Transport
from stoika.classroom.models import LtiLaunch, Membership
from stoika.classroom.people import colleagues, instructors
from stoika.webapp import throttle
from tests.support.lms import CLAIM, INSTRUCTOR, key_pair, member
from tests.support.site import PASSWORD, Course, words


def signed_in(visitor):
    return visitor.get("/").status_code == 303


def button(page):
    return html.unescape(re.search(r'role="button" href="(.*?)"', page.text)[1])


def test_a_faulty_token_signs_nobody_in(link, stranger):
    faults = [
        ({"claims": {"aud": "another", "azp": "another"}}, "meant for another tool"),
        ({"claims": {"aud": ["client-1", "another"], "azp": "another"}}, "meant for another tool"),
        ({"claims": {"iss": "https://other.example.edu"}}, "another LMS"),
        ({"claims": {CLAIM + "deployment_id": "2"}}, "“2” is not registered"),
        ({"claims": {CLAIM + "version": "1.1"}}, "not an LTI 1.3 launch"),
        ({"claims": {CLAIM + "context": ["c-1"]}}, "from which course"),
        ({"claims": {CLAIM + "roles": None}}, "Your role"),
        ({"lifetime": -120}, "out of date"),
        ({"hint": "choose"}, "Your role"),
    ]
    for changes, cause in faults:
        page = link.launch("a", stranger, **changes)
        assert (page.status_code, cause in words(page)) == (400, True), changes
    assert not signed_in(stranger)


def test_a_bad_signature_is_refused(link, stranger):
    form = link.message(stranger, "a")
    claims = jwt.decode(form["id_token"], options={"verify_signature": False})
    header = {"kid": link.lms.registration.get_kid()}
    for token in (
        jwt.encode(claims, key_pair("another")[0], "RS256", header),
        jwt.encode(claims, None, "none", header),
        "not a token",
    ):
        assert "signature" in words(link.deliver(stranger, form | {"id_token": token}))
    assert not signed_in(stranger)
    assert "Abel Anna" in words(link.deliver(stranger, form))


def test_a_token_works_once_and_only_in_the_browser_that_asked(app, link, stranger):
    visitor = app.test_client()
    form = link.message(visitor, "a")
    page = link.deliver(visitor, form)
    assert page.request.path == link.course.problem_url
    assert "already used" in words(link.deliver(visitor, form))
    assert "already used" in words(visitor.get(page.history[0].location))
    fresh_state = link.message(stranger, "a")["state"]
    assert "already used" in words(link.deliver(stranger, form | {"state": fresh_state}))
    assert "did not begin" in words(link.deliver(stranger, link.message(visitor, "a")))
    assert not signed_in(stranger)


def test_logins_past_the_limit_store_nothing_and_spare_other_addresses(
    session, link, stranger, monkeypatch
):
    def log_in(address):
        headers, sender = {"Sec-Fetch-Dest": "document"}, {"REMOTE_ADDR": address}
        return stranger.get(link.lms.login_url("a"), headers=headers, environ_base=sender)

    three = throttle.LTI_LOGINS_PER_ADDRESS._replace(tries=3)
    monkeypatch.setattr(throttle, "LTI_LOGINS_PER_ADDRESS", three)
    stored = select(func.count(LtiLaunch.id))
    before = session.scalar(stored)
    replies = [log_in("192.0.2.1") for _ in range(5)]
    assert [reply.status_code for reply in replies] == [303, 303, 303, 429, 429]
    assert "again in a minute" in words(replies[-1])
    assert session.scalar(stored) == before + 3
    assert log_in("192.0.2.2").status_code == 303


def test_only_pages_without_a_session_may_be_framed(link, stranger):
    offer = stranger.get(link.lms.login_url("a"), headers={"Sec-Fetch-Dest": "iframe"})
    assert "Open in a new window" in words(offer)
    assert not {"X-Frame-Options", "Set-Cookie"} & set(offer.headers.keys())
    assert "frame-ancestors 'none'" in link.launch("a").headers["Content-Security-Policy"]


def test_each_press_of_the_new_window_button_has_moodle_begin_afresh(link, stranger):
    offer = stranger.get(link.lms.login_url("a"), headers={"Sec-Fetch-Dest": "iframe"})
    assert button(offer) == f"{link.lms.url}/mod/lti/launch.php?id=2&triggerview=0"


@pytest.mark.parametrize("moodle", [True, False])
def test_a_second_press_never_repeats_a_spent_login(session, link, stranger, moodle):
    """In a browser that does not say whether it shows a frame, and with any other LMS."""
    if not moodle:
        link.registration.auth_url = f"{link.lms.url}/authorize"
        session.commit()
    address = f"{link.path}/login{button(stranger.get(link.lms.login_url('a')))}"
    asked = dict(parse_qsl(urlsplit(stranger.get(address).location).query))
    assert link.deliver(stranger, link.lms.message(asked)).request.path == link.course.problem_url
    again = urlsplit(stranger.get(address).location).path
    assert again == ("/mod/lti/launch.php" if moodle else "/a/")
    stranger.send("/sign-out")
    assert ("Reload the page in the LMS" in words(stranger.get(address))) != moodle


def test_an_instructor_links_the_account_by_signing_in_once(app, link, stranger):
    asked = link.launch("t", stranger)
    assert (asked.request.path, signed_in(stranger)) == ("/sign-in", False)
    details = {"email": link.course.email, "password": PASSWORD}
    ticket = stranger.send(asked.request.full_path, details).location
    assert "Is this your LMS account?" in words(stranger.get(ticket))
    stranger.send(ticket, {"link": ""})
    assert link.launch("t").request.path == f"/assignments/{link.course.assignment.id}"

    link.lms.members.append(member("u", "Teacher", role=INSTRUCTOR, email=link.course.email))
    assert link.launch("u").request.path == "/sign-in"
    stranger.send(f"{link.path}?do=unlink")
    assert link.launch("t").request.path == "/sign-in"


def test_a_copy_of_a_registration_reaches_nothing_of_the_first(app, session, link, make_link):
    link.launch("a")
    first_keys = link.lms.registration.get_tool_key_set()
    copy = make_link(Course(app, session, "other@example.edu"))
    link.lms.custom = {"assignment": str(link.course.assignment.id)}
    visitor = app.test_client()
    assert copy.launch("a", visitor).request.path == "/a/"
    assert visitor.get(link.course.problem_url).status_code == 404

    link.lms.registration.set_tool_key_set(first_keys)
    assert "gave no access token" in words(copy.sync())
    other = copy.course.as_instructor()
    for path, context, course in ((copy.path, copy, link), (copy.path, link, copy)):
        address = f"{path}?do=connect&context={context.context.id}"
        assert other.send(address, {"course": course.course.row.id}).status_code == 404


def test_leaving_a_course_disconnects_it(session, link):
    course = link.course
    colleague = instructors.create_instructor(session, "Colleague", "c@example.edu", PASSWORD)
    session.add(Membership(instructor_id=colleague.id, course_id=course.row.id))
    colleagues.remove(session, course.row, colleague, course.instructor)
    assert "has not connected" in words(link.launch("a"))


def test_a_new_issuer_forgets_the_old_ones_ids(session, link):
    registrations.link_account(session, link.registration, link.course.instructor, "t")
    details = link.lms.details | {"issuer": "https://other.example.edu"}
    registrations.describe(session, link.transport, link.registration, details)
    assert registrations.account_holder(session, link.registration, "t") is None
    assert contexts.contexts_of(session, link.course.row) == []


@pytest.mark.parametrize(
    ("site", "url"),
    [
        ("http://localhost", "http://lms.example.edu/keys"),
        ("https://stoika.example.edu", "http://127.0.0.1/keys"),
        (None, "http://127.0.0.1/keys"),
        ("http://localhost", "http://lms.example.edu\\@127.0.0.1/"),
        ("http://localhost", "javascript:alert(1)"),
        ("http://localhost", "https://["),
    ],
)
def test_an_unfit_address_is_refused_before_any_request(site, url):
    with pytest.raises(LmsError):
        Transport(site).checked(url)
