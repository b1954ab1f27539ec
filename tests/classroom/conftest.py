"""Every test here that uses a database runs on SQLite and on PostgreSQL."""

from contextlib import closing
from functools import cache

import pytest

from stoika.classroom import backups
from stoika.classroom.database import Database
from stoika.classroom.settings import database_url
from tests.support.backing_servers import Postgres


@pytest.fixture(scope="session")
def postgres():
    with Postgres() as server:
        yield server


@pytest.fixture(scope="session")
def template_like(postgres, tmp_path_factory):
    """A PostgreSQL database with what a data folder holds, moved as a department would move it."""

    @cache
    def template(folder):
        file, name = tmp_path_factory.mktemp("moved") / "stoika.backup", postgres.create()
        source = Database(database_url({"STOIKA_DATA": str(folder)}))
        with closing(source), file.open("wb") as opened:
            backups.write_backup(source, opened)
        with closing(Database(postgres.url(name))) as target:
            backups.restore_backup(target, file, backups.check_backup(file))
        return name

    return template


@pytest.fixture(params=["sqlite", "postgresql"])
def database(request, settings):
    url, fixture = settings.database_url, request.getfixturevalue
    if request.param == "postgresql":
        folder = "demo_folder" if "demo_settings" in request.fixturenames else "migrated_folder"
        postgres = fixture("postgres")
        name = postgres.create(template=fixture("template_like")(fixture(folder)))
        request.addfinalizer(lambda: postgres.execute(f"DROP DATABASE {name} WITH (FORCE)"))
        url = postgres.url(name)
    with closing(Database(url)) as database:
        yield database
