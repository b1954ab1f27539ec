import csv
import json
import shutil
import zipfile
from io import BytesIO
from pathlib import Path

import pytest
import xlsxwriter
from PIL import Image
from python_calamine import CalamineWorkbook

from stoika.classroom.files import crops
from stoika.generator.engine.variant import Variant
from stoika.generator.printing import form_layout
from tests.scanning.handwriting import blank_sheet
from tests.support.command_line import stoika

ASSIGNMENT = 'title = "Арки"\nlanguage = "ru"\nseed = 3\nforms = true\n[[problems]]\nid = "arch"\n'
ROSTER = "Name\nAnn Lee\nBo Chan\nCy Dee\n"
KEYS = 2


def issue(folder, roster=ROSTER, assignment=ASSIGNMENT):
    (folder.parent / "list.csv").write_text(roster, "utf-8")
    (folder.parent / "a.toml").write_text(assignment, "utf-8")
    return stoika("issue", folder.parent / "a.toml", folder.parent / "list.csv", "--out", folder)


def filled_in(folder, number, **factors):
    """The key, written from forms.pdf and forms.json alone; `factors` spoil some answers."""
    page = json.loads((folder / "forms.json").read_bytes())["pages"][number - 1]
    student = json.loads((folder / "variants.json").read_bytes())["students"][page["variant"] - 1]
    steps, written = Variant.from_dict(student["variants"][0]).steps, {}
    sheet = blank_sheet((folder / "forms.pdf").read_bytes(), page["page"] - 1)
    for field in page["fields"]:
        step = steps[field["key"].removeprefix("1.")]
        if step.options:
            written[field["key"]] = step.value
            sheet.tick(field["cells"][list(step.options).index(step.value)])
        else:
            written[field["key"]] = f"{step.value * factors.get(step.name, 1):.4g}"
            sheet.write(field["cells"], written[field["key"]])
    return sheet.filled(), written


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    """Ann's page is right, Bo's has a minus too many, and Cy's is not handed in."""
    path = tmp_path_factory.mktemp("forms")
    assert issue(path / "out").exit_code == 0
    (ann, first), (bo, second) = filled_in(path / "out", 1), filled_in(path / "out", 2, q_cr=-1)
    ann.save(path / "ann.jpg")
    bo.rotate(180).save(path / "bo.pdf", save_all=True, append_images=[Image.new("L", (99, 99))])
    return path, {"1": first, "2": second}


@pytest.fixture
def path(issued, tmp_path):
    return shutil.copytree(issued[0], tmp_path / "copy")


def scan(path, *files, out="out/answers.xlsx"):
    return stoika("scan", path / "out", *(path / file for file in files), "--out", path / out)


def cells(path):
    return CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()


def retype(path, rows):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def grade(path):
    result = stoika("grade", path / "out", path / "out/answers.xlsx", "--out", path / "marks.xlsx")
    return result.stderr.splitlines(), cells(path / "marks.xlsx")[1:]


def test_the_format_of_forms_json(path):
    stored = json.loads((path / "out/forms.json").read_bytes())
    assert (list(stored), stored["version"]) == (["version", "pages"], 1)
    assert [(page.pop("page"), page.pop("variant")) for page in stored["pages"]] == [
        (number, number) for number in (1, 2, 3)
    ]
    [fields] = stored["pages"][0].values()
    assert {tuple(field) for field in fields} == {("key", "cells")}
    assert [cell[2:] for cell in fields[0]["cells"]] == [[7, 9]] * 8


def test_a_row_for_each_answer_and_a_line_for_each_stray_page(issued, path):
    # The same seed draws the same variants for another class.
    issue(path / "other", "Name\nDi Eve\n")
    filled_in(path / "other", 1)[0].save(path / "di.jpg")
    result = scan(path, "bo.pdf", "di.jpg", "ann.jpg", "ann.jpg", out="rows.csv")
    header, *rows = csv.reader((path / "rows.csv").read_text("utf-8").splitlines())
    assert header == ["variant", "key", "text", "doubtful"]
    assert rows == [
        [number, key, text, "yes" if (number, key) == ("2", "1.q_cr") else "no"]
        for number, written in issued[1].items()
        for key, text in written.items()
    ]
    assert result.stderr.replace(str(path), "").replace("\\", "/").splitlines() == [
        "/bo.pdf, page 2. Unreadable: it is not a form, or its corner codes cannot be made out.",
        "/di.jpg. Foreign: this form is of another assignment or class.",
        "/ann.jpg. Repeated: Ann Lee, variant 1, page 1 is also in /ann.jpg.",
        "Missing: Cy Dee, variant 3; pages: 1 of 1.",
    ]
    assert "Pages read: 2 of the 3 issued. Answers to look at: 1." in result.stdout


