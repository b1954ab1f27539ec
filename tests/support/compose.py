"""The services of docker-compose.yml as local processes.

Commands, settings and health checks come from the file. Only the addresses differ: each host
becomes loopback, and each port a free one.
"""

import os
import re
import secrets
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path

import psutil
import yaml

from tests.support.backing_servers import Postgres, Redis, free_port
from tests.support.server import PATIENCE_SECONDS, STOIKA, Command, environment

FILE = Path(__file__).parents[2] / "docker-compose.yml"
PUBLIC_URL = "https://stoika.example.edu"
SECRETS = ("POSTGRES_PASSWORD", "REDIS_PASSWORD", "STOIKA_SECRET_KEY")


def dot_env():
    return {name: secrets.token_hex(32) for name in SECRETS} | {"STOIKA_PUBLIC_URL": PUBLIC_URL}


def services(variables, text=None):
    def value(found):
        name, mark, fallback = found.groups()
        return variables[name] if mark == "?" else variables.get(name, fallback)

    filled = re.sub(r"\$\{(\w+):([?-])(.*?)\}", value, text or FILE.read_text())
    found = yaml.safe_load(filled)["services"]
    for service in found.values():
        settings = service.get("environment", {})
        service["environment"] = {key: str(set_) for key, set_ in settings.items()}
    return found


def kill(command):
    """As the end of its container would."""
    for process in [command.process, *psutil.Process(command.process.pid).children(recursive=True)]:
        with suppress(psutil.NoSuchProcess):
            process.send_signal(signal.SIGKILL)


class Deployment(ExitStack):
    """Entering starts PostgreSQL and Redis. `run` and `up` do as `docker compose` would."""

    def __init__(self, folder, **variables):
        super().__init__()
        self.folder, self.variables, self.started = folder, dot_env() | variables, []
        ports = {usual: free_port() for usual in ("8000", "5432", "6379")}
        self.port, self._postgres_port, self._redis_port = ports.values()
        text = re.sub(r"\b(8000|5432|6379)\b", lambda port: str(ports[port[0]]), FILE.read_text())
        text = re.sub(r"(?<=@)(postgres|redis)(?=:)|0\.0\.0\.0", "127.0.0.1", text)
        self.services = services(self.variables, text)
        self.settings = self.services["site"]["environment"]

    def __enter__(self):
        with ExitStack() as servers:
            named = self.services["postgres"]["environment"]
            user, password = named["POSTGRES_USER"], named["POSTGRES_PASSWORD"]
            self.postgres = servers.enter_context(Postgres(user, password, self._postgres_port))
            self.postgres.create(named["POSTGRES_DB"])
            _program, *options = self.services["redis"]["command"]
            self.redis = servers.enter_context(Redis(self.folder, self._redis_port, *options))
            self.push(servers.pop_all())
        return self

    def run(self, name, *command):
        """Run the service's own command, or another in its place, to its end."""
        program, *arguments = command or self.services[name]["command"]
        start = {"stoika": STOIKA, "python": [sys.executable]}.get(program, [program])
        path = os.pathsep.join([str(self.postgres.programs), os.environ["PATH"]])
        return subprocess.run(
            [*start, *arguments],
            cwd=self.folder,
            env=environment(**self.services[name]["environment"], PATH=path, no_proxy="127.0.0.1"),
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
        )

    def up(self, *names, hosts=None):
        """Start them side by side. A name given twice is a service scaled to two.

        A site with a host of its own stands for another machine, and shares no volume.
        """
        first = len(self.started)
        numbers, hosts = range(first, first + len(names)), hosts or [None] * len(names)
        with ThreadPoolExecutor() as pool:
            return list(pool.map(self._start, names, numbers, hosts))

    def healthy(self, name):
        _form, *command = self.services[name]["healthcheck"]["test"]
        return self.run(name, *command).returncode == 0

    def logs(self):
        return "".join(command.output + command.log for command in self.started)

    def _start(self, name, number, host):
        service = self.services[name]
        program, *arguments = service["command"]
        assert program == "stoika"
        if host:
            arguments[arguments.index("--host") + 1] = host
        # Only the site has a volume, which its next start finds again.
        folder = self.folder / f"{name}-{number}"
        data = str((self.folder if "volumes" in service and not host else folder) / "volume")
        command = Command(folder, *arguments, **service["environment"], STOIKA_DATA=data)
        self.started.append(command)
        self.callback(command.process.wait)
        self.callback(command.process.send_signal, signal.SIGKILL)
        return command
