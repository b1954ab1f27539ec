"""The connection to SQLite or PostgreSQL, and the one way to write to it.

Open one session per request or task: `with database.session() as session`. Reading takes no lock.
A service function that writes does so inside `writing`, and has committed when it returns.
"""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from sqlalchemy import QueuePool, create_engine, event
from sqlalchemy.exc import ArgumentError
from sqlalchemy.orm import Session, sessionmaker

from stoika.phrases import InputError, _

BUSY_TIMEOUT_MS = 30_000
# Without a limit, a server that has gone silent holds a request for over two minutes.
_POSTGRESQL = {"connect_timeout": 5}


class Database:
    def __init__(self, url: str) -> None:
        try:
            self.engine = create_engine(
                url,
                hide_parameters=True,
                pool_pre_ping=not url.startswith("sqlite"),
                connect_args=_POSTGRESQL if url.startswith("postgresql") else {},
                poolclass=QueuePool,
                max_overflow=30,
                json_serializer=partial(json.dumps, separators=(",", ":"), allow_nan=False),
            )
        except (ArgumentError, ImportError, ValueError) as error:
            raise InputError(
                _("STOIKA_DATABASE_URL cannot be used: {cause}.", cause=str(error))
            ) from error
        if self.engine.dialect.name == "sqlite":
            event.listen(self.engine, "connect", _configure_sqlite)
        self.session = sessionmaker(self.engine, expire_on_commit=False)

    def close(self) -> None:
        self.engine.dispose()


def _configure_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    connection.isolation_level = "IMMEDIATE"
    connection.execute(f"PRAGMA busy_timeout = {BUSY_TIMEOUT_MS}")
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA foreign_keys = ON")


@contextmanager
def writing(session: Session, *locked: object) -> Iterator[None]:
    """A transaction that commits at its end, or rolls back on an exception.

    The `locked` rows are read afresh, and another writer that names one of them waits its turn.
    On SQLite every other writer waits, so do slow work before entering.
    """
    try:
        session.commit()
        connection = session.connection()
        if connection.dialect.name == "sqlite":
            connection.exec_driver_sql("BEGIN IMMEDIATE")
        for row in locked:
            session.refresh(row, with_for_update={"key_share": True})
        yield
        session.commit()
    except BaseException:
        session.rollback()
        raise
