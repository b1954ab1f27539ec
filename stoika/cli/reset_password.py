"""`stoika reset-password`: a way back in for an instructor who has lost their password."""

from pathlib import Path

import click

from stoika.cli.bilingual import command
from stoika.cli.data_option import data_option, environment_with
from stoika.cli.language import say
from stoika.phrases import _


@command(
    _(
        "Give an instructor a new password. It is printed, and the instructor is "
        "signed out everywhere."
    )
)
@click.argument("email")
@data_option
def reset_password(email: str, data: Path | None) -> None:
    from stoika.classroom.people import instructors
    from stoika.classroom.settings import Settings
    from stoika.cli.running.parts import current_database

    settings = Settings.from_environment(environment_with(data))
    with current_database(settings) as database, database.session() as session:
        password = instructors.reset_password(session, email)
    say(_("New password: {password}", password=password))
    say(_("The instructor can change it on the page of their courses."))
