"""Fixtures for an empty, migrated database in a data folder of its own."""

import shutil
from contextlib import closing

import pytest

from stoika.classroom.database import Database
from stoika.classroom.settings import Settings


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