def test_nothing_doubtful_counts_until_it_is_settled_and_that_is_never_undone(issued, path):
    answers, slipped = path / "out/answers.xlsx", issued[1]["2"]["1.q_cr"].replace(".", ",")
    scan(path, "bo.pdf")
    rows = cells(answers)
    column = rows[KEYS].index("1.q_cr")
    assert rows[KEYS + 2][column : column + 2] == [f"? {slipped}", "Проверьте знак и запятую."]
    with zipfile.ZipFile(answers) as book:
        assert Image.open(BytesIO(book.read("xl/media/image1.jpeg"))).size == (348, 66)
        place = f"<xdr:from><xdr:col>{column + 1}</xdr:col>"
        assert place in book.read("xl/drawings/drawing1.xml").decode()
    [fault], marks = grade(path)
    assert f"Bo Chan, 1.q_cr = ? {slipped}): Unsettled" in fault
    assert marks[1][-1] == "1.q_cr: не подтверждено"

    rows[KEYS + 2][column], rows[KEYS + 1][column] = slipped[1:], "99"
    retype(answers, rows)
    result = scan(path, "bo.pdf", "ann.jpg")
    assert "Kept: Ann Lee, 1.q_cr = 99. The scan reads" in result.stderr
    assert cells(path / "out/answers-old-2.xlsx") == rows
    faults, marks = grade(path)
    assert (faults, marks[1][-3], marks[2][-3]) == ([], 100, "")
    assert 80 < marks[0][-3] < 100


def test_an_unsettled_choice_earns_nothing(issued, path):
    rows = cells(answers := path / "out/answers.xlsx")
    rows[KEYS + 1][rows[KEYS].index("1.stable")] = f"? {issued[1]['1']['1.stable']}"
    retype(answers, rows)
    [fault], marks = grade(path)
    assert "Unsettled" in fault
    assert marks[0][-3] == 0


def test_many_crops_are_made_coarser_to_keep_the_workbook_readable(path, monkeypatch):
    monkeypatch.setattr(crops, "_MOST_BYTES", 1500)
    scan(path, "bo.pdf")
    with zipfile.ZipFile(path / "out/answers.xlsx") as book:
        assert len(book.read("xl/media/image1.jpeg")) <= 1500


def test_a_printed_form_outlives_late_joiners_and_a_new_layout(issued, path, monkeypatch):
    before = json.loads((path / "out/forms.json").read_bytes())["pages"]
    monkeypatch.setattr(form_layout, "_LINE", 13.0)
    issue(path / "out", f"{ROSTER}Al Late\n", ASSIGNMENT.replace('"ru"', '"en"'))
    *kept, late = json.loads((path / "out/forms.json").read_bytes())["pages"]
    assert kept == before
    assert late["fields"][1]["cells"] != before[0]["fields"][1]["cells"]
    scan(path, "ann.jpg")
    assert grade(path)[1][0][-3] == 100


def test_a_form_of_version_1_is_still_read(tmp_path):
    """The sample stands for paper that is already printed. Never regenerate it."""
    shutil.copytree(Path(__file__).parents[1] / "released/2/forms", tmp_path / "out")
    picture, written = filled_in(tmp_path / "out", 1)
    picture.save(tmp_path / "ann.jpg")
    scan(tmp_path, "ann.jpg", out="rows.csv")
    rows = csv.DictReader((tmp_path / "rows.csv").read_text("utf-8").splitlines())
    assert {row["key"]: row["text"] for row in rows} == written


@pytest.mark.parametrize(
    ("spoilt", "data", "message"),
    [
        ("ann.jpg", b"Dear Sir", "ann.jpg: This is not a PDF"),
        ("out/forms.json", b'{"version": 2}', "forms.json: The file has format 2"),
        ("out/forms.json", b'{"version": 1, "pages": [{"variant": 1}]}', "The file is damaged"),
        ("out/answers.xlsx", b"my,own\ntable,here", "This is not the answer workbook"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(path, spoilt, data, message):
    (path / spoilt).write_bytes(data)
    before = {file: file.read_bytes() for file in (path / "out").iterdir()}
    result = scan(path, "ann.jpg")
    assert (result.exit_code, message in result.stderr) == (2, True)
    assert {file: file.read_bytes() for file in (path / "out").iterdir()} == before


def test_forms_are_printed_only_if_asked_for(tmp_path):
    assert (
        "true or false" in issue(tmp_path / "out", ROSTER, ASSIGNMENT.replace("true", "1")).stderr
    )
    issue(tmp_path / "out", "Name\nAnn Lee\n", ASSIGNMENT.replace("forms = true\n", ""))
    assert not list((tmp_path / "out").glob("forms.*"))
    assert "No forms were issued" in scan(tmp_path, "a.jpg").stderr
