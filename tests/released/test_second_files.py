"""The second release's files, with traditions, diagrams and scans. They are never regenerated."""

import csv
import gzip
import json
import math
import re
import shutil
import tomllib
from pathlib import Path

import pytest

from stoika import Variant, grade, solve
from stoika.generator.documents import solution_of
from tests.support.command_line import stoika

HERE = Path(__file__).parent / "2"
VARIANTS = json.loads(gzip.decompress((HERE / "variants.json.gz").read_bytes()))


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(HERE / "paper", tmp_path / "paper")


def rows_of(path):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))[1:]


@pytest.mark.parametrize("stored", VARIANTS, ids=lambda stored: stored["problem"])
def test_a_variant_opens_whole_and_keeps_its_key(stored):
    variant = Variant.from_dict(stored)
    assert json.loads(json.dumps(variant.to_dict())) == stored
    assert solution_of(variant).working
    assert grade(solve(variant.problem, variant.givens), variant.key).score == 1


def test_the_scanned_workbook_is_marked_as_it_was(folder):
    """Ann wrote the key. Bo handed in one problem, of weight 3 in 4, with one answer in doubt."""
    result = stoika("grade", folder, folder / "answers.xlsx", "--out", folder / "again.csv")
    assert "1.q_cr = ? -39.16" in result.output
    marks = rows_of(folder / "again.csv")
    assert [row[4:7] for row in marks] == [["100", "100", "100"], ["91.7", "", "68.8"]]
    assert marks == rows_of(folder / "marks.csv")


def test_a_late_joiner_changes_nothing_that_was_issued(folder):
    with (folder / "class.csv").open("a") as roster:
        roster.write("Cy Dee,009\n")
    result = stoika("issue", folder / "assignment.toml", folder / "class.csv", "--out", folder)
    assert result.exit_code == 0, result.output
    now, then = (json.loads((at / "variants.json").read_bytes()) for at in (folder, HERE / "paper"))
    assert len(now["students"]) == 3
    assert now["students"][:2] == then["students"]
    assert now["form_notes"]["assignment"] == then["form_notes"]["assignment"]
    written = tomllib.loads((folder / "assignment.toml").read_text("utf-8"))
    for key in written.keys() - {"tradition", "seed", "problems"}:
        assert now[key] == then[key] == written[key]
    now, then = (json.loads((at / "forms.json").read_bytes()) for at in (folder, HERE / "paper"))
    assert now["pages"][: len(then["pages"])] == then["pages"]


def test_a_solve_file_in_the_us_tradition_has_its_bare_length_in_feet():
    printed = re.search(r"Pcr = .* = ([\d.]+) kip", stoika("solve", HERE / "solve.toml").output)
    assert float(printed[1]) == pytest.approx(math.pi**2 * 29_000 * 37.1 / 240**2, abs=0.05)
