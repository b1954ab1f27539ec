"""Long commands say how far they have come."""

import re
import sys

import click
import pytest

from stoika.cli import progress
from stoika.phrases import verbatim
from tests.support.command_line import EXAMPLES, stoika


def work(monkeypatch, seconds_each, count):
    clock = [0.0]
    monkeypatch.setattr(progress, "monotonic", lambda: clock[0])
    with click.Context(click.Command("work")):
        for _item in progress.tracked(verbatim("Work"), range(count), count):
            clock[0] += seconds_each


@pytest.fixture(autouse=True)
def in_english(monkeypatch):
    monkeypatch.setenv("STOIKA_LANGUAGE", "en")


@pytest.fixture
def eager(monkeypatch):
    monkeypatch.setattr(progress, "FIRST_LINE", 0)
    monkeypatch.setattr(progress, "BETWEEN_LINES", 0)


def test_a_log_gets_a_plain_line_now_and_then(monkeypatch, capsys):
    work(monkeypatch, 1, 20)
    lines = "Work: 5 of 20 (25%)\nWork: 15 of 20 (75%)\nWork: 20 of 20 (100%)\n"
    assert capsys.readouterr() == ("", lines)


@pytest.mark.parametrize("on_terminal", [False, True])
def test_a_short_run_is_silent(monkeypatch, capsys, on_terminal):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: on_terminal)
    work(monkeypatch, 0.01, 50)
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(("columns", "bar"), [(80, f"[{'#' * 12}{'-' * 12}] "), (30, "")])
def test_a_terminal_gets_a_bar_that_is_wiped_at_the_end(monkeypatch, capsys, columns, bar):
    monkeypatch.setenv("COLUMNS", str(columns))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    work(monkeypatch, 1, 2)
    _nothing, half, whole, wiped, after = capsys.readouterr().err.split("\r")
    assert (half, wiped, after) == (f"{bar}Work: 1 of 2 (50%)", " " * len(whole), "")


def last_lines(*command):
    """Of each stage. Progress must keep out of stdout."""
    result = stoika(*command)
    assert result.exit_code == 0 and "%)" not in result.stdout
    return dict(re.findall(r"^(.+): (\d+ \w+ \d+) \(\d+%\)$", result.stderr, re.MULTILINE))


def test_the_commands_for_paper(eager, tmp_path):
    assignment, folder = EXAMPLES / "assignment.toml", tmp_path / "out"
    assert last_lines("issue", assignment, EXAMPLES / "class.csv", "--out", folder) == {
        "Drawing the variants": "10 of 10",
        "Students printed": "5 of 5",
    }
    grade = "grade", folder, EXAMPLES / "answers.csv", "--out", tmp_path / "marks.csv"
    assert last_lines(*grade, "--language", "ru") == {"Работ проверено": "5 из 5"}
    export = "export-moodle", assignment, "--variants", 1, "--out", tmp_path / "bank.xml"
    assert last_lines(*export) == {"Preparing the questions": "2 of 2"}
    assert last_lines("audit", "ring", "--variants", 3) == {"Trying variants of ring": "3 of 3"}


def test_backup_and_restore(eager, demo_settings, tmp_path):
    file = tmp_path / "stoika.backup"
    saved = last_lines("backup", file, "--data", demo_settings.data)
    assert re.fullmatch(r"(\d{2,}) of \1", saved["Saving the records"])
    size = file.stat().st_size // 1000
    restored = last_lines("restore", file, "--data", tmp_path / "new")
    assert restored["Restoring the backup, kB"] == f"{size} of {size}"
