import stat
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from stoika.classroom.database import Database
from stoika.classroom.settings import Settings
from stoika.phrases import InputError
from tests.support.systems import posix_only


def read(folder, **variables):
    return Settings.from_environment({"STOIKA_DATA": str(folder), **variables})


@posix_only
def test_each_folder_gets_its_own_private_lasting_key(tmp_path):
    key = read(tmp_path / "a").secret_key
    assert read(tmp_path / "a").secret_key == key != read(tmp_path / "b").secret_key
    assert stat.S_IMODE((tmp_path / "a" / "secret-key").stat().st_mode) == 0o600
    assert stat.S_IMODE((tmp_path / "a").stat().st_mode) == 0o700


def test_parts_that_start_together_get_one_key(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        assert len({settings.secret_key for settings in pool.map(read, [tmp_path] * 8)}) == 1


def test_variables_are_read_and_secrets_are_not_shown(tmp_path):
    settings = read(
        tmp_path,
        STOIKA_PUBLIC_URL="https://stoika.example.edu/",
        STOIKA_TRUSTED_PROXIES="2",
        STOIKA_BROKER_URL="redis+socket:///hush/queue",
        STOIKA_SECRET_KEY="hush" * 8,
    )
    assert (settings.public_url, settings.trusted_proxies) == ("https://stoika.example.edu", 2)
    assert settings.secret_key == "hush" * 8
    assert "hush" not in repr(settings)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("STOIKA_PUBLIC_URL", "stoika.example.edu"),
        ("STOIKA_PUBLIC_URL", "http://["),
        ("STOIKA_TRUSTED_PROXIES", "-1"),
        ("STOIKA_TRUSTED_PROXIES", "yes"),
        ("STOIKA_SITE_PROCESSES", "0"),
        ("STOIKA_DATABASE_CONNECTIONS", "1"),
        ("STOIKA_SECRET_KEY", "secret"),
        ("STOIKA_METRICS_TOKEN", "short"),
        ("STOIKA_METRICS_TOKEN", "long enough, but with spaces"),
        ("STOIKA_BROKER_URL", "redis"),
        ("STOIKA_BROKER_URL", "rediss://queue/0?ssl_cert_reqs=yes"),
    ],
)
def test_a_bad_variable_is_named(tmp_path, name, value):
    with pytest.raises(InputError, match=name):
        read(tmp_path, **{name: value})


@pytest.mark.parametrize(
    "name", ["100% C#", "Курс 100%20 #1", pytest.param("a?b", marks=posix_only)]
)
def test_the_database_lies_in_the_data_folder_whatever_its_name(tmp_path, name):
    folder = tmp_path / name
    with closing(Database(read(folder).database_url)) as database, database.engine.connect():
        assert (folder / "stoika.db").exists()
