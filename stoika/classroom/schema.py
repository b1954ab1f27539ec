"""Bringing a database up to this version's schema."""

from pathlib import Path

from alembic import command
from alembic.config import Config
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
    try:
        with database.session() as session, writing(session):
            command.upgrade(alembic_config(session.connection()), "head")
    except DBAPIError as error:
        raise InputError(_("Cannot open the database: {cause}", cause=str(error.orig))) from error
    except CommandError as error:
        raise InputError(
            _("The database was made by a newer version of Stoika. Upgrade Stoika to open it.")
        ) from error
