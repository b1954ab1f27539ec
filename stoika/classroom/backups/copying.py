"""From a database into a backup, and back. The tables are those that the migrations make."""

from pathlib import Path
from typing import BinaryIO

from sqlalchemy import Connection, LargeBinary, Table, exists, func, select
from sqlalchemy.exc import DataError, IntegrityError

from stoika.classroom import schema
from stoika.classroom.backups import archive, counters
from stoika.classroom.backups.archive import Report, unreported
from stoika.classroom.database import Database, writing
from stoika.classroom.mail.delivery import doubt_unsent
from stoika.classroom.models import Heartbeat, MetricCount, RateCount, SetupLink, SiteSetting
from stoika.phrases import InputError, _

ROWS_AT_ONCE = 200
_LEFT_BY_A_START = {
    model.__tablename__ for model in (Heartbeat, MetricCount, RateCount, SetupLink, SiteSetting)
}


def write_backup(database: Database, file: BinaryIO, report: Report = unreported) -> int:
    """One moment's rows, read without holding up any writer. Returns their number."""
    with schema.explained(), database.engine.connect() as connection:
        is_sqlite = connection.dialect.name == "sqlite"
        connection.exec_driver_sql(
            "BEGIN" if is_sqlite else "BEGIN ISOLATION LEVEL REPEATABLE READ"
        )
        revision = schema.revision_of(connection)
        if revision is None:
            raise InputError(_("The database is empty: there is nothing to back up."))
        tables = schema.tables_at(revision).sorted_tables
        total = sum(connection.scalar(select(func.count()).select_from(t)) or 0 for t in tables)
        parts = (_part(connection, table) for table in tables)
        return archive.write(file, revision, parts, lambda done: report(done, total))


def restore_backup(
    database: Database, path: Path, revision: str, report: Report = unreported
) -> int:
    """Fill a database that holds no data, in one transaction. Returns the number of rows.

    `revision` comes from `check_backup`. The rows go into the tables of their own time, and the
    migrations bring them up to date.
    """
    with schema.explained(), database.session() as session, writing(session):
        connection = session.connection()
        _drop_empty_tables(connection)
        schema.upgrade(connection, revision)
        try:
            parts = archive.read(path, schema.tables_at(revision), report)
            count = sum(_insert(connection, part) for part in parts)
        except (DataError, IntegrityError) as error:
            raise archive.damaged(path) from error
        schema.upgrade(connection)
        doubt_unsent(session)
    return count


def _part(connection: Connection, table: Table) -> archive.Part:
    holds_files = any(isinstance(column.type, LargeBinary) for column in table.columns)
    query = select(table).order_by(*table.primary_key)
    query = query.execution_options(yield_per=1 if holds_files else ROWS_AT_ONCE)
    return archive.Part(table, counters.last_id(connection, table), connection.execute(query))


def _drop_empty_tables(connection: Connection) -> None:
    if (revision := schema.revision_of(connection)) is None:
        return
    present = schema.tables_at(revision)
    for name, table in present.tables.items():
        if name not in _LEFT_BY_A_START and connection.scalar(select(exists(table.select()))):
            raise InputError(
                _(
                    "The database already holds data, and a restore never overwrites any. "
                    "Name a new folder with --data, or an empty database."
                )
            )
    present.drop_all(connection)
    connection.exec_driver_sql(f"DROP TABLE {schema.VERSION_TABLE}")


def _insert(connection: Connection, part: archive.Part) -> int:
    names = part.table.columns.keys()
    rows = [dict(zip(names, row, strict=True)) for row in part.rows]
    if rows:
        connection.execute(part.table.insert(), rows)
    if part.last_id:
        counters.set_last_id(connection, part.table, part.last_id)
    return len(rows)
