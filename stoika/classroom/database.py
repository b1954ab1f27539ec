"""The connection to SQLite or PostgreSQL, and the one way to write to it.

Open one session per request or task: `with database.session() as session`. Reading takes no lock
and opens no transaction. A service function that writes does so inside `writing` or
`write_alone`, and has committed when it returns.
"""

import json
import sqlite3
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache, partial
from typing import Any, Final
from urllib.parse import unquote

import orjson
from sqlalchemy import (
    URL,
    Executable,
    Insert,
    QueuePool,
    Update,
    create_engine,
    event,
    make_url,
    select,
)
from sqlalchemy.exc import ArgumentError, DisconnectionError
from sqlalchemy.orm import Session, object_mapper, sessionmaker
from sqlalchemy.orm.attributes import instance_state
from sqlalchemy.orm.exc import ObjectDeletedError, StaleDataError
from sqlalchemy.pool import ConnectionPoolEntry

from stoika.classroom.settings import USUAL_CONNECTIONS
from stoika.phrases import InputError, _

BUSY_TIMEOUT_MS = 30_000
TRUSTED_IDLE_SECONDS = 0.25
"""A connection that worked this lately is not tried out before use: no restart is so quick."""
_SQLITE_BEGIN: Final = "IMMEDIATE"
_NO_PARENT_ROW = ("SQLITE_CONSTRAINT_FOREIGNKEY", "23503")
_POSTGRESQL = {
    # Without a limit, a server that has gone silent holds a request for over two minutes.
    "connect_timeout": 5,
    # A read needs no BEGIN, nor the ROLLBACK at which psycopg forgets its prepared statements.
    "autocommit": True,
}


class Gone(InputError):
    """Another writer has deleted a row that was to be locked."""

    def __init__(self) -> None:
        super().__init__(_("This has just been removed or replaced. Reload the page."))


class Database:
    def __init__(self, url: str, connections: int = USUAL_CONNECTIONS) -> None:
        """Past that many `connections` to a server, a session waits for one to come free."""
        is_server = url.startswith("postgresql")
        try:
            self.engine = create_engine(
                _parsed(url),
                hide_parameters=True,
                connect_args=_POSTGRESQL if is_server else {},
                poolclass=QueuePool,
                pool_size=connections,
                pool_use_lifo=True,
                max_overflow=0 if is_server else -1,
                json_serializer=partial(json.dumps, separators=(",", ":"), allow_nan=False),
                json_deserializer=read_json,
            )
        except (ArgumentError, ImportError, ValueError) as error:
            raise InputError(
                _("STOIKA_DATABASE_URL cannot be used: {cause}.", cause=str(error))
            ) from error
        if self.engine.dialect.name == "sqlite":
            event.listen(self.engine, "connect", _configure_sqlite)
        else:
            event.listen(self.engine, "checkin", _note_time)
            event.listen(self.engine, "checkout", _try_if_idle)
        self.session = sessionmaker(self.engine, expire_on_commit=False)

    def close(self) -> None:
        self.engine.dispose()


def _parsed(url: str) -> URL:
    parsed = make_url(url)
    if not url.startswith("sqlite:///"):
        return parsed
    # SQLAlchemy reads %25 in a file's name as a per cent sign only from version 2.1.
    return parsed.set(database=unquote(url.removeprefix("sqlite:///").partition("?")[0]))


def met_a_deleted_row(error: Exception) -> bool:
    """Reading takes no lock, so another writer may delete any row that a session holds."""
    cause = getattr(error, "orig", None)
    code = getattr(cause, "sqlite_errorname", None) or getattr(cause, "sqlstate", None)
    return isinstance(error, ObjectDeletedError | StaleDataError) or code in _NO_PARENT_ROW


def read_json(text: str | bytes) -> Any:
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError:
        return json.loads(text)  # Three times slower, but it takes half a surrogate pair.


def _configure_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    connection.isolation_level = _SQLITE_BEGIN
    connection.execute(f"PRAGMA busy_timeout = {BUSY_TIMEOUT_MS}")
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA foreign_keys = ON")


def _note_time(_connection: object, record: ConnectionPoolEntry) -> None:
    record.info["idle_since"] = time.monotonic()


def _try_if_idle(connection: Any, record: ConnectionPoolEntry, _proxy: object) -> None:
    """SQLAlchemy's own `pool_pre_ping` would cost a busy site a round trip at every checkout."""
    moment = time.monotonic()
    if moment - record.info.get("idle_since", moment) > TRUSTED_IDLE_SECONDS:
        try:
            connection.execute("SELECT 1")
        except connection.OperationalError as error:
            raise DisconnectionError from error


@contextmanager
def writing(session: Session, *locked: object) -> Iterator[None]:
    """A transaction that commits at its end, or rolls back on an exception.

    The `locked` rows are read afresh, and another writer that names one of them waits its turn.
    On SQLite every other writer waits, so do slow work before entering.
    """
    with _committing(session):
        session.commit()
        connection = session.connection()
        is_sqlite = connection.dialect.name == "sqlite"
        connection.exec_driver_sql("BEGIN IMMEDIATE" if is_sqlite else "BEGIN")
        for row in locked:
            lock(session, row)
        yield


def write_alone(
    session: Session, statement: Insert | Update, values: Mapping[str, object]
) -> int | None:
    """Commit one statement that guards itself. None if it wrote nothing; else a new row's id."""
    with _committing(session):
        connection = session.connection()
        if connection.dialect.name != "sqlite":
            row_id: int | None = connection.scalar(_returning_id(statement), values)
            return row_id
        # In one call, or SQLite's one lock would be held while this thread waits for Python's.
        driver: Any = connection.connection.driver_connection
        if not driver.in_transaction:
            driver.isolation_level = None
        try:
            result = connection.execute(statement, values)
        finally:
            driver.isolation_level = _SQLITE_BEGIN
        return result.lastrowid if result.rowcount else None


@cache
def _returning_id(statement: Insert | Update) -> Executable:
    return statement.returning(*statement.table.primary_key)


@contextmanager
def _committing(session: Session) -> Iterator[None]:
    try:
        yield
        session.commit()
    except BaseException:
        session.rollback()
        raise


def lock(session: Session, row: object) -> None:
    """Inside `writing`: wait for the row's other writers, then read it afresh.

    In two statements, since PostgreSQL would read what is joined to the row from before the wait.
    """
    columns = object_mapper(row).primary_key
    key = zip(columns, instance_state(row).identity or (), strict=True)
    found = select(*columns).where(*(column == value for column, value in key))
    if session.execute(found.with_for_update(key_share=True)).first() is None:
        raise Gone
    session.refresh(row)
