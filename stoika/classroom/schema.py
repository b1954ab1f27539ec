"""Bringing a database up to this version's schema."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from alembic.util import CommandError
from sqlalchemy import JSON, Connection, MetaData, event
from sqlalchemy.engine.interfaces import ReflectedColumn
from sqlalchemy.exc import DBAPIError

from stoika.classroom.database import Database, writing
from stoika.phrases import InputError, _

MIGRATIONS = Path(__file__).parent / "migrations"
VERSION_TABLE = "alembic_version"


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


def migrate(database: Database) -> None:
    """Create or upgrade the tables in one transaction. Does nothing if they are current."""
    with explained(), database.session() as session, writing(session):
        connection = session.connection()
        if connection.dialect.name == "postgresql":
            # Machines that start together take turns, as writers always do on SQLite.
            connection.exec_driver_sql("SELECT pg_advisory_xact_lock(hashtext('stoika migrate'))")
        upgrade(connection)


def upgrade(connection: Connection, revision: str = "head") -> None:
    command.upgrade(alembic_config(connection), revision)


def revision_of(connection: Connection) -> str | None:
    return MigrationContext.configure(connection).get_current_revision()


def is_known(revision: str) -> bool:
    return any(known.revision == revision for known in ScriptDirectory(MIGRATIONS).walk_revisions())


def tables_at(revision: str) -> MetaData:
    """The tables as they stood at a revision, with types that suit either database."""
    tables = MetaData()
    event.listen(tables, "column_reflect", _make_generic)
    with closing(Database("sqlite://")) as scratch, scratch.engine.begin() as connection:
        upgrade(connection, revision)
        tables.reflect(connection, only=lambda name, _tables: name != VERSION_TABLE)
    return tables


def _make_generic(_inspector: object, _table: object, column: ReflectedColumn) -> None:
    kind = column["type"]
    column["type"] = JSON(none_as_null=True) if isinstance(kind, JSON) else kind.as_generic()


def require_current(database: Database) -> None:
    with explained(), database.engine.connect() as connection:
        found = revision_of(connection)
    if found != ScriptDirectory(MIGRATIONS).get_current_head():
        raise InputError(
            _(
                "The database is empty, or belongs to another version of Stoika. Check "
                "STOIKA_DATABASE_URL, and run “stoika migrate” first."
            )
        )


@contextmanager
def explained() -> Iterator[None]:
    try:
        yield
    except DBAPIError as error:
        raise InputError(_("Cannot open the database: {cause}", cause=str(error.orig))) from error
    except CommandError as error:
        raise InputError(
            _("The database was made by a newer version of Stoika. Upgrade Stoika to open it.")
        ) from error
