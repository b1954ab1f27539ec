"""A real nginx on nginx.conf. As under Docker, the replicas share a port and differ by address.

Only addresses and the temporary folder differ from the file. A small DNS stands in for Docker's.
"""

import os
import shutil
import socket
import socketserver
import struct
import subprocess
import sys
import tempfile
import threading
from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.support.server import eventually

FILE = Path(__file__).parents[2] / "nginx.conf"
PROGRAM = shutil.which("nginx", path=os.environ["PATH"] + os.pathsep + "/usr/sbin")
HOSTS = ("127.0.0.2", "127.0.0.3")

needs_nginx = pytest.mark.skipif(
    not PROGRAM or sys.platform != "linux", reason="It needs nginx, and Linux's loopback addresses"
)


class _Names(socketserver.BaseRequestHandler):
    def handle(self):
        query, line = self.request
        hosts = self.server.hosts if query[12:18] == b"\x04site\0" else []
        header = query[:2] + struct.pack("!5H", 0x8180, 1, len(hosts), 0, 0)
        record = struct.pack("!3HIH", 0xC00C, 1, 1, 600, 4)
        answers = b"".join(record + socket.inet_aton(host) for host in hosts)
        line.sendto(header + query[12:] + answers, self.client_address)


class Nginx(ExitStack):
    """`hosts` is what the DNS says of the name `site`."""

    def __init__(self, port, hosts=HOSTS):
        super().__init__()
        self.port, self.hosts = port, list(hosts)

    def __enter__(self):
        names = self.enter_context(socketserver.UDPServer(("127.0.0.1", 0), _Names))
        names.hosts = self.hosts
        threading.Thread(target=names.serve_forever, args=[0.02], daemon=True).start()
        self.callback(names.shutdown)
        self._folder = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="stoika-nginx-")))
        self._folder.chmod(0o755)  # Under root, the workers run as nobody.
        text = FILE.read_text()
        for usual, here in {
            "/tmp/": f"{self._folder}/",
            "resolver 127.0.0.11": f"resolver 127.0.0.1:{names.server_address[1]}",
            "listen 8000": f"listen 127.0.0.1:{self.port}",
            "site:8000": f"site:{self.port}",
        }.items():
            assert usual in text
            text = text.replace(usual, here)
        (self._folder / "nginx.conf").write_text(text)
        with (self._folder / "log").open("w") as log:
            command = [PROGRAM, "-e", "stderr", "-c", self._folder / "nginx.conf"]
            self._process = self.enter_context(subprocess.Popen(command, stderr=log))
        self.callback(self._process.terminate)
        eventually(self._listens, "nginx")
        return self

    @property
    def log(self):
        return (self._folder / "log").read_text()

    def _listens(self):
        assert self._process.poll() is None, self.log
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0
