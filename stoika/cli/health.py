"""`stoika health`: a container's health check, for the parts that have no port to ask."""

from contextlib import closing

import click

from stoika.cli.bilingual import command
from stoika.cli.failures import SYSTEM_FAILURE
from stoika.cli.language import say
from stoika.phrases import _


@command(_("Check this machine’s worker or scheduler. The exit code is 0 if it is alive."))
@click.argument("part", type=click.Choice(["worker", "scheduler"]))
def health(part: str) -> None:
    from stoika.classroom.background.heartbeats import lanes_served_here
    from stoika.classroom.database import Database
    from stoika.classroom.schema import explained
    from stoika.classroom.settings import Settings
    from stoika.tasks.lanes import LANES, SCHEDULER

    database = Database(Settings.from_environment().database_url)
    with closing(database), explained(), database.session() as session:
        served = lanes_served_here(session)
    if not served.issuperset(LANES if part == "worker" else [SCHEDULER]):
        say(_("No sign of life on this machine: {part}.", part=part), err=True)
        raise click.exceptions.Exit(SYSTEM_FAILURE)
