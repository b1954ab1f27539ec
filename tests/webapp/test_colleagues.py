import re
from datetime import timedelta

import pytest

from stoika.classroom.models import now
from stoika.classroom.people import colleagues, instructors
from stoika.phrases import InputError
from tests.support.classes import at_once
from tests.support.command_line import stoika
from tests.support.site import EMAIL, PASSWORD, words

ACCOUNT = {"name": "Colleague", "email": "colleague@example.edu", "password": PASSWORD}


@pytest.fixture
def owner(course):
    return course.as_instructor()


@pytest.fixture
def home(course):
    return f"/courses/{course.row.id}"


def invite(visitor, home):
    return re.search(r"/invitation/[\w-]+", visitor.send(f"{home}/invitations").text)[0]


def test_a_link_makes_an_account_once_and_survives_a_refusal(app, owner, stranger, home):
    link = invite(owner, home)
    assert "already" in words(owner.send(link))
    assert stranger.send(link, ACCOUNT | {"password": "short"}).status_code == 422
    assert stranger.send(link, ACCOUNT | {"email": EMAIL}).status_code == 422
    assert stranger.send(link, ACCOUNT).location == home
    assert stranger.get(home).status_code == 200
    assert app.test_client().get(link).status_code == 404


def test_an_instructor_joins_with_their_own_account(session, owner, stranger, home):
    instructors.create_instructor(session, *ACCOUNT.values())
    link = invite(owner, home)
    assert stranger.send(f"/sign-in?next={link}", ACCOUNT).location == link
    assert stranger.get(home).status_code == 404
    stranger.send(link)
    assert stranger.get(home).status_code == 200


def test_of_those_who_use_a_link_at_once_one_gets_in(course, database, session):
    invitation = colleagues.find_invitation(
        session, colleagues.invite(session, course.row, course.instructor)
    )
    copies = [instructors.new_instructor("Name", f"{n}@example.edu", PASSWORD) for n in range(3)]
    outcomes = at_once(
        database,
        lambda own, n: colleagues.accept(own, own.merge(invitation, load=False), copies[n]),
        3,
    )
    assert sorted(isinstance(outcome, InputError) for outcome in outcomes) == [False, True, True]
    assert len(colleagues.instructors_of(session, course.row)) == 2


def test_a_link_lapses_when_withdrawn_or_old(owner, stranger, home, monkeypatch):
    withdrawn, old = invite(owner, home), invite(owner, home)
    owner.send(re.search(r'action="([^"]+/cancel)"', owner.get(f"{home}/instructors").text)[1])
    assert [stranger.get(link).status_code for link in (withdrawn, old)] == [404, 200]
    monkeypatch.setattr(colleagues, "now", lambda: now() + timedelta(days=8))
    assert stranger.get(old).status_code == 404


def test_a_removed_instructor_has_no_way_back_and_the_last_one_stays(
    course, session, owner, stranger, home
):
    stranger.send(invite(owner, home), ACCOUNT)
    way_back = invite(stranger, home)
    colleague = instructors.find_instructor(session, ACCOUNT["email"])
    owner.send(f"{home}/instructors/{colleague.id}/remove")
    assert [stranger.get(page).status_code for page in (home, way_back)] == [404, 404]
    assert owner.send(f"{home}/instructors/{course.instructor.id}/remove").status_code == 422
    assert owner.get(home).status_code == 200


def test_a_lost_password_is_reset_and_then_changed(app, settings, owner, stranger, home):
    unknown = stoika("reset-password", "nobody@example.edu", "--data", settings.data)
    assert (unknown.exit_code, EMAIL in unknown.output) == (2, True)
    reset = stoika("reset-password", EMAIL.upper(), STOIKA_DATA=str(settings.data))
    password = re.search(r"New password: (\S+)", reset.output)[1]
    assert owner.get(home).status_code == 303
    assert stranger.send("/sign-in", {"email": EMAIL, "password": PASSWORD}).status_code == 422
    assert stranger.send("/sign-in", {"email": EMAIL, "password": password}).status_code == 303

    change = {"password": password, "new_password": "one of my own choice"}
    assert stranger.send("/password", change | {"password": "a guess"}).status_code == 422
    assert stranger.send("/password", change).status_code == 303
    assert stranger.get(home).status_code == 200
    again = {"email": EMAIL, "password": change["new_password"]}
    assert app.test_client().send("/sign-in", again).status_code == 303
