"""A visitor whose requests reach the site as a TLS proxy would pass them on."""

from contextlib import closing
from copy import copy
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

from tests.support.compose import PUBLIC_URL
from tests.support.server import PATIENCE_SECONDS
from tests.support.site import field_value


class Proxied:
    def __init__(self, port, address="192.0.2.1", **headers):
        self._host, self._port, self._token = "127.0.0.1", port, None
        self._headers = {
            "Host": urlsplit(PUBLIC_URL).netloc,
            "X-Forwarded-For": address,
            "X-Forwarded-Proto": "https",
            "Accept-Language": "en",
            "Content-Type": "application/x-www-form-urlencoded",
            **headers,
        }

    def straight_to(self, host):
        """The same visitor, at one of several sites."""
        other = copy(self)
        other._host = host
        return other

    def get(self, path):
        return self._request("GET", path)

    def send(self, path, data):
        self._token = self._token or field_value(self.get("/sign-in"), "csrf_token")
        return self._request("POST", path, urlencode({"csrf_token": self._token, **data}))

    def sign_in(self, path, **details):
        reply = self.send(path, details)
        assert reply.status == 303
        self._token = field_value(self.get("/sign-in"), "csrf_token")
        return reply

    def _request(self, method, path, body=None):
        with closing(HTTPConnection(self._host, self._port, timeout=PATIENCE_SECONDS)) as link:
            link.request(method, path, body, self._headers)
            reply = link.getresponse()
            reply.text = reply.read().decode()
        if cookie := reply.headers["Set-Cookie"]:
            self._headers["Cookie"] = cookie.partition(";")[0]
        return reply
