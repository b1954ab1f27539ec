"""Instructors' accounts, and the one-time link that creates the first of them."""

import re
import threading
import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError
from sqlalchemy import delete, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from stoika.classroom import fields
from stoika.classroom.database import writing
from stoika.classroom.models import Instructor, SetupLink
from stoika.classroom.tokens import digest, new_code, new_token
from stoika.phrases import InputError, _

SHORTEST_PASSWORD = 10
LONGEST_PASSWORD = 200
DEMO_EMAIL = "demo@stoika.example"

_hasher = PasswordHasher()
_checking = threading.Semaphore(2)
"""A check takes 64 MB, and anyone can ask every thread of every site process for one."""


def create_instructor(session: Session, name: str, email: str, password: str) -> Instructor:
    instructor = new_instructor(name, email, password)
    with writing(session):
        add(session, instructor)
    return instructor


def find_instructor(session: Session, email: str) -> Instructor | None:
    return session.scalar(select(Instructor).filter_by(email=fields.tidy(email).lower()))


def sign_in(session: Session, email: str, password: str) -> Instructor | None:
    """None for a wrong password or an unknown address; the two take equally long."""
    instructor = find_instructor(session, email)
    session.commit()  # Gives the connection back for the wait.
    try:
        with _checking:
            _hasher.verify(instructor.password_hash if instructor else _decoy(), _encoded(password))
    except VerificationError:
        return None
    return instructor


def by_session_key(session: Session, key: str) -> Instructor | None:
    return session.scalar(select(Instructor).filter_by(session_key=key))


def set_password(session: Session, instructor: Instructor, password: str) -> None:
    """Also ends the instructor's sessions, by changing `session_key`."""
    password_hash = _hashed(password)
    with writing(session):
        instructor.password_hash = password_hash
        instructor.session_key = new_token()


def reset_password(session: Session, email: str) -> str:
    """Set a random password, and return it."""
    instructor = find_instructor(session, email)
    if instructor is None:
        known = session.scalars(select(Instructor.email).order_by(Instructor.email).limit(20))
        raise InputError(
            _(
                "No instructor has the address {email}. Addresses in use include: {known}.",
                email=fields.tidy(email),
                known=", ".join(known) or "—",
            )
        )
    password = new_code()
    set_password(session, instructor, password)
    return password


def new_setup_token(session: Session) -> str | None:
    """The token for `/setup/<token>`, or None once a real instructor exists. Older ones lapse."""
    with writing(session):
        session.execute(delete(SetupLink))
        real = select(Instructor.id).where(Instructor.email != DEMO_EMAIL, ~Instructor.only_assists)
        if session.scalar(real.limit(1)):
            return None
        token = new_token()
        session.add(SetupLink(token_hash=digest(token)))
    return token


def setup_is_open(session: Session, token: str) -> bool:
    return session.scalar(select(SetupLink).filter_by(token_hash=digest(token))) is not None


def finish_setup(session: Session, token: str, name: str, email: str, password: str) -> Instructor:
    """Create the first instructor and use up the link. Refused details leave the link usable."""
    instructor = new_instructor(name, email, password)
    with writing(session):
        used = delete(SetupLink).filter_by(token_hash=digest(token)).returning(SetupLink.token_hash)
        if not session.scalar(used):
            raise InputError(_("This setup link has been used, or a newer one has replaced it."))
        add(session, instructor)
    return instructor


def new_instructor(name: str, email: str, password: str) -> Instructor:
    """Checked and hashed, which is slow, but not yet stored."""
    name = fields.required(name, _("Name"))
    email = fields.required(email, _("Email")).lower()
    if not re.fullmatch(r"[^@\s]+@[^@\s]+", email):
        raise InputError(_("“{email}” is not an email address.", email=email))
    return Instructor(name=name, email=email, password_hash=_hashed(password))


def add(session: Session, instructor: Instructor) -> None:
    """Inside the caller's `writing`."""
    email = instructor.email
    session.add(instructor)
    try:
        session.flush()
    except IntegrityError as error:
        raise InputError(
            _("An instructor with the address {email} already exists.", email=email)
        ) from error


def _hashed(password: str) -> str:
    if not SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD:
        raise InputError(
            _(
                "A password needs from {least} to {most} characters.",
                least=SHORTEST_PASSWORD,
                most=LONGEST_PASSWORD,
            )
        )
    return _hasher.hash(_encoded(password))


def _encoded(password: str) -> bytes:
    # Keyboards differ in whether й and ё are one code point or two.
    return unicodedata.normalize("NFC", password).encode(errors="replace")


@cache
def _decoy() -> str:
    return _hasher.hash(new_token())
