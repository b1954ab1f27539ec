"""The OpenID Connect steps of a launch. Each state, with its nonce, is accepted once."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from datetime import timedelta
from urllib.parse import urlencode

import jwt
from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from stoika.classroom.database import writing
from stoika.classroom.lti import keys
from stoika.classroom.lti.messages import Message
from stoika.classroom.lti.transport import Transport
from stoika.classroom.models import LtiLaunch, LtiRegistration, now
from stoika.classroom.tokens import digest, new_token
from stoika.phrases import InputError, Text, _

LIFETIME = timedelta(minutes=20)

_MOODLE_MODULE = re.compile(r'"cmid": ?"?([0-9]+)')
_SPENT = _("This launch has expired or was already used. Open the link in the LMS again.")
_STRANGER = _(
    "The launch comes from another LMS than the registered one. The instructor "
    "should check the platform ID."
)
_MISADDRESSED = _(
    "The launch is meant for another tool. The instructor should check the client ID."
)
_FORGED = _("The launch does not bear the LMS’s signature.")
_UNTIMELY = _(
    "The LMS’s token is out of date. Open the link again; if that fails, the "
    "servers’ clocks disagree."
)
_CAUSES: dict[type[jwt.PyJWTError], Text] = {
    jwt.InvalidIssuerError: _STRANGER,
    jwt.InvalidAudienceError: _MISADDRESSED,
    jwt.ExpiredSignatureError: _UNTIMELY,
    jwt.ImmatureSignatureError: _UNTIMELY,
}


@dataclass(frozen=True)
class Login:
    launch_id: int
    state: str
    url: str
    """Where the LMS is asked for the signed message."""


def begin(
    session: Session, registration: LtiRegistration, asked: Mapping[str, str], redirect_uri: str
) -> Login:
    if not registration.issuer:
        raise InputError(_("The instructor has not yet entered this LMS’s details in Stoika."))
    if asked.get("iss") != registration.issuer:
        raise InputError(_STRANGER)
    if asked.get("client_id", registration.client_id) != registration.client_id:
        raise InputError(_MISADDRESSED)
    state, nonce = new_token(), new_token()
    launch = LtiLaunch(
        registration_id=registration.id,
        state_hash=digest(state),
        nonce_hash=digest(nonce),
        expires_at=now() + LIFETIME,
    )
    with writing(session):
        session.add(launch)
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": registration.client_id,
        "redirect_uri": redirect_uri,
        "state": state,
        "nonce": nonce,
    } | {hint: asked[hint] for hint in ("login_hint", "lti_message_hint") if hint in asked}
    joint = "&" if "?" in registration.auth_url else "?"
    return Login(launch.id, state, registration.auth_url + joint + urlencode(query))


def fresh_start(registration: LtiRegistration, asked: Mapping[str, str]) -> str | None:
    """The address at which Moodle begins this login anew. It answers each login only once."""
    folder, _slash, page = registration.auth_url.rpartition("/mod/lti/")
    module = _MOODLE_MODULE.search(asked.get("lti_message_hint", ""))
    if page != "auth.php" or not module:
        return None
    return f"{folder}/mod/lti/launch.php?id={module[1]}&triggerview=0"


def accept(
    session: Session, transport: Transport, registration: LtiRegistration, state: str, token: str
) -> str:
    """Check the LMS's signed message and keep it. Returns the ticket by which it is found."""
    unspent = (
        (LtiLaunch.registration_id == registration.id)
        & (LtiLaunch.state_hash == digest(state))
        & (LtiLaunch.expires_at > now())
        & LtiLaunch.ticket_hash.is_(None)
    )
    if not session.scalar(select(LtiLaunch.id).where(unspent)):
        raise InputError(_SPENT)
    session.commit()  # Gives the connection back, as the LMS may be slow to give its keys.
    try:
        claims = keys.verified(transport, registration, token)
    except jwt.PyJWTError as error:
        raise InputError(_CAUSES.get(type(error), _FORGED)) from error
    message, ticket = Message.from_claims(claims), new_token()
    _check(transport, registration, message)
    spend = update(LtiLaunch).where(unspent, LtiLaunch.nonce_hash == digest(str(claims["nonce"])))
    spend = spend.values(ticket_hash=digest(ticket), message=asdict(message))
    with writing(session):
        if not session.scalar(spend.returning(LtiLaunch.id)):
            raise InputError(_SPENT)
    return ticket


def by_ticket(session: Session, ticket: str) -> LtiLaunch:
    query = select(LtiLaunch).filter_by(ticket_hash=digest(ticket))
    if launch := session.scalar(query.where(LtiLaunch.expires_at > now())):
        return launch
    raise InputError(_SPENT)


def finish(session: Session, launch: LtiLaunch) -> None:
    with writing(session):
        if not session.scalar(delete(LtiLaunch).filter_by(id=launch.id).returning(LtiLaunch.id)):
            raise InputError(_SPENT)


def forget_expired(session: Session) -> None:
    expired = LtiLaunch.expires_at <= now()
    if session.scalar(select(LtiLaunch.id).where(expired).limit(1)):
        with writing(session):
            session.execute(delete(LtiLaunch).where(expired))


def _check(transport: Transport, registration: LtiRegistration, message: Message) -> None:
    # Canvas makes a deployment for each account or course that adds the tool, and tells nobody.
    if not registration.shared and message.deployment not in registration.deployments.split():
        raise InputError(
            _(
                "The deployment “{id}” is not registered. The instructor can add it in Stoika.",
                id=message.deployment,
            )
        )
    for url in filter(None, (message.return_url, message.line_item_url, message.members_url)):
        transport.checked(url)
