"""One Chromium and one `stoika serve --demo` for the whole folder.

The tests share the server's database, so a test that changes a course makes its own.
"""

from contextlib import closing

import pytest

from stoika.classroom.database import Database
from tests.support.browser import chromium
from tests.support.server import Server


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with Server(tmp_path_factory.mktemp("site"), "--demo") as server:
        yield server


@pytest.fixture
def database(server):
    """The running server's own, and so is `session`."""
    with closing(Database(server.settings.database_url)) as database:
        yield database
