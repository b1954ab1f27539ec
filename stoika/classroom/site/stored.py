"""Rows that any process may be the first to write."""

from sqlalchemy import select
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Session

from stoika.classroom.database import writing
from stoika.classroom.models import Base, SiteSetting


def upsert(session: Session, model: type[Base]) -> postgresql.Insert | sqlite.Insert:
    """An INSERT that has `on_conflict_do_update`."""
    is_sqlite = session.get_bind().dialect.name == "sqlite"
    return sqlite.insert(model) if is_sqlite else postgresql.insert(model)


def setting(session: Session, name: str) -> str | None:
    return session.scalar(select(SiteSetting.value).filter_by(name=name))


def store_setting(session: Session, name: str, value: str) -> None:
    new = upsert(session, SiteSetting).values(name=name, value=value)
    with writing(session):
        session.execute(new.on_conflict_do_update(index_elements=["name"], set_={"value": value}))
