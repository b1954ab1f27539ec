"""`stoika restore`: a backup into a database that holds no data."""

from contextlib import closing
from pathlib import Path

import click

from stoika.cli.bilingual import command
from stoika.cli.data_option import data_option, environment_with
from stoika.cli.language import say
from stoika.cli.progress import progress
from stoika.phrases import _


@command(_("Restore a backup. It needs a new data folder or an empty database."))
@click.argument("file", type=click.Path(path_type=Path))
@data_option
def restore(file: Path, data: Path | None) -> None:
    from stoika.classroom.backups import check_backup, restore_backup
    from stoika.classroom.database import Database
    from stoika.classroom.settings import Settings
    from stoika.cli.running.claims import claim_folder

    with progress(_("Checking the backup, kB")) as report:
        revision = check_backup(file, report)
    settings = Settings.from_environment(environment_with(data))
    with (
        claim_folder(settings.data),
        closing(Database(settings.database_url)) as database,
        progress(_("Restoring the backup, kB")) as report,
    ):
        rows = restore_backup(database, file, revision, report)
    say(
        _(
            "The backup is restored. Records: {rows}. Passwords and access codes work as before.",
            rows=rows,
        )
    )
