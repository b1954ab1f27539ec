"""Statements about thousands of rows, where SQLAlchemy's work on each would outweigh the rest."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

import orjson
from sqlalchemy import ColumnElement, SQLColumnExpression, bindparam
from sqlalchemy.orm import Session

from stoika.classroom.models import Base


def among(column: SQLColumnExpression[int], ids: Iterable[int]) -> ColumnElement[bool]:
    """The ids are written into the statement, so no limit on parameters applies."""
    return column.in_(bindparam(None, list(ids), literal_execute=True))


def unindexed(column: SQLColumnExpression[int]) -> ColumnElement[int]:
    """The same value, but no index serves a test of it: the search starts from something else."""
    return column + 0


def json_text(value: Any) -> str:
    """For a JSON column in `add_rows`. Its numbers must be finite."""
    try:
        return orjson.dumps(value).decode()
    except orjson.JSONEncodeError:
        return json.dumps(value)  # Ten times slower, but it takes half a surrogate pair.


def add_rows(
    session: Session, model: type[Base], columns: Sequence[str], rows: list[tuple[Any, ...]]
) -> None:
    """Inside `writing`. The values are numbers, text or None, and no default is filled in."""
    if not rows:
        return
    connection, target = session.connection(), f"{model.__tablename__} ({', '.join(columns)})"
    if connection.dialect.name == "sqlite":
        places = ", ".join("?" * len(columns))
        connection.exec_driver_sql(f"INSERT INTO {target} VALUES ({places})", rows)
        return
    cursor: Any = connection.connection.cursor()
    with cursor, cursor.copy(f"COPY {target} FROM STDIN") as copy:
        for row in rows:
            copy.write_row(row)
