"""What `stoika serve` starts, and in what order."""

import time
from contextlib import closing, suppress
from http.client import HTTPConnection, HTTPException
from pathlib import Path

from stoika.classroom.settings import MEMORY_BROKER, Settings
from stoika.cli.data_option import environment_with
from stoika.cli.language import say
from stoika.cli.running.claims import claim_folder, free_address
from stoika.cli.running.embedded_queue import private_folder, start_queue
from stoika.cli.running.logs import start_logging
from stoika.cli.running.parts import check_shared, current_database, start_workers
from stoika.cli.running.supervisor import Child, Supervisor, module_command
from stoika.phrases import InputError, Text, _
from stoika.tasks.lanes import lanes_beside

_LOOPBACK_OF = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def run_server(data: Path | None, host: str, port: int, demo: bool) -> None:
    start_logging()
    environment = environment_with(data)
    settings = Settings.from_environment(environment)
    with (
        claim_folder(settings.data),
        private_folder() as folder,
        Supervisor(environment) as supervisor,
    ):
        host, port = free_address(host, port)
        near_host = _LOOPBACK_OF.get(host, host)
        address = settings.public_url or _url(near_host, port)
        broker_url = settings.broker_url or start_queue(supervisor, folder)
        supervisor.environment["STOIKA_BROKER_URL"] = broker_url
        # The site loads its code while the database is prepared, and opens once this file exists.
        ready = folder / "ready"
        site = supervisor.start(
            "site", module_command("site_process", host, port, ready, "scheduling")
        )
        welcome = _prepare_database(settings, demo, address)
        ready.touch()
        _await_site(site, near_host, port)
        if broker_url != MEMORY_BROKER:
            start_workers(supervisor, lanes_beside(settings.site_processes))
        for line in welcome:
            say(line)
        supervisor.watch()


def run_site(data: Path | None, host: str, port: int) -> None:
    """The site alone. It prints no way to sign in, as a container's output is a log."""
    start_logging()
    environment = environment_with(data)
    check_shared(environment)
    settings = Settings.from_environment(environment)
    _join_other_sites(settings)
    # It keeps nothing in the data folder, so several may share one.
    with Supervisor(environment) as supervisor:
        host, port = free_address(host, port)
        near_host = _LOOPBACK_OF.get(host, host)
        # There is nothing to wait for, so the site is given a path that exists.
        command = module_command("site_process", host, port, settings.data, "alone")
        _await_site(supervisor.start("site", command), near_host, port)
        say(
            _(
                "Stoika is running at {address}",
                address=settings.public_url or _url(near_host, port),
            )
        )
        say(_("Press Ctrl-C to stop."))
        supervisor.watch()


def _join_other_sites(settings: Settings) -> None:
    from stoika.classroom.site.address import adopt_address_file
    from stoika.classroom.site.secret_key import differs_from_last

    with current_database(settings) as database, database.session() as session:
        adopt_address_file(session, settings.data)
        if differs_from_last(session, settings.secret_key):
            warning = _(
                "The site that started before this one had another secret key. Give every site "
                "and worker the same STOIKA_SECRET_KEY, or visitors will be signed out."
            )
            say(warning, err=True)


def _prepare_database(settings: Settings, demo: bool, address: str) -> list[Text]:
    """Migrate, make the sign-ins, and return the lines to print."""
    from stoika.classroom.database import Database
    from stoika.classroom.schema import migrate
    from stoika.classroom.site.address import adopt_address_file
    from stoika.cli.running import greeting

    with closing(Database(settings.database_url)) as database, database.session() as session:
        migrate(database)
        adopt_address_file(session, settings.data)
        ways_in = greeting.demo(session) if demo else greeting.setup(session, address)
    return greeting.lines(address, settings.data, ways_in)


def _url(host: str, port: int) -> str:
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def _await_site(site: Child, host: str, port: int) -> None:
    while site.running:
        with (
            suppress(OSError, HTTPException),
            closing(HTTPConnection(host, port, timeout=5)) as link,
        ):
            link.request("GET", "/healthz")
            link.getresponse().read()
            return
        time.sleep(0.02)
    raise InputError(_("The site could not start. The messages above say why."))
