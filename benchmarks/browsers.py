"""A student's browser, reduced to the requests that the answer form makes.

Hundreds share one thread and write their own requests, since they share the cores with the server.
"""

import asyncio
import html
import math
import re
import socket
import time
from urllib.parse import urlencode

PATIENCE_SECONDS = 40
_POLL = re.compile(r'hx-get="([^"]+)" hx-trigger="every (\d+)ms"')
_TOKEN = re.compile(r'name="csrf_token" value="([^"]*)"')
_COOKIE = re.compile(r"^set-cookie: ([^;]*)", re.IGNORECASE | re.MULTILINE)
_SCORE = re.compile(r'id="outcome".*?class="score">([\d.]+)', re.DOTALL)


class Refused(OSError):
    pass


async def request(port: int, path: str, form: dict[str, str] | None, headers: str = "") -> str:
    """On a connection of its own. Gives the reply with its headers."""
    body, loop, received = urlencode(form or {}), asyncio.get_running_loop(), b""
    with socket.socket() as link:
        # On loopback neither of these waits for the server.
        link.connect(("127.0.0.1", port))
        link.sendall(
            f"{'POST' if form else 'GET'} {path} HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\n"
            "Connection: close\r\nContent-Type: application/x-www-form-urlencoded\r\n"
            f"Content-Length: {len(body)}\r\n{headers}\r\n{body}".encode()
        )
        link.setblocking(False)
        async with asyncio.timeout(PATIENCE_SECONDS):
            while piece := await loop.sock_recv(link, 65536):
                received += piece
    if not received.startswith((b"HTTP/1.1 2", b"HTTP/1.1 3")):
        raise Refused(f"{path}: {received[:12]!r}")
    return received.decode()


async def until(moment: float) -> None:
    await asyncio.sleep(moment - time.monotonic())


class Browser:
    def __init__(self, port: int, path: str, answers: dict[str, str], score: float) -> None:
        """`score` is what the answers should earn."""
        self._port, self._path, self._score = port, path, score
        self.answers = {f"answer-{name}": text for name, text in answers.items()}
        self._token = self._cookie = self._by_htmx = ""

    async def sign_in(self, code: str, open_problem: bool) -> None:
        """Any page gives the form's token, and the problem's own takes the longest."""
        await self._open("/")
        await self._request("/", {"code": code})
        await self._open(self._path if open_problem else "/sign-in")
        self._by_htmx = "HX-Request: true\r\n"

    async def wait_for_mark(self, moment: float) -> float:
        """Send at that moment, and poll as the page says. Seconds until the right mark shows."""
        await until(moment)
        try:
            reply = await self._request(self._path, self.answers)
            while (poll := _POLL.search(reply)) and time.monotonic() - moment < PATIENCE_SECONDS:
                await asyncio.sleep(int(poll[2]) / 1000)
                reply = await self._request(html.unescape(poll[1]))
        except OSError:
            return math.inf
        shown = _SCORE.search(reply)
        is_right = shown and abs(float(shown[1]) - 100 * self._score) < 0.051
        return time.monotonic() - moment if is_right else math.inf

    async def read(self, moment: float) -> float:
        name, text = next(iter(self.answers.items()))
        return await self._timed(moment, "readings", {name: text})

    async def save_draft(self, moment: float) -> float:
        name, text = next(iter(self.answers.items()))
        return await self._timed(moment, "draft", {name: text})

    async def _timed(self, moment: float, action: str, form: dict[str, str]) -> float:
        await until(moment)
        try:
            await self._request(f"{self._path}/{action}", form)
        except OSError:
            return math.inf
        return time.monotonic() - moment

    async def _open(self, path: str) -> None:
        self._token = _TOKEN.findall(await self._request(path))[0]

    async def _request(self, path: str, form: dict[str, str] | None = None) -> str:
        form = form and {"csrf_token": self._token, **form}
        reply = await request(self._port, path, form, f"Cookie: {self._cookie}\r\n{self._by_htmx}")
        if cookie := _COOKIE.search(reply):
            self._cookie = cookie[1]
        return reply
