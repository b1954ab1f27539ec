from functools import cache
from urllib.parse import parse_qsl, urlsplit

import pytest

from stoika.classroom.lti import contexts, keys, registrations
from stoika.classroom.lti.transport import Transport
from tests.support.lms import INSTRUCTOR, Lms, member

SITE = "http://localhost"
_new_key = keys.new_private_key
_numbered_key = cache(lambda number: _new_key())


class Link:
    """A course's instructor has registered the LMS, and connected a course of it."""

    transport = Transport(SITE)

    def __init__(self, course, lms):
        self.course, self.lms, self.session = course, lms, course.session
        self.registration = registrations.create(self.session, course.instructor, "Moodle")
        registrations.describe(self.session, self.transport, self.registration, lms.details)
        self.path = f"/lti/{self.registration.id}"
        ends = ("launch", "login", "keys", "launch?choose=1")
        lms.install(*(f"{SITE}{self.path}/{end}" for end in ends))
        lms.registration.set_tool_key_set(course.app.test_client().get(f"{self.path}/keys").json)
        lms.custom = {"assignment": str(course.assignment.id)}
        self.launch("t", hint="choose")
        (self.context,) = contexts.contexts_of(self.session, self.registration)
        contexts.connect(self.session, self.context, course.row)
        self.page = f"/courses/{course.row.id}/lms"

    def message(self, visitor, sub, hint="link", **changes):
        """The login is a POST here, as Moodle and Canvas send it."""
        address, _, query = self.lms.login_url(sub, hint).partition("?")
        headers = {"Sec-Fetch-Dest": "document"}
        sent = visitor.post(address, data=dict(parse_qsl(query)), headers=headers)
        return self.lms.message(dict(parse_qsl(urlsplit(sent.location).query)), **changes)

    def deliver(self, visitor, form):
        return visitor.post(f"{self.path}/launch", data=form, follow_redirects=True)

    def launch(self, sub, visitor=None, **changes):
        visitor = visitor or self.course.app.test_client()
        return self.deliver(visitor, self.message(visitor, sub, **changes))

    def sync(self):
        address = f"{self.page}?do=sync&context={self.context.id}"
        return self.course.as_instructor().send(address, follow_redirects=True)


@pytest.fixture
def app(make_app, monkeypatch):
    numbers = iter(range(10))
    monkeypatch.setattr(keys, "new_private_key", lambda: _numbered_key(next(numbers)))
    return make_app(public_url=SITE)


@pytest.fixture
def lms():
    with Lms() as lms:
        lms.members = [
            member("t", "Teacher", role=INSTRUCTOR, email="teacher@example.edu"),
            member("a", "Anna Abel", "007"),
            member("b", "Boris Brandt", "008"),
        ]
        yield lms


@pytest.fixture
def make_link(lms):
    return lambda course: Link(course, lms)


@pytest.fixture
def link(course, make_link):
    return make_link(course)
