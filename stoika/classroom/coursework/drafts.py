"""Keeping what a student has typed and not yet sent.

Each field keeps its latest entry, by the time of typing. So two tabs, two devices and requests
that arrive out of order never undo newer work, and sending an attempt needs no write here.
"""

from collections.abc import Mapping
from typing import NamedTuple

from sqlalchemy import String, bindparam, cast, insert, select, update
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session, selectinload

from stoika.classroom.coursework.submissions import own_attempts
from stoika.classroom.database import Gone, met_a_deleted_row, read_json, write_alone
from stoika.classroom.models import Draft, IssuedVariant, Student, now
from stoika.generator.engine.variant import Variant

LONGEST_ENTRY = 200

_AS_TEXT = cast(Draft.entries, String)
_OF_VARIANT = Draft.issued_variant_id == bindparam("variant")
_READ = select(_AS_TEXT).where(_OF_VARIANT)
_ADD = insert(Draft).values(issued_variant_id=bindparam("variant"))
_REPLACE = update(Draft).where(_OF_VARIANT, bindparam("seen") == _AS_TEXT)


class Entry(NamedTuple):
    text: str
    typed_at: int
    """In milliseconds since 1970, by the server's clock."""


class Blank(NamedTuple):
    """An issued variant as a form to fill in."""

    id: int
    variant: Variant


def stamp() -> int:
    return int(now().timestamp() * 1000)


def entries_of(session: Session, issued: IssuedVariant) -> dict[str, Entry]:
    """What the form should hold, by step: the last attempt, under whatever was typed after it."""
    stored = session.connection().scalar(_READ, {"variant": issued.id})
    return _merged(_last_sent(issued), _stored(stored))


def unsent_problems(session: Session, student: Student) -> set[int]:
    """The ids of the problems whose form holds answers other than those last sent."""
    query = (
        select(IssuedVariant, _AS_TEXT).join(Draft).where(IssuedVariant.student_id == student.id)
    )
    unsent = set()
    for issued, draft in session.execute(query.options(selectinload(IssuedVariant.submissions))):
        sent = _last_sent(issued)
        if _texts(_merged(sent, _stored(draft))) not in ({}, _texts(sent)):
            unsent.add(issued.assigned_problem_id)
    return unsent


def save(session: Session, issued: IssuedVariant | Blank, entries: Mapping[str, Entry]) -> None:
    asked, latest = {step.name for step in issued.variant.asked}, stamp()
    fresh = {
        name: Entry(text[:LONGEST_ENTRY], min(typed_at, latest))
        for name, (text, typed_at) in entries.items()
        if name in asked
    }
    while fresh and not _merge_in(session, issued.id, fresh):
        pass


def _merge_in(session: Session, variant_id: int, fresh: Mapping[str, Entry]) -> bool:
    """False if another request changed the draft between reading and writing it."""
    seen = session.connection().scalar(_READ, {"variant": variant_id})
    values = {"variant": variant_id, "entries": _merged(_stored(seen), fresh)}
    write = (_REPLACE, values | {"seen": seen}) if seen else (_ADD, values)
    try:
        return write_alone(session, *write) is not None
    except IntegrityError as error:
        if met_a_deleted_row(error):
            raise Gone from error
        return False


def _last_sent(issued: IssuedVariant) -> dict[str, Entry]:
    """An entry for every step that is asked."""
    attempts = own_attempts(issued)
    answers = attempts[-1].answers if attempts else {}
    sent_at = int(attempts[-1].received_at.timestamp() * 1000) if attempts else 0
    return {step.name: Entry(answers.get(step.name, ""), sent_at) for step in issued.variant.asked}


def _texts(entries: Mapping[str, Entry]) -> dict[str, str]:
    return {name: text for name, entry in entries.items() if (text := entry.text.strip())}


def _stored(draft: str | None) -> dict[str, Entry]:
    return {name: Entry(*entry) for name, entry in read_json(draft).items()} if draft else {}


def _merged(older: Mapping[str, Entry], newer: Mapping[str, Entry]) -> dict[str, Entry]:
    return dict(older) | {
        name: entry
        for name, entry in newer.items()
        if name not in older or entry.typed_at >= older[name].typed_at
    }
