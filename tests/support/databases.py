"""Fixtures for an empty, migrated database in a data folder of its own."""

import shutil
from contextlib import closing
from dataclasses import replace
from functools import cache

import pytest

from stoika.classroom.database import Database
from stoika.classroom.settings import Settings, database_url

DATABASES = ["sqlite", "postgresql"]
on_both_databases = pytest.mark.parametrize("settings", DATABASES, indirect=True)


@pytest.fixture(scope="session")
def migrated_folder(tmp_path_factory):
    from stoika.classroom.schema import migrate

    settings = Settings.from_environment({"STOIKA_DATA": str(tmp_path_factory.mktemp("migrated"))})
    with closing(Database(settings.database_url)) as database:
        migrate(database)
    return settings.data


@pytest.fixture
def settings(request, migrated_folder, tmp_path):
    folder = shutil.copytree(migrated_folder, tmp_path / "data")
    settings = Settings.from_environment({"STOIKA_DATA": str(folder)})
    if getattr(request, "param", None) == "postgresql":
        return replace(settings, database_url=postgres_like(request, migrated_folder))
    return settings


@pytest.fixture
def database(settings):
    with closing(Database(settings.database_url)) as database:
        yield database


@pytest.fixture
def session(database):
    """Whatever a test does through it, the gradebook's summaries must be true afterwards."""
    from tests.support.gradebooks import assert_summaries_hold

    with database.session() as session:
        yield session
    assert_summaries_hold(database)


@pytest.fixture(scope="session")
def demo_folder(migrated_folder, tmp_path_factory):
    from stoika.classroom.demo import prepare_demo

    folder = shutil.copytree(migrated_folder, tmp_path_factory.mktemp("demo") / "data")
    url = database_url({"STOIKA_DATA": str(folder)})
    with closing(Database(url)) as database, database.session() as session:
        prepare_demo(session, "ru")
    return folder


@pytest.fixture
def demo_settings(demo_folder, tmp_path):
    """A copy of the demo, in Russian. A test file takes it up by overriding `settings`."""
    folder = shutil.copytree(demo_folder, tmp_path / "data")
    return Settings.from_environment({"STOIKA_DATA": str(folder)})


@pytest.fixture(scope="session")
def postgres():
    from tests.support.backing_servers import Postgres

    with Postgres() as server:
        yield server


@pytest.fixture(scope="session")
def template_like(postgres, tmp_path_factory):
    """A PostgreSQL database with what a data folder holds, moved as a department would move it."""
    from stoika.classroom import backups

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


def postgres_like(request, folder):
    """The address of such a database that is the requesting test's own."""
    postgres = request.getfixturevalue("postgres")
    name = postgres.create(template=request.getfixturevalue("template_like")(folder))
    request.addfinalizer(lambda: postgres.execute(f"DROP DATABASE {name} WITH (FORCE)"))
    return postgres.url(name)


def contents(database):
    """Every table's rows, by its name."""
    from stoika.classroom.models import Base

    with database.engine.connect() as connection:
        return {
            name: connection.execute(table.select().order_by(*table.primary_key)).all()
            for name, table in Base.metadata.tables.items()
        }
