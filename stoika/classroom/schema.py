"""Bringing a database up to this version's schema."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from alembic.util import CommandError
from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError

from stoika.classroom.database import Database, writing
from stoika.phrases import InputError, _

MIGRATIONS = Path(__file__).parent / "migrations"


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


def migrate(database: Database) -> None:
    """Create or upgrade the tables in one transaction. Does nothing if they are current."""
    with _explained(), database.session() as session, writing(session):
        command.upgrade(alembic_config(session.connection()), "head")


def require_current(database: Database) -> None:
    with _explained(), database.engine.connect() as connection:
        found = MigrationContext.configure(connection).get_current_revision()
    if found != ScriptDirectory(MIGRATIONS).get_current_head():
        raise InputError(
            _(
                "The database is empty, or belongs to another version of Stoika. Check "
                "STOIKA_DATABASE_URL, and start “stoika serve” first."
            )
        )


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except DBAPIError as error:
        raise InputError(_("Cannot open the database: {cause}", cause=str(error.orig))) from error
    except CommandError as error:
        raise InputError(
            _("The database was made by a newer version of Stoika. Upgrade Stoika to open it.")
        ) from error
