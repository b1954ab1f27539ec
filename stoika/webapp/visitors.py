"""Who is signed in, which language they read, and the guards of the blueprints."""

from typing import cast

from flask import Flask, abort, g, redirect, request, session, url_for
from sqlalchemy.exc import SQLAlchemyError

from stoika.classroom import access
from stoika.classroom.coursework import held_variants
from stoika.classroom.coursework.drafts import Blank
from stoika.classroom.models import Instructor, IssuedVariant, Student
from stoika.classroom.people import courses, instructors, students
from stoika.generator.engine.traditions import RUSSIAN, TRADITIONS
from stoika.phrases import LANGUAGES, Language
from stoika.webapp.resources import db

LANGUAGE_COOKIE = "stoika_language"


def install(app: Flask) -> None:
    app.jinja_env.globals.update(
        visitor=visitor,
        may_practise=access.may_practise,
        language=language,
        tradition=tradition,
        asked_tradition=asked_tradition,
        home_url=home_url,
        problems_url=problems_url,
        by_htmx=by_htmx,
        return_path=return_path,
    )


def visitor() -> access.Person | None:
    if "visitor" not in g:
        # Set first, so that the error page still renders if the database fails here.
        g.visitor = None
        if key := session.get("student"):
            g.visitor = students.by_session_key(db(), key)
        elif key := session.get("instructor"):
            g.visitor = instructors.by_session_key(db(), key)
    return cast(access.Person | None, g.visitor)


def visitor_has_gone() -> bool:
    """After a failure, reads the visitor afresh. True for one whose sign-in has just ended."""
    if g.get("visitor") is None:
        return False
    try:
        db().rollback()
        del g.visitor
        return visitor() is None
    except SQLAlchemyError:
        g.visitor = None
        return False


def begin_session(person: access.Person, remember: bool) -> None:
    session.clear()
    session["student" if isinstance(person, Student) else "instructor"] = person.session_key
    session.permanent = remember
    g.visitor = person


def instructor() -> Instructor:
    return access.require_instructor(marker())


def marker() -> Instructor:
    """An instructor or an assistant, for those ways of `access` that take a marker."""
    person = _signed_in("sign_in.with_password")
    if not isinstance(person, Instructor):
        raise access.NotFound
    return person


def student() -> Student:
    person = _signed_in("sign_in.with_code")
    if not isinstance(person, Student):
        raise access.NotFound
    return person


def own_variant(assignment_id: int, position: int) -> held_variants.Held:
    """The signed-in student's."""
    if own := held_variants.whole(db(), session.get("student", ""), assignment_id, position):
        g.visitor = own.issued.student
        return own
    access.own_variant(db(), student(), assignment_id, position)
    raise access.NotFound


def own_blank(assignment_id: int, position: int) -> Blank | IssuedVariant:
    blank = held_variants.blank(db(), session.get("student", ""), assignment_id, position)
    return blank or own_variant(assignment_id, position).issued


def person() -> access.Person:
    """A student or an instructor."""
    return _signed_in("sign_in.with_code")


def home_url() -> str:
    match visitor():
        case Instructor():
            return url_for("courses.index")
        case Student():
            return url_for("homework.index")
    return url_for("sign_in.with_code")


def problems_url() -> str:
    """A student's problems are those assigned to them; anyone else's are the catalogue."""
    return url_for("homework.index" if isinstance(visitor(), Student) else "catalogue.index")


def language() -> Language:
    """The one chosen in the header; before that, the browser's."""
    if (known := g.get("language")) is None:
        chosen = request.cookies.get(LANGUAGE_COOKIE)
        wanted = [chosen, *(tag[:2].lower() for tag in request.accept_languages.values())]
        known = g.language = next((code for code in wanted if code in LANGUAGES), "en")
    return cast(Language, known)


def asked_tradition() -> str | None:
    """The one that the address names. Links within the catalogue carry it on."""
    return name if (name := request.args.get("tradition")) in TRADITIONS else None


def tradition() -> str:
    """Of the catalogue and practice: the one asked for, or that of the visitor's newest course."""
    if asked := asked_tradition():
        return asked
    if "tradition" not in g:
        g.tradition = RUSSIAN.name
        if isinstance(person := visitor(), Student):
            g.tradition = person.course.tradition
        elif person and (taught := courses.courses_to_mark(db(), person)):
            g.tradition = taught[0].tradition
    return str(g.tradition)


def by_htmx() -> bool:
    return "HX-Request" in request.headers


def return_path() -> str | None:
    """The address of this page, if a browser can come back to it."""
    if request.url_rule and "GET" not in (request.url_rule.methods or ()):
        return None
    return "/" + request.url.removeprefix(request.host_url)


def _signed_in(sign_in_page: str) -> access.Person:
    person = visitor()
    if person is None:
        # Under htmx the page stays as it is, with everything typed.
        abort(401 if by_htmx() else redirect(url_for(sign_in_page, next=return_path()), 303))
    return person
