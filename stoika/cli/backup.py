"""`stoika backup`: all of a service's data as one file."""

from contextlib import closing
from pathlib import Path

import click

from stoika.cli.bilingual import command
from stoika.cli.data_option import data_option, environment_with
from stoika.cli.language import say
from stoika.cli.progress import progress
from stoika.phrases import InputError, _


@command(_("Save all data to one file. The service may be running."))
@click.argument("file", type=click.Path(path_type=Path))
@data_option
def backup(file: Path, data: Path | None) -> None:
    from stoika.classroom.backups import is_backup, write_backup
    from stoika.classroom.database import Database
    from stoika.classroom.settings import database_url
    from stoika.cli.saving import saving

    if file.exists() and not (file.is_file() and (not file.stat().st_size or is_backup(file))):
        raise InputError(
            _("{file} exists and is not a Stoika backup. Choose another name.", file=file)
        )
    with closing(Database(database_url(environment_with(data)))) as database:
        url = database.engine.url
        if url.get_backend_name() == "sqlite" and not Path(url.database or "").is_file():
            raise InputError(
                _(
                    "There is no database at {path}. Name the data folder with --data.",
                    path=url.database,
                )
            )
        with saving(file, mode=0o600) as opened, progress(_("Saving the records")) as report:
            rows = write_backup(database, opened, report)
    say(_("The backup is in {file}. Records: {rows}.", file=file, rows=rows))
