"""An instructor's LMS registrations, and a course's class list and scores in the LMS."""

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from stoika.classroom import access
from stoika.classroom.coursework import issuing
from stoika.classroom.lti import contexts, members, registrations, scores
from stoika.classroom.models import Course, LtiContext, LtiRegistration
from stoika.classroom.people import courses
from stoika.phrases import _
from stoika.webapp.rendering import notify
from stoika.webapp.resources import db, resources
from stoika.webapp.responses import form_page, see
from stoika.webapp.views.lti_launches import CHOOSING, address, transport
from stoika.webapp.visitors import instructor

blueprint = Blueprint("lti", __name__)


@blueprint.app_template_global()
def failed_lms_posts(course: Course) -> int:
    return scores.failed_posts(db(), course)


@blueprint.route("/lti/", methods=["GET", "POST"])
def index() -> ResponseReturnValue:
    owner = instructor()

    def create() -> ResponseReturnValue:
        made = registrations.create(db(), owner, request.form.get("name", ""))
        return see(".show", registration_id=made.id)

    own = registrations.registrations_of(db(), owner)
    return form_page("lti/index.html", create, registrations=own, name_label=registrations.NAME)


@blueprint.route("/lti/<int:registration_id>", methods=["GET", "POST"])
def show(registration_id: int) -> ResponseReturnValue:
    registration = access.registration(db(), instructor(), registration_id)
    launch_url = address("launch", registration_id)
    return form_page(
        "lti/registration.html",
        lambda: _change(registration),
        registration=registration,
        details=registrations.DETAILS,
        addresses=[
            (_("Tool URL and redirection URI"), launch_url),
            (_("Initiate login URL"), address("login", registration_id)),
            (_("Public keyset URL"), address("public_keys", registration_id)),
            (_("Content selection URL (deep linking)"), launch_url + CHOOSING),
        ],
        contexts=contexts.contexts_of(db(), registration),
        courses=courses.courses_of(db(), instructor()),
    )


@blueprint.route("/courses/<int:course_id>/lms", methods=["GET", "POST"])
def of_course(course_id: int) -> ResponseReturnValue:
    course = access.course(db(), instructor(), course_id)
    connected = [
        (context, [scores.balance(db(), column) for column in scores.columns_of(db(), context)])
        for context in contexts.contexts_of(db(), course)
    ]
    return form_page("lti/course.html", lambda: _act(course), course=course, connected=connected)


def _change(registration: LtiRegistration) -> ResponseReturnValue:
    match request.args.get("do"):
        case "remove":
            registrations.remove(db(), registration)
            return see(".index")
        case "unlink":
            registrations.link_owner(db(), registration, None)
        case "connect":
            course = access.course(db(), instructor(), request.form.get("course", 0, type=int))
            contexts.connect(db(), _named_context(registration), course)
            return see(".of_course", course_id=course.id)
        case _:
            registrations.describe(db(), transport(), registration, request.form)
            notify(_("The LMS’s details are saved."))
    return see(".show", registration_id=registration.id)


def _act(course: Course) -> ResponseReturnValue:
    match request.args.get("do"):
        case "disconnect":
            contexts.disconnect(db(), _named_context(course), course, instructor())
        case "sync":
            done = members.sync(db(), transport(), _named_context(course), course, instructor())
            notify(
                _(
                    "The class list is fetched. Added: {added}; already here: {known}; not on "
                    "the LMS’s list: {unlisted}.",
                    added=done.added,
                    known=done.known,
                    unlisted=done.unlisted,
                )
            )
            issuing.catch_up(db(), course)
        case "send":
            for column_id in scores.hasten(db(), course):
                resources().queue.post_scores(column_id)
            notify(_("The scores are being sent. Reload the page in a moment."))
    return see(".of_course", course_id=course.id)


def _named_context(whose: Course | LtiRegistration) -> LtiContext:
    for context in contexts.contexts_of(db(), whose):
        if context.id == request.args.get("context", type=int):
            return context
    raise access.NotFound
