"""`stoika setup-link`: the way in to a site whose output is a log, and so must not hold it."""

from pathlib import Path

from stoika.cli.bilingual import command
from stoika.cli.data_option import data_option, environment_with
from stoika.cli.language import say
from stoika.phrases import InputError, _


@command(_("Print a link that creates the first instructor. It replaces any earlier one."))
@data_option
def setup_link(data: Path | None) -> None:
    from stoika.classroom.settings import Settings
    from stoika.cli.running import greeting
    from stoika.cli.running.parts import current_database

    settings = Settings.from_environment(environment_with(data))
    if not settings.public_url:
        raise InputError(_("The link needs the site’s address: set STOIKA_PUBLIC_URL."))
    with current_database(settings) as database, database.session() as session:
        lines = greeting.setup(session, settings.public_url)
    if not lines:
        raise InputError(
            _("There is an instructor already. For a lost password, use “stoika reset-password”.")
        )
    for line in lines:
        say(line)
