"""An instructor's registrations with LMSs."""

from collections.abc import Mapping

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from stoika.classroom import fields
from stoika.classroom.database import writing
from stoika.classroom.lti import keys
from stoika.classroom.lti.transport import Transport
from stoika.classroom.models import Instructor, LtiContext, LtiLaunch, LtiRegistration
from stoika.phrases import InputError, _

MOST_REGISTRATIONS = 20
NAME = _("Name of the LMS")
DETAILS = {
    "issuer": _("Platform ID (issuer)"),
    "client_id": _("Client ID"),
    "deployments": _("Deployment ID"),
    "keys_url": _("The LMS’s public keyset URL"),
    "token_url": _("Access token URL"),
    "auth_url": _("Authentication request URL"),
}


def registrations_of(session: Session, instructor: Instructor) -> list[LtiRegistration]:
    query = select(LtiRegistration).filter_by(instructor_id=instructor.id)
    return list(session.scalars(query.order_by(LtiRegistration.id)))


def create(session: Session, instructor: Instructor, name: str) -> LtiRegistration:
    """The LMS issues its details only after it is given this registration's addresses."""
    registration = LtiRegistration(
        instructor_id=instructor.id,
        name=fields.required(name, NAME),
        private_key=keys.new_private_key(),
    )
    with writing(session, instructor):
        if len(registrations_of(session, instructor)) >= MOST_REGISTRATIONS:
            raise InputError(
                _("An instructor can have at most {limit} registrations.", limit=MOST_REGISTRATIONS)
            )
        session.add(registration)
    return registration


def describe(
    session: Session, transport: Transport, registration: LtiRegistration, typed: Mapping[str, str]
) -> None:
    details = {name: fields.required(typed.get(name, ""), DETAILS[name]) for name in DETAILS}
    details["deployments"] = " ".join(details["deployments"].replace(",", " ").split())
    for name in ("keys_url", "token_url", "auth_url"):
        transport.checked(details[name])
    with writing(session, registration):
        if details["issuer"] != registration.issuer:
            # The ids of people and courses mean something only under the issuer that gave them.
            registration.owner_sub = None
            for table in (LtiContext, LtiLaunch):
                session.execute(delete(table).filter_by(registration_id=registration.id))
        for name, value in details.items():
            setattr(registration, name, value)


def link_owner(session: Session, registration: LtiRegistration, sub: str | None) -> None:
    """Let launches by this person of the LMS sign the owner in; with None, nobody's.

    No colleague can be linked: the owner chooses whose signature is believed, and so could
    launch as anyone.
    """
    with writing(session):
        registration.owner_sub = sub


def remove(session: Session, registration: LtiRegistration) -> None:
    """Students and their marks stay."""
    with writing(session):
        session.execute(delete(LtiRegistration).filter_by(id=registration.id))
