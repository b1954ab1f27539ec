"""Every test here that uses a database runs on SQLite and on PostgreSQL."""

from contextlib import closing

import pytest

from stoika.classroom.database import Database
from tests.support.databases import DATABASES, postgres_like


@pytest.fixture(params=DATABASES)
def database(request, settings):
    url = settings.database_url
    if request.param == "postgresql":
        folder = "demo_folder" if "demo_settings" in request.fixturenames else "migrated_folder"
        url = postgres_like(request, request.getfixturevalue(folder))
    with closing(Database(url)) as database:
        yield database
