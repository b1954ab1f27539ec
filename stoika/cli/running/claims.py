"""Making sure that the data folder and the port are this server's alone."""

import errno
import socket
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from stoika.phrases import InputError, _

# The processes of a server that has just been killed need a moment to let go of its port.
PORT_WAIT_SECONDS = 1


@contextmanager
def claim_folder(data: Path) -> Iterator[None]:
    """The system holds the lock, so it ends with the process however that ends."""
    lock = FileLock(data / "serve.lock", timeout=0)
    try:
        lock.acquire()
    except Timeout as error:
        raise InputError(
            _(
                "Another Stoika is already running on the data folder {folder}. Stop it, or "
                "choose another folder with --data.",
                folder=data,
            )
        ) from error
    try:
        yield
    finally:
        lock.release()


def free_address(host: str, port: int) -> tuple[str, int]:
    """The numeric address to listen on; port 0 means any free one.

    The web server would share a busy port with its other listener, so this is checked first.
    """
    deadline = time.monotonic() + PORT_WAIT_SECONDS
    while True:
        try:
            return _try_binding(host, port)
        except (OSError, UnicodeError) as error:
            if getattr(error, "errno", None) != errno.EADDRINUSE:
                raise InputError(
                    _(
                        "Cannot listen on {host}, port {port}: {cause}.",
                        host=host,
                        port=port,
                        cause=getattr(error, "strerror", error),
                    )
                ) from error
            if time.monotonic() > deadline:
                raise InputError(
                    _(
                        "Port {port} is in use by another program. Choose another with --port.",
                        port=port,
                    )
                ) from error
            time.sleep(0.05)


def _try_binding(host: str, port: int) -> tuple[str, int]:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    with socket.socket(family) as probe:
        if sys.platform != "win32":
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        probe.bind((host, port))
        address, port, *_rest = probe.getsockname()
    return address, port
