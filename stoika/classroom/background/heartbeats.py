"""Which workers are alive. They say so through the database, so it is known without the queue."""

import secrets
import socket
from datetime import timedelta

from sqlalchemy import Select, delete, select
from sqlalchemy.orm import Session

from stoika.classroom.database import writing
from stoika.classroom.models import Heartbeat, now

ROUND_SECONDS = 5
LONGEST_SILENCE = timedelta(seconds=3 * ROUND_SECONDS)


def new_name(lane: str) -> str:
    """New at each start, so that what a dead process had claimed is not taken for its heir's."""
    return f"{lane}-{secrets.token_hex(6)}@{socket.gethostname()}"


def beat(session: Session, worker: str, lane: str) -> None:
    with writing(session):
        session.merge(Heartbeat(worker=worker, lane=lane, seen_at=now()))
        session.execute(delete(Heartbeat).where(Heartbeat.seen_at < now() - timedelta(hours=1)))


def sign_off(session: Session, worker: str) -> None:
    with writing(session):
        session.execute(delete(Heartbeat).filter_by(worker=worker))


def living_workers() -> Select[str]:
    return select(Heartbeat.worker).where(Heartbeat.seen_at > now() - LONGEST_SILENCE)


def served_lanes(session: Session) -> set[str]:
    return set(session.scalars(living_workers().with_only_columns(Heartbeat.lane)))


def lanes_served_here(session: Session) -> set[str]:
    here = Heartbeat.worker.endswith(f"@{socket.gethostname()}", autoescape=True)
    return set(session.scalars(living_workers().with_only_columns(Heartbeat.lane).where(here)))
