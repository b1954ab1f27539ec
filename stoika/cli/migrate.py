"""`stoika migrate`: the tables, before the parts of a shared deployment start."""

from contextlib import closing
from pathlib import Path

from stoika.cli.bilingual import command
from stoika.cli.data_option import data_option, environment_with
from stoika.cli.language import say
from stoika.phrases import _


@command(_("Create or upgrade the database. A plain “stoika serve” does this itself."))
@data_option
def migrate(data: Path | None) -> None:
    from stoika.classroom import schema
    from stoika.classroom.database import Database
    from stoika.classroom.settings import Settings
    from stoika.cli.running.logs import start_logging

    start_logging()
    settings = Settings.from_environment(environment_with(data))
    with closing(Database(settings.database_url)) as database:
        schema.migrate(database)
    say(_("The database is up to date."))
