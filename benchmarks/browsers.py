"""A student's browser, reduced to the requests that sending answers makes."""

import html
import re
import time
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlencode

PATIENCE_SECONDS = 40
_POLL = re.compile(r'hx-get="([^"]+)" hx-trigger="every (\d+)ms"')
_HIDDEN = re.compile(r'type="hidden" name="([^"]+)" value="([^"]*)"')
_FULL_MARKS = re.compile(r'id="outcome".*?100\s?%', re.DOTALL)


class Browser:
    def __init__(self, port: int, path: str, answers: dict[str, str]) -> None:
        self._port, self._path = port, path
        self._answers = {f"answer-{name}": text for name, text in answers.items()}
        self._hidden: dict[str, str] = {}
        self._headers = {"Content-Type": "application/x-www-form-urlencoded"}

    def open_problem(self, code: str) -> None:
        self._hidden = dict(_HIDDEN.findall(self._request("/")))
        self._request("/", {"code": code})
        self._hidden = dict(_HIDDEN.findall(self._request(self._path)))
        self._headers["HX-Request"] = "true"

    def wait_for_mark(self, moment: float) -> float | None:
        """Send at that moment, and poll as the page says. Seconds from then; None if no mark."""
        time.sleep(max(0, moment - time.monotonic()))
        try:
            reply = self._request(self._path, self._answers)
            while (poll := _POLL.search(reply)) and time.monotonic() - moment < PATIENCE_SECONDS:
                time.sleep(int(poll[2]) / 1000)
                reply = self._request(html.unescape(poll[1]))
        except (OSError, HTTPException):
            return None
        return time.monotonic() - moment if _FULL_MARKS.search(reply) else None

    def _request(self, path: str, form: dict[str, str] | None = None) -> str:
        body = urlencode(self._hidden | form) if form else None
        with closing(HTTPConnection("127.0.0.1", self._port, timeout=PATIENCE_SECONDS)) as link:
            link.request("POST" if form else "GET", path, body, self._headers)
            reply = link.getresponse()
            text = reply.read().decode()
        if reply.status >= 400:
            raise HTTPException(f"{path}: {reply.status}")
        if cookie := reply.headers["Set-Cookie"]:
            self._headers["Cookie"] = cookie.partition(";")[0]
        return text
