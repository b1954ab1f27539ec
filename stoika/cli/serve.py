"""`stoika serve`: the site, the queue and the workers, on one machine."""

from pathlib import Path

import click

from stoika.cli.bilingual import command, option
from stoika.cli.data_option import data_option
from stoika.phrases import InputError, _


@command(_("Run the site, its queue and its workers. Ctrl-C stops them all."))
@option("--demo", is_flag=True, about=_("Add a demo course and print its sign-ins."))
@data_option
@option(
    "--host",
    default="127.0.0.1",
    metavar="H",
    about=_("The address to listen on. By default 127.0.0.1: this computer only."),
)
@option(
    "--port",
    default=8000,
    type=click.IntRange(0, 65535),
    metavar="P",
    about=_("The port. By default 8000; 0 picks a free one."),
)
@option(
    "--site-only",
    is_flag=True,
    about=_("Run only the site, for a shared queue and a migrated database."),
)
def serve(demo: bool, data: Path | None, host: str, port: int, site_only: bool) -> None:
    from stoika.cli.running.service import run_server, run_site

    if demo and site_only:
        raise InputError(_("--demo cannot be used with --site-only."))
    if site_only:
        run_site(data, host, port)
    else:
        run_server(data, host, port, demo)
