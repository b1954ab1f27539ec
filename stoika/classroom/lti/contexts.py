"""The LMS's courses, their connection to courses here, and the links placed in them."""

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from stoika.classroom import history
from stoika.classroom.coursework.assignments import assignments_of
from stoika.classroom.database import writing
from stoika.classroom.lti import keys
from stoika.classroom.lti.messages import CLAIM, LINKING_CLAIM, VERSION, Message
from stoika.classroom.models import (
    Assignment,
    Course,
    Instructor,
    LtiContext,
    LtiLineItem,
    LtiRegistration,
    now,
)
from stoika.classroom.tokens import new_token
from stoika.phrases import InputError, _

CHOOSING_SECONDS = 1200


def contexts_of(session: Session, whose: Course | LtiRegistration) -> list[LtiContext]:
    column = LtiContext.course_id if isinstance(whose, Course) else LtiContext.registration_id
    return list(session.scalars(select(LtiContext).where(column == whose.id).order_by("id")))


def note_launch(
    session: Session, registration: LtiRegistration, message: Message
) -> tuple[LtiContext, Assignment | None]:
    """Keep what the launch tells of its course and its gradebook column."""
    names = {
        "registration_id": registration.id,
        "deployment": message.deployment,
        "key": message.context,
    }
    with writing(session, registration):
        context = session.scalar(select(LtiContext).filter_by(**names)) or LtiContext(**names)
        context.title = message.context_title or context.title or message.context
        context.members_url = message.members_url or context.members_url
        session.add(context)
        session.flush()
        linked = (one for one in choices(session, context) if str(one.id) == message.assignment)
        assignment = next(linked, None)
        if assignment and message.line_item_url:
            _note_column(session, context, assignment, message.line_item_url)
    return context, assignment


def connect(session: Session, context: LtiContext, course: Course) -> None:
    """The registration's owner must teach the course."""
    owner = context.registration.instructor
    with writing(session, context):
        if context.course_id not in (None, course.id):
            raise InputError(_("This LMS course is already connected."))
        context.instructor_id, context.course_id = owner.id, course.id
        what = _("The LMS course “{title}” was connected.", title=context.title)
        history.record(session, course, owner, what)


def disconnect(session: Session, context: LtiContext, course: Course, by: Instructor) -> None:
    with writing(session):
        session.execute(delete(LtiContext).filter_by(id=context.id))
        what = _("The LMS course “{title}” was disconnected.", title=context.title)
        history.record(session, course, by, what)


def choices(session: Session, context: LtiContext) -> list[Assignment]:
    return assignments_of(session, context.course, issued_only=True) if context.course else []


def link_to(
    registration: LtiRegistration, message: Message, assignment: Assignment, launch_url: str
) -> str:
    """The signed answer to a deep-linking request."""
    link = {
        "type": "ltiResourceLink",
        "title": assignment.title,
        "url": launch_url,
        "custom": {"assignment": str(assignment.id)},
        "lineItem": {"scoreMaximum": 100, "label": assignment.title},
        "window": {"targetName": "_blank"},
    }
    claims = {
        "aud": registration.issuer,
        "nonce": new_token(),
        CLAIM + "message_type": "LtiDeepLinkingResponse",
        CLAIM + "version": VERSION,
        CLAIM + "deployment_id": message.deployment,
        LINKING_CLAIM + "content_items": [link],
    }
    if message.return_data is not None:
        claims[LINKING_CLAIM + "data"] = message.return_data
    return keys.sign(registration, claims, CHOOSING_SECONDS)


def _note_column(session: Session, context: LtiContext, assignment: Assignment, url: str) -> None:
    names = {"context_id": context.id, "url": url}
    column = session.scalar(select(LtiLineItem).filter_by(**names)) or LtiLineItem(**names)
    column.assignment_id, column.active_at = assignment.id, now()
    if not column.outages:
        column.due_at = now()
    session.add(column)
