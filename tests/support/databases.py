"""Fixtures for an empty, migrated database in a data folder of its own."""

import shutil
from contextlib import closing

import pytest

from stoika.classroom.database import Database
from stoika.classroom.settings import Settings, database_url


@pytest.fixture(scope="session")
def migrated_folder(tmp_path_factory):
    from stoika.classroom.schema import migrate

    settings = Settings.from_environment({"STOIKA_DATA": str(tmp_path_factory.mktemp("migrated"))})
    with closing(Database(settings.database_url)) as database:
        migrate(database)
    return settings.data


@pytest.fixture
def settings(migrated_folder, tmp_path):
    folder = shutil.copytree(migrated_folder, tmp_path / "data")
    return Settings.from_environment({"STOIKA_DATA": str(folder)})


@pytest.fixture
def database(settings):
    with closing(Database(settings.database_url)) as database:
        yield database


@pytest.fixture
def session(database):
    with database.session() as session:
        yield session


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


def contents(database):
    """Every table's rows, by its name."""
    from stoika.classroom.models import Base

    with database.engine.connect() as connection:
        return {
            name: connection.execute(table.select().order_by(*table.primary_key)).all()
            for name, table in Base.metadata.tables.items()
        }
