"""The process that serves the site. Arguments: address, port, and a file to wait for."""

import sys
import threading
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from stoika.classroom.settings import MEMORY_BROKER, Settings
from stoika.cli.running.logs import start_logging

REQUEST_THREADS = 8


def load_site(ready: Path) -> Callable[..., object]:
    from stoika.webapp import create_app

    while not ready.exists():
        time.sleep(0.01)
    start_logging()
    settings = Settings.from_environment()
    if settings.broker_url == MEMORY_BROKER:
        _start_worker_threads(settings)
    return create_app(settings)


def _start_worker_threads(settings: Settings) -> None:
    """A queue in this process's memory can only be served from this process."""
    from stoika.tasks.lanes import LANES
    from stoika.tasks.worker import Worker

    for lane in LANES:
        work = partial(Worker(settings, lane).run, threading.Event())
        threading.Thread(target=work, daemon=True).start()


if __name__ == "__main__":
    Granian(
        "stoika",
        address=sys.argv[1],
        port=int(sys.argv[2]),
        interface=Interfaces.WSGI,
        blocking_threads=REQUEST_THREADS,
        websockets=False,
        log_level=LogLevels.error,
        workers_kill_timeout=2,
    ).serve(target_loader=partial(load_site, Path(sys.argv[3])), wrap_loader=False)
