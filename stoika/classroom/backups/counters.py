"""The counters that give rows their ids. SQLite and PostgreSQL each keep them in their own way."""

from sqlalchemy import Connection, Table, func, select, text


def last_id(connection: Connection, table: Table) -> int | None:
    """None if the table has no counter, or has not used it."""
    found: int | None = None
    if connection.dialect.name == "sqlite":
        query = text("SELECT seq FROM sqlite_sequence WHERE name = :table")
        found = connection.scalar(query, {"table": table.name})
    elif sequence := _sequence(connection, table):
        found = connection.scalar(text(f"SELECT last_value FROM {sequence} WHERE is_called"))
    return found


def set_last_id(connection: Connection, table: Table, last: int) -> None:
    values = {"table": table.name, "last": last}
    if connection.dialect.name == "sqlite":
        connection.execute(text("DELETE FROM sqlite_sequence WHERE name = :table"), values)
        connection.execute(text("INSERT INTO sqlite_sequence VALUES (:table, :last)"), values)
    elif sequence := _sequence(connection, table):
        statement = text("SELECT setval(CAST(:sequence AS regclass), :last)")
        connection.execute(statement, values | {"sequence": sequence})


def _sequence(connection: Connection, table: Table) -> str | None:
    """Its name, as PostgreSQL quotes it."""
    if (column := table.autoincrement_column) is None:
        return None
    name: str | None = connection.scalar(
        select(func.pg_get_serial_sequence(table.name, column.name))
    )
    return name
