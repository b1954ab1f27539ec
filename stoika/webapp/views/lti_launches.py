"""The addresses that an LMS calls, and the pages that it may show in a frame.

A launch arrives as a POST from another site, which carries no SameSite=Lax cookie. So its message
is kept under a ticket, and the GET that follows shows that this browser began the login.
"""

from urllib.parse import urlencode

from flask import Blueprint, current_app, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from stoika.classroom import access
from stoika.classroom.lti import contexts, keys, launches, members, registrations
from stoika.classroom.lti.messages import Message
from stoika.classroom.lti.transport import Transport
from stoika.classroom.models import Assignment, Instructor, LtiContext, LtiLaunch
from stoika.classroom.tokens import digest
from stoika.phrases import InputError, _
from stoika.webapp.resources import db, resources, site_url
from stoika.webapp.responses import TooManyTries, see
from stoika.webapp.security import allow_framing, csrf
from stoika.webapp.visitors import begin_session, visitor

CHOOSING = "?choose=1"
"""Marks the address for deep linking. The login has no other way to tell that it is one."""

blueprint = Blueprint("lti_launches", __name__, url_prefix="/lti")


def transport() -> Transport:
    return Transport(resources().settings.public_url)


def address(endpoint: str, registration_id: int) -> str:
    return site_url() + url_for(f"lti_launches.{endpoint}", registration_id=registration_id)


@blueprint.errorhandler(InputError)
def refused(error: InputError) -> ResponseReturnValue:
    status = 429 if isinstance(error, TooManyTries) else 400
    return _framed("lti/refused.html", cause=error.text), status


@blueprint.get("/<int:registration_id>/keys")
def public_keys(registration_id: int) -> ResponseReturnValue:
    return {"keys": [keys.public_jwk(access.any_registration(db(), registration_id))]}


@blueprint.route("/<int:registration_id>/login", methods=["GET", "POST"])
def login(registration_id: int) -> ResponseReturnValue:
    registration, asked = access.any_registration(db(), registration_id), request.values.to_dict()
    in_a_window = request.headers.get("Sec-Fetch-Dest") == "document" or "window" in asked
    if not in_a_window and CHOOSING not in asked.get("target_link_uri", ""):
        # Offered before the LMS is asked for the message, since Moodle gives it only once.
        return _framed("lti/new_window.html", url="?" + urlencode(asked | {"window": "1"}))
    if not resources().throttle.admit_lti_login(request.remote_addr or ""):
        raise TooManyTries(
            _("Too many launches have come from your network. Open the link again in a minute.")
        )
    begun = launches.begin(db(), registration, asked, address("launch", registration_id))
    response = redirect(begun.url, 303)
    response.set_cookie(
        _cookie(begun.launch_id),
        begun.state,
        max_age=launches.LIFETIME,
        path=url_for("lti.index"),
        secure=current_app.config["SESSION_COOKIE_SECURE"],
        httponly=True,
        samesite="Lax",
    )
    return response


@blueprint.post("/<int:registration_id>/launch")
def launch(registration_id: int) -> ResponseReturnValue:
    registration, form = access.any_registration(db(), registration_id), request.form
    if "error" in form:
        raise InputError(
            _(
                "The LMS refused the launch ({cause}). Sign in to it and open the link again.",
                cause=form["error"][:40],
            )
        )
    state, token = form.get("state", ""), form.get("id_token", "")
    return see(".enter", ticket=launches.accept(db(), transport(), registration, state, token))


# The state and the LMS's signature do the work of a CSRF token.
csrf.exempt(login)
csrf.exempt(launch)


@blueprint.route("/launches/<ticket>", methods=["GET", "POST"])
def enter(ticket: str) -> ResponseReturnValue:
    found = launches.by_ticket(db(), ticket)
    message = Message.from_stored(found.message)
    if message.person.role not in (
        ("instructor",) if message.return_url else ("instructor", "student")
    ):
        raise InputError(_("Your role in this LMS course does not allow this."))
    if message.return_url:
        return _choose(found, message)
    if digest(request.cookies.get(_cookie(found.id), "")) != found.state_hash:
        raise InputError(
            _(
                "This browser did not begin the launch, or it blocks cookies. Allow them for "
                "this site and open the link in the LMS again."
            )
        )
    context, assignment = contexts.note_launch(db(), found.registration, message)
    admit = _admit_student if message.person.role == "student" else _admit_instructor
    return admit(found, message, context, assignment)


def _choose(found: LtiLaunch, message: Message) -> ResponseReturnValue:
    """It signs nobody in, so it needs no cookie and works inside the LMS's dialog."""
    registration = found.registration
    context, _linked = contexts.note_launch(db(), registration, message)
    url = address("launch", registration.id)
    links = [
        (assignment, contexts.link_to(registration, message, assignment, url))
        for assignment in contexts.choices(db(), context)
    ]
    return _framed("lti/choose.html", context=context, links=links, return_url=message.return_url)


def _admit_student(
    found: LtiLaunch, message: Message, context: LtiContext, assignment: Assignment | None
) -> ResponseReturnValue:
    launches.finish(db(), found)
    if context.course is None:
        raise InputError(_("Your instructor has not connected this course to Stoika yet."))
    student = members.student_for(db(), context, context.course, message.person)
    begin_session(student, remember=False)
    if assignment:
        return see("homework.assignment", assignment_id=assignment.id)
    return see("homework.index")


def _admit_instructor(
    found: LtiLaunch, message: Message, context: LtiContext, assignment: Assignment | None
) -> ResponseReturnValue:
    registration, owner = found.registration, found.registration.instructor
    linked = registration.owner_sub == message.person.sub
    if not linked and not isinstance(visitor(), Instructor):
        return see("sign_in.with_password", next=request.path)
    if not linked and visitor() is owner:
        if request.method != "POST":
            return render_template(
                "lti/link.html", registration=registration, person=message.person
            )
        if "link" in request.form:
            registrations.link_owner(db(), registration, message.person.sub)
    launches.finish(db(), found)
    if linked and visitor() is not owner:
        begin_session(owner, remember=False)
    if assignment:
        return see("assignments.show", assignment_id=assignment.id)
    if context.course_id:
        return see("courses.show", course_id=context.course_id)
    return (
        see("lti.show", registration_id=registration.id) if visitor() is owner else see("lti.index")
    )


def _cookie(launch_id: int) -> str:
    """One for each launch, so that two tabs do not spoil each other's."""
    return f"stoika_launch_{launch_id}"


def _framed(template: str, **context: object) -> str:
    allow_framing()
    return render_template(template, **context)
