"""The real `stoika serve`, with its queue and workers, on a free loopback port.

    with Server(tmp_path, "--demo") as server:
        server.url, server.email, server.password, server.codes  # codes: {name: access code}

Without `--demo` there is `server.setup_url`.
"""

import json
import os
import re
import signal
import subprocess
import sys
import time
from http.client import HTTPConnection
from pathlib import Path

from stoika.classroom.settings import Settings

STOIKA = [sys.executable, "-c", "from stoika.cli import main; main()"]
PATIENCE_SECONDS = 90


def eventually(condition, what="the condition", patience=PATIENCE_SECONDS):
    """Poll until the condition gives something true, and return that."""
    deadline = time.monotonic() + patience
    while not (found := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}"
        time.sleep(0.05)
    return found


def environment(**variables):
    """The test run's environment, in English and without the developer's own settings.

    A server has one site process on any machine, unless a test sets the count, or "" for all cores.
    """
    kept = {name: value for name, value in os.environ.items() if not name.startswith("STOIKA_")}
    usual = {"STOIKA_LANGUAGE": "en", "PYTHONUTF8": "1", "STOIKA_SITE_PROCESSES": "1"}
    return kept | usual | variables


class Command:
    """A `stoika` command that runs until it is stopped. `output` is stdout, `log` is stderr."""

    def __init__(self, folder, *arguments, **variables):
        self.folder = Path(folder)
        self.folder.mkdir(parents=True, exist_ok=True)
        with (self.folder / "out").open("w") as out, (self.folder / "log").open("w") as log:
            self.process = subprocess.Popen(
                [*STOIKA, *arguments],
                cwd=folder,
                env=environment(**variables),
                stdout=out,
                stderr=log,
            )
        try:
            eventually(
                lambda: "Ctrl-C" in self.output or self.process.poll() is not None, "a start"
            )
            assert self.process.poll() is None, self.log
        except BaseException:
            self.stop()
            raise

    @property
    def output(self):
        return (self.folder / "out").read_text(encoding="utf-8")

    @property
    def log(self):
        return (self.folder / "log").read_text(encoding="utf-8")

    def stop(self, how=signal.SIGTERM):
        self.process.send_signal(how)
        return self.process.wait(PATIENCE_SECONDS)

    def __enter__(self):
        return self

    def __exit__(self, *details):
        self.stop()


class Server(Command):
    def __init__(self, folder, *arguments, port=0, **variables):
        self.data = Path(folder) / "data"
        super().__init__(
            folder, "serve", "--data", str(self.data), "--port", str(port), *arguments, **variables
        )
        self.url = self._printed(r"http://127\.0\.0\.1:\d+")
        self.port = int(self.url.rpartition(":")[2])
        self.setup_url = self._printed(r"http\S+/setup/\S+")
        self.email = self._printed(r"(?<=  )\S+@\S+")
        self.password = self._printed(r"(?<=  )(?:[a-z\d]{4}-){3}[a-z\d]{4}$")
        codes = re.findall(r"^  ((?:\w{4}-){3}\w{4})  (.+)$", self.output, re.MULTILINE)
        self.codes = {name: code for code, name in codes}

    @property
    def settings(self):
        """For a look into the server's database."""
        return Settings.from_environment({"STOIKA_DATA": str(self.data)})

    def health(self):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_SECONDS)
        try:
            connection.request("GET", "/healthz")
            response = connection.getresponse()
            return response.status, json.load(response)
        finally:
            connection.close()

    def _printed(self, pattern):
        found = re.search(pattern, self.output, re.MULTILINE)
        return found[0] if found else None
