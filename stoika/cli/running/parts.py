"""The parts of a shared deployment that run without a site, and what every part checks first."""

import os
import signal
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

from stoika.classroom.settings import MEMORY_BROKER, Settings
from stoika.cli.language import say
from stoika.cli.running.logs import start_logging
from stoika.cli.running.supervisor import STOP_SIGNALS, Supervisor, module_command
from stoika.phrases import InputError, _
from stoika.tasks.lanes import LANES, Lane

if TYPE_CHECKING:
    from stoika.classroom.database import Database


def run_workers() -> None:
    start_logging()
    check_shared(os.environ)
    with Supervisor(os.environ) as supervisor:
        start_workers(supervisor, LANES)
        say(_("The worker is running. Press Ctrl-C to stop."))
        supervisor.watch()


def run_scheduler() -> None:
    from stoika.tasks.scheduler import Scheduler

    start_logging()
    check_shared(os.environ)
    stop = threading.Event()
    for number in STOP_SIGNALS:
        signal.signal(number, lambda *_details: stop.set())
    say(_("The scheduler is running. Press Ctrl-C to stop."))
    Scheduler(Settings.from_environment()).run(stop)


def start_workers(supervisor: Supervisor, lanes: Iterable[Lane]) -> None:
    for lane in lanes:
        supervisor.start(f"{lane} worker", module_command("worker_process", lane))


def check_shared(environment: Mapping[str, str]) -> None:
    """A part that runs alone needs a queue that the others can reach, and migrates nothing."""
    if environment.get("STOIKA_BROKER_URL", "") in ("", MEMORY_BROKER):
        raise InputError(
            _(
                "A separate site, worker or scheduler needs a shared queue: set "
                "STOIKA_BROKER_URL. A plain “stoika serve” starts them all, with a queue of "
                "its own."
            )
        )
    with current_database(Settings.from_environment(environment)):
        pass


@contextmanager
def current_database(settings: Settings) -> Iterator["Database"]:
    from stoika.classroom.database import Database
    from stoika.classroom.schema import require_current

    with closing(Database(settings.database_url)) as database:
        require_current(database)
        yield database
