"""What nginx.conf repeats and lets through, in front of stand-ins that note what they get."""

import threading
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from stoika.classroom.scans.stacks import LARGEST_STACK
from stoika.classroom.working.conversion import LARGEST_FILE
from stoika.webapp.security import SMALL_FORM_BYTES
from tests.deployment.nginx import HOSTS, Nginx, needs_nginx
from tests.support.backing_servers import free_port
from tests.support.server import PATIENCE_SECONDS, eventually

pytestmark = needs_nginx
NOBODY, NEWCOMER = "127.0.0.4", "127.0.0.5"


class StandIn(BaseHTTPRequestHandler):
    """Takes a request with the header Die, and hangs up without a reply."""

    def do_GET(self):
        if "Unread" not in self.headers:
            self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.taken.append((self.server.server_address[0], self.path, self.headers))
        if "Die" not in self.headers:
            self.send_response_only(204)
            self.end_headers()

    do_POST = do_GET


@pytest.fixture(scope="module")
def running():
    port, taken = free_port(), []
    with ExitStack() as stack:
        for host in (*HOSTS, NEWCOMER):
            site = stack.enter_context(ThreadingHTTPServer((host, port), StandIn))
            site.taken = taken
            threading.Thread(target=site.serve_forever, args=[0.02], daemon=True).start()
            stack.callback(site.shutdown)
        proxy = stack.enter_context(Nginx(port, [*HOSTS, NOBODY]))
        proxy.taken = taken
        yield proxy


@pytest.fixture
def proxy(running):
    running.taken.clear()
    return running


def status(proxy, method, path, headers=None, body=b"a=1"):
    with closing(HTTPConnection("127.0.0.1", proxy.port, timeout=PATIENCE_SECONDS)) as link:
        link.request(method, path, body, headers or {})
        return link.getresponse().status


@pytest.mark.parametrize(
    ("method", "path", "sites"),
    [
        ("GET", "/courses/", 2),
        ("POST", "/a/12/3", 2),
        ("POST", "/a/12/3/draft", 2),
        ("POST", "/a/12/3/readings", 2),
        ("POST", "/a/12/3/working", 1),
        ("POST", "/a/12/3/request", 1),
        ("POST", "/courses/1/codes", 1),
        ("POST", "/assignments/1/scans", 1),
        ("POST", "/sign-in", 1),
    ],
)
def test_only_what_is_safe_to_repeat_reaches_a_second_site(proxy, method, path, sites):
    assert status(proxy, method, path, {"Die": "yes"}) == 502
    assert len({host for host, *_rest in proxy.taken}) == len(proxy.taken) == sites


@pytest.mark.parametrize("path", ["/courses/1/codes", "/assignments/1/scans"])
def test_any_request_passes_by_a_site_that_refuses_it(proxy, path):
    assert {status(proxy, "POST", path) for _ in range(40)} == {204}
    assert len(proxy.taken) == 40 and NOBODY in proxy.log


def test_the_address_and_the_forwarded_headers_arrive_unchanged(proxy):
    sent = {"Host": "a.edu:8443", "X-Forwarded-For": "192.0.2.7", "X-Forwarded-Proto": "https"}
    status(proxy, "GET", "/sign-in?next=%2Fa%2F1", sent)
    [(_host, path, headers)] = proxy.taken
    assert (path, {name: headers[name] for name in sent}) == ("/sign-in?next=%2Fa%2F1", sent)


def test_uploads_may_be_as_large_as_the_site_allows(proxy):
    working = bytes(LARGEST_FILE + SMALL_FORM_BYTES)
    assert status(proxy, "POST", "/a/1/1/working", body=working) == 204
    stack = {"Content-Length": str(LARGEST_STACK + 2**20), "Unread": "yes"}
    assert status(proxy, "POST", "/assignments/1/scans", stack) == 204
    assert status(proxy, "POST", "/a/1/1/working", stack) == 413


def test_its_log_holds_no_token(proxy):
    secret = ["/setup/", "/invitation/", "/password/new/", "/lti/launches/", "/lti/1/register/"]
    for path in [*(f"{start}hush" for start in secret), "/plain"]:
        assert status(proxy, "GET", path, {"Die": "yes"}) == 502
    assert "/plain" in proxy.log and "hush" not in proxy.log


def test_a_new_replica_is_found(proxy):
    proxy.hosts.append(NEWCOMER)
    eventually(lambda: status(proxy, "GET", "/") and proxy.taken[-1][0] == NEWCOMER, "the replica")
    proxy.hosts.remove(NEWCOMER)
