import pdfplumber
import pytest

from tests.support.command_line import EXAMPLES, stoika

BOOK_ANSWERS = {
    "truss-members": ["160×10", "180×8", "1657"],
    "battened-column": ["27П", "49,22", "1786"],
    "beam-column": ["18У", "58,01"],
    "arch": ["17.04"],
}


@pytest.mark.parametrize("path", sorted((EXAMPLES / "solve").iterdir()), ids=lambda path: path.stem)
def test_examples_give_the_published_answers(path, tmp_path):
    result = stoika("solve", path, "--pdf", tmp_path / "new" / "solution.pdf")
    assert result.exit_code == 0, result.output
    with pdfplumber.open(tmp_path / "new" / "solution.pdf") as pdf:
        printed = "".join(char["text"] for page in pdf.pages for char in page.chars)
    for answer in BOOK_ANSWERS[path.stem]:
        assert answer in result.stdout and answer in printed


def test_the_flag_overrides_the_files_language():
    assert "17,04" in stoika("solve", EXAMPLES / "solve/arch.toml", "--language", "ru").stdout


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [("12 m", "12 kN", "radius"), ("[givens]", "[given]", "“given”"), ('"arch"', '"dome"', "dome")],
)
def test_bad_data_is_refused_by_name(tmp_path, old, new, cause):
    path = tmp_path / "own.toml"
    path.write_text((EXAMPLES / "solve/arch.toml").read_text("utf-8").replace(old, new))
    result = stoika("solve", path)
    assert result.exit_code == 2
    assert "own.toml" in result.stderr and cause in result.stderr


@pytest.mark.parametrize(
    ("example", "command"),
    [
        ("solve/arch.toml", ["solve", "own.toml", "--pdf"]),
        ("assignment.toml", ["export-moodle", "own.toml", "--variants", 1, "--out"]),
    ],
)
@pytest.mark.parametrize(("out", "code"), [("own.toml", 2), (".", 1)])
def test_a_result_replaces_neither_its_source_nor_a_folder(
    tmp_path, monkeypatch, example, command, out, code
):
    monkeypatch.chdir(tmp_path)
    own, text = tmp_path / "own.toml", (EXAMPLES / example).read_bytes()
    own.write_bytes(text)
    result = stoika(*command, out)
    assert result.exit_code == code and result.stderr.startswith("Error: ")
    assert list(tmp_path.iterdir()) == [own] and own.read_bytes() == text
