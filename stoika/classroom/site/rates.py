"""Counts of tries, for limits that hold across all sites and need no queue.

A period begins with its first try. A try past the limit only reads, so a flood writes nothing.
"""

from datetime import timedelta
from typing import NamedTuple

from sqlalchemy import case, delete, exists, select
from sqlalchemy.orm import Session

from stoika.classroom.database import writing
from stoika.classroom.models import RateCount, now
from stoika.classroom.site.stored import upsert


class Limit(NamedTuple):
    name: str
    tries: int
    period: timedelta


def has_room(session: Session, limit: Limit, key: str) -> bool:
    query = select(RateCount.tries).where(RateCount.key == key, RateCount.ends_at > now())
    return (session.scalar(query) or 0) < limit.tries


def take(session: Session, limit: Limit, key: str) -> bool:
    """Count a try. False past the limit, however many ask at once."""
    if not has_room(session, limit, key):
        return False
    moment = now()
    first = upsert(session, RateCount).values(key=key, tries=1, ends_at=moment + limit.period)
    over = RateCount.ends_at <= moment
    further = {
        "tries": case((over, 1), else_=RateCount.tries + 1),
        "ends_at": case((over, first.excluded.ends_at), else_=RateCount.ends_at),
    }
    counting = first.on_conflict_do_update(index_elements=["key"], set_=further)
    with writing(session):
        tries: int = session.execute(counting.returning(RateCount.tries)).scalar_one()
    return tries <= limit.tries


def forget(session: Session, key: str) -> None:
    with writing(session):
        session.execute(delete(RateCount).filter_by(key=key))


def forget_ended(session: Session) -> None:
    ended = RateCount.ends_at <= now()
    if session.scalar(select(exists().where(ended))):
        with writing(session):
            session.execute(delete(RateCount).where(ended))
