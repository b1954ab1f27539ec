"""Signing in and out, and the first instructor's account."""

from flask import Blueprint, redirect, render_template, request, session
from flask.typing import ResponseReturnValue

from stoika.classroom import access, fields, instructors, students
from stoika.phrases import InputError, _
from stoika.webapp.resources import db, resources
from stoika.webapp.responses import TooManyTries, form_page, see
from stoika.webapp.security import local_path
from stoika.webapp.visitors import begin_session, home_url, visitor

blueprint = Blueprint("sign_in", __name__)


@blueprint.route("/", methods=["GET", "POST"])
def with_code() -> ResponseReturnValue:
    if request.method != "POST" and visitor():
        return _onward()
    return form_page("sign_in/code.html", _check_code)


@blueprint.route("/sign-in", methods=["GET", "POST"])
def with_password() -> ResponseReturnValue:
    return form_page("sign_in/password.html", _check_password)


@blueprint.route("/setup/<token>", methods=["GET", "POST"])
def setup(token: str) -> ResponseReturnValue:
    def create() -> ResponseReturnValue:
        details = (request.form.get(name, "") for name in ("name", "email", "password"))
        return _enter(instructors.finish_setup(db(), token, *details))

    if not instructors.setup_is_open(db(), token):
        return render_template("sign_in/setup_closed.html"), 404
    return form_page("sign_in/setup.html", create, shortest=instructors.SHORTEST_PASSWORD)


@blueprint.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    session.clear()
    return see(".with_code")


def _check_code() -> ResponseReturnValue:
    if student := students.sign_in(db(), request.form.get("code", "")):
        return _enter(student)
    if resources().throttle.count_wrong_code(request.remote_addr or ""):
        raise InputError(
            _("This code was not recognised. Check it, or ask your instructor for a new one.")
        )
    raise TooManyTries(
        _(
            "This code was not recognised, and many wrong codes have come from your "
            "network. Check each character: the right code still works."
        )
    )


def _check_password() -> ResponseReturnValue:
    throttle, address = resources().throttle, request.remote_addr or ""
    email = fields.tidy(request.form.get("email", "")).lower()
    if not throttle.admit_password(email, address):
        raise TooManyTries(
            _("Too many wrong passwords for this account. Wait a few minutes and try again.")
        )
    if instructor := instructors.sign_in(db(), email, request.form.get("password", "")):
        throttle.count_right_password(email, address)
        return _enter(instructor)
    throttle.count_wrong_password(email)
    raise InputError(_("Wrong email or password."))


def _enter(person: access.Person) -> ResponseReturnValue:
    begin_session(person, remember="remember" in request.form)
    return _onward()


def _onward() -> ResponseReturnValue:
    return redirect(local_path(request.args.get("next")) or home_url(), 303)
