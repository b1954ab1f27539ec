"""How long the commands take to start."""

import socket
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.results import Result, within
from tests.support.server import STOIKA, Server, environment, eventually

RUNS = 3


def measure(_scale: float) -> Iterator[Result]:
    with TemporaryDirectory() as folder:
        with Server(folder) as first:
            data = first.data
        to_page = statistics.median(_to_first_page(data) for _run in range(RUNS))
    yield within("Second start to first page", to_page, 3)
    bare = _to_exit([sys.executable, "-c", ""])
    yield within("stoika --help", _to_exit([*STOIKA, "--help"]), 0.3, f"bare Python: {bare:.2g} s")


def _to_exit(command: list[str]) -> float:
    times = []
    for _run in range(RUNS):
        began = time.perf_counter()
        subprocess.run(command, env=environment(), capture_output=True, check=True)
        times.append(time.perf_counter() - began)
    return statistics.median(times)


def _to_first_page(data: Path) -> float:
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [*STOIKA, "serve", "--data", str(data), "--port", str(port)]
    began = time.perf_counter()
    with subprocess.Popen(command, env=environment(), stdout=subprocess.DEVNULL) as server:
        try:
            eventually(lambda: _shows_page(port), "the first page")
            return time.perf_counter() - began
        finally:
            server.terminate()


def _shows_page(port: int) -> bool:
    connection = HTTPConnection("127.0.0.1", port, timeout=30)
    try:
        connection.request("GET", "/")
        return b"<form" in connection.getresponse().read()
    except (OSError, HTTPException):
        return False
    finally:
        connection.close()
