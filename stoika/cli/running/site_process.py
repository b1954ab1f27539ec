"""The processes that serve the site. Arguments: address, port, a file to wait for, and a role.

The role is `alone`, or `scheduling` if the scheduler is to run here too.
"""

import multiprocessing
import signal
import sys
import threading
import time
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path

from filelock import FileLock
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from stoika.classroom.settings import MEMORY_BROKER, Settings
from stoika.cli.running.guard import GRACE_SECONDS
from stoika.cli.running.logs import GRANIAN_LOGGING, log_crash, start_logging
from stoika.runtime.garbage_collection import calm_collector

REQUEST_THREADS = 48
OPEN_CONNECTIONS = 1024
"""Of each process, idle ones included."""


def load_site(ready: Path, role: str) -> Callable[..., object]:
    # Until it serves, a process has no requests to finish, and may end at once.
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    try:
        return _site(ready, role)
    except Exception as error:
        log_crash(error)  # Or multiprocessing would print it, past the log's format and masks.
        sys.exit(1)


def _site(ready: Path, role: str) -> Callable[..., object]:
    from stoika.webapp import create_app

    while not ready.exists():
        time.sleep(0.01)
    start_logging()
    settings = Settings.from_environment()
    if settings.broker_url == MEMORY_BROKER:
        _start_worker_threads(settings)
    if role == "scheduling":
        _in_background(partial(_schedule, settings, ready.with_name("scheduler")))
    site = create_app(settings)
    calm_collector()
    return site


def _schedule(settings: Settings, lock: Path, stop: threading.Event) -> None:
    """One process does it, and another takes over if that one dies."""
    from stoika.tasks.scheduler import Scheduler

    with FileLock(lock).acquire(poll_interval=1):
        Scheduler(settings).run(stop)


def _start_worker_threads(settings: Settings) -> None:
    """A queue in this process's memory can only be served from this process."""
    from stoika.tasks.lanes import LANES
    from stoika.tasks.worker import Worker

    for lane in LANES:
        _in_background(Worker(settings, lane).run)


def _in_background(run: Callable[[threading.Event], None]) -> None:
    threading.Thread(target=run, args=[threading.Event()], daemon=True).start()


def serve(address: str, port: int, load: Callable[[], Callable[..., object]]) -> None:
    settings = Settings.from_environment()
    Granian(
        "stoika",
        address=address,
        port=port,
        interface=Interfaces.WSGI,
        workers=1 if settings.broker_url == MEMORY_BROKER else settings.site_processes,
        respawn_failed_workers=True,
        blocking_threads=REQUEST_THREADS,
        backpressure=OPEN_CONNECTIONS,
        websockets=False,
        log_level=LogLevels.error,
        log_dictconfig=GRANIAN_LOGGING,
        # Until then a process that is told to stop may finish the requests that it has.
        workers_kill_timeout=GRACE_SECONDS - 5,
    ).serve(target_loader=load, wrap_loader=False)


if __name__ == "__main__":
    start_logging()
    if multiprocessing.get_start_method() == "fork":
        # Loaded once, the code is shared by all the processes.
        import_module("stoika.webapp")
        calm_collector()
    serve(sys.argv[1], int(sys.argv[2]), partial(load_site, Path(sys.argv[3]), sys.argv[4]))
