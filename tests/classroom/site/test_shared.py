"""The address, the secret key's mark and the tallies, as several processes meet them."""

from contextlib import closing

import pytest
from sqlalchemy.exc import SQLAlchemyError

from stoika.classroom import backups
from stoika.classroom.database import Database
from stoika.classroom.site import address, tallies
from stoika.classroom.site.secret_key import differs_from_last
from tests.support.classes import at_once


def test_an_address_file_is_taken_in_once_and_backed_up(database, session, settings, tmp_path):
    for text in ("http://192.168.1.20:8000", "http://another.machine"):
        (settings.data / "address").write_text(text)
        address.adopt_address_file(session, settings.data)
        assert not (settings.data / "address").exists()
    file = tmp_path / "backup"
    with file.open("wb") as opened:
        backups.write_backup(database, opened)
    with closing(Database(f"sqlite:///{tmp_path}/new.db")) as new, new.session() as restored:
        backups.restore_backup(new, file, backups.check_backup(file))
        assert address.chosen_address(restored, settings) == "http://192.168.1.20:8000"


def test_a_site_with_another_key_is_noticed(session):
    assert [differs_from_last(session, key * 32) for key in "aabb"] == [False, False, True, False]


def test_the_tallies_of_many_processes_add_up(database, session):
    def work(own, index):
        tally = tallies.Tally()
        for labels in ("a", "b") if index % 2 else ("b", "a"):
            tally.record("times", labels, 0.25)
        tally.store(own)
        tally.store(own)

    assert at_once(database, work, 6) == [None] * 6
    found = tallies.totals(session, "times")
    assert [found[labels][tallies.BOUNDS.index(0.25)] for labels in "ab"] == [(6, 1.5)] * 2


def test_a_tally_outlasts_a_database_that_fails(session):
    tally = tallies.Tally()
    tally.record("times")
    with (
        closing(Database("sqlite://")) as empty,
        empty.session() as failing,
        pytest.raises(SQLAlchemyError),
    ):
        tally.store(failing)
    tally.store(session)
    assert tallies.totals(session, "times")[""][0].events == 1
