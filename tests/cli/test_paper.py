import csv
import datetime
import errno
import json
import shutil
import zipfile

import pdfplumber
import pytest
import xlsxwriter
from python_calamine import CalamineWorkbook

from stoika.cli.paper import class_pdfs
from stoika.generator.engine.variant import Variant
from stoika.runtime import process_pool
from tests.support.command_line import EXAMPLES, stoika

ASSIGNMENT = 'title = "Arches"\nlanguage = "en"\n[[problems]]\nid = "arch"\n'
ROSTER = "Name,ID\nAnn Lee,007\nAnn Lee,008\n=1+1 Bo,\n"
KEYS = 2
"""The index of the workbook's row of keys."""


class Homework:
    def __init__(self, path):
        self.path, self.folder = path, path / "out"
        self.answers = self.folder / "answers.xlsx"

    def issue(self, roster=ROSTER, assignment=ASSIGNMENT):
        (self.path / "list.csv").write_text(roster, "utf-8")
        (self.path / "a.toml").write_text(assignment, "utf-8")
        return stoika("issue", self.path / "a.toml", self.path / "list.csv", "--out", self.folder)

    def students(self):
        return json.loads((self.folder / "variants.json").read_bytes())["students"]

    def files(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir()}

    def filled_in(self):
        """The workbook's rows, with everyone's key typed in."""
        rows = cells(self.answers)
        for row, student in zip(rows[KEYS + 1 :], self.students(), strict=True):
            for name, text in Variant.from_dict(student["variants"][0]).key.items():
                row[rows[KEYS].index(f"1.{name}")] = text
        return rows

    def type_in(self, rows):
        options = {"strings_to_formulas": False, "default_date_format": "d.mmm"}
        with xlsxwriter.Workbook(self.answers, options) as book:
            sheet = book.add_worksheet("Answers")
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)

    def grade(self, answers=None):
        out = self.path / "marks.xlsx"
        result = stoika("grade", self.folder, answers or self.answers, "--out", out)
        assert result.exit_code == 0, result.output
        return result.stderr.splitlines(), [row[-3] for row in cells(out)[1:]]


def cells(path):
    return CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    homework = Homework(tmp_path_factory.mktemp("issued"))
    result = homework.issue(assignment=f"seed = 1\n{ASSIGNMENT}")
    assert result.exit_code == 0, result.output
    return homework


@pytest.fixture
def homework(issued, tmp_path):
    shutil.copytree(issued.folder, tmp_path / "out")
    return Homework(tmp_path)


def test_the_example(tmp_path):
    """If the problems now draw other data, run examples/make_answers.py."""
    folder, marks = tmp_path / "homework", tmp_path / "marks.csv"
    stoika("issue", EXAMPLES / "assignment.toml", EXAMPLES / "class.csv", "--out", folder)
    result = stoika("grade", folder, EXAMPLES / "answers.csv", "--out", marks)
    rows = list(csv.reader(marks.read_text("utf-8-sig").splitlines(), delimiter=";"))[1:]
    right, half_done, with_a_date, copied, absent = rows
    assert right[4:7] == ["100", "100", "100"]
    assert half_done[4:7] == ["100", "", "50"]
    assert with_a_date[4] == "100" != with_a_date[5]
    assert "line 6" in result.stderr and "date" in result.stderr
    assert copied[7].startswith(right[1])
    assert absent[4:7] == ["", "", ""]


def test_every_student_is_in_every_file(issued):
    for name in ("sheets.pdf", "key.pdf", "solutions.pdf"):
        with pdfplumber.open(issued.folder / name) as pdf:
            text = " ".join(page.extract_text_simple() for page in pdf.pages)
        assert "Ann Lee" in text and "=1+1 Bo" in text
    assert [row[:3] for row in cells(issued.answers)[KEYS + 1 :]] == [
        ["1", "Ann Lee", "007"],
        ["2", "Ann Lee", "008"],
        ["3", "=1+1 Bo", ""],
    ]
    assert b'numFmtId="49"' in zipfile.ZipFile(issued.answers).read("xl/styles.xml")


def test_sorted_rows_in_a_csv_with_lost_zeros_keep_namesakes_apart(homework):
    rows = homework.filled_in()
    rows[KEYS + 1][2], rows[KEYS + 2][0] = "7", ""
    path = homework.path / "answers.csv"
    with path.open("w", encoding="utf-16", newline="") as file:
        csv.writer(file, delimiter=";").writerows([rows[KEYS], *reversed(rows[KEYS + 1 :])])
    assert homework.grade(path) == ([], [100, 100, 100])


def test_faults_are_listed_by_place_and_the_rest_is_marked(homework):
    rows = homework.filled_in()
    column = rows[KEYS].index("1.q_cr")
    rows[KEYS + 1][column] = datetime.date(2025, 5, 12)
    rows[KEYS + 2][column] = "17 metres"
    rows += [["", "Cy Dale", *rows[-1][2:]], ["", "Ann Lee", *rows[-1][2:]], list(rows[-1])]
    rows[-1][column] = "1"
    homework.type_in(rows)
    faults, totals = homework.grade()
    letter = chr(ord("A") + column)
    expected = [
        (f"row 4, column {letter}", "date"),
        (f"row 5, column {letter}", "measures something else"),
        ("row 7, column B", "Unknown student"),
        ("row 8, column B", "Several students"),
        (f"row 9, column {letter}", "another answer"),
    ]
    for fault, (place, cause) in zip(faults, expected, strict=True):
        assert f"sheet “Answers”, {place}" in fault and cause in fault
    assert 0 < totals[0] < 100 and 0 < totals[1] < 100 and totals[2] == 100


def test_issue_lists_what_it_skips_and_refuses_to_guess(homework):
    result = homework.issue("Class list\nName,ID,Major\nAnn Lee,007,Civil\nTotal: 1")
    assert result.output.splitlines()[:4] == [
        "Skipped line 1 (Class list). A title or a remark.",
        "Read as the heading: line 2 (Name, ID, Major).",
        "Skipped line 4 (Total: 1). A count or a total.",
        "Columns not used: C (Major).",
    ]
    before, result = homework.files(), homework.issue("Ann Lee,Civil\nBo Li,Mechanical")
    assert (result.exit_code, "heading row" in result.stderr) == (2, True)
    assert homework.files() == before


@pytest.mark.parametrize(
    "other", [f"seed = 2\n{ASSIGNMENT}", f'seed = 1\n{ASSIGNMENT}supports = "fixed"']
)
def test_another_assignments_workbook_is_refused(issued, tmp_path, other):
    retake = Homework(tmp_path)
    retake.issue(assignment=other)
    result = stoika("grade", retake.folder, issued.answers, "--out", tmp_path / "marks.csv")
    assert (result.exit_code, "another assignment: “Arches”" in result.stderr) == (2, True)
    assert not (tmp_path / "marks.csv").exists()


def test_a_late_joiner_changes_no_variant_and_no_answer(homework):
    homework.type_in(homework.filled_in())
    before, typed = homework.students(), homework.answers.read_bytes()
    result = homework.issue("Name,ID\nAl New,001\nAnn Lee-Roy,008\nAnn Lee,007\n")
    after = homework.students()
    assert "Added: Al New, variant 4" in result.output and "kept: =1+1 Bo" in result.output
    assert [one["variants"] for one in after[:3]] == [one["variants"] for one in before]
    assert [one["name"] for one in after] == ["Ann Lee", "Ann Lee-Roy", "=1+1 Bo", "Al New"]
    assert homework.files()["answers-old-1.xlsx"] == typed
    stamps = {cells(path)[0][0] for path in homework.folder.glob("answers*.xlsx")}
    assert len(stamps) == 1 and stamps.pop().startswith("Arches [#")
    assert homework.grade() == ([], [100, 100, 100, ""])


def test_a_newcomer_to_a_canvas_section_is_not_taken_for_one_who_left(tmp_path):
    homework, heading = Homework(tmp_path), "Student,ID,SIS Login ID,Section\n"
    homework.issue(heading + "Ann Lee,5101,alee,Statics")
    homework.issue(heading + "Bo Li,5102,bli,Statics")
    assert [one["name"] for one in homework.students()] == ["Ann Lee", "Bo Li"]


def test_the_same_list_again_leaves_record_and_workbook_alone(homework):
    homework.type_in(homework.filled_in())
    before = homework.files()
    assert homework.issue().exit_code == 0
    after = homework.files()
    assert after.keys() == before.keys()
    assert all(after[name] == before[name] for name in ("answers.xlsx", "variants.json"))


@pytest.mark.parametrize(
    ("assignment", "record", "cause"),
    [
        (ASSIGNMENT + 'supports = "fixed"', "as it is", "never changed"),
        ("seed = 2\n" + ASSIGNMENT, "as it is", "never changed"),
        (ASSIGNMENT, None, "no variants.json"),
        (ASSIGNMENT, '{"format": 1', "damaged"),
        (ASSIGNMENT, '{"format": 99}', "format 99"),
    ],
)
def test_issuing_refuses_to_change_what_is_issued(homework, assignment, record, cause):
    path = homework.folder / "variants.json"
    if record is None:
        path.unlink()
    elif record != "as it is":
        path.write_text(record)
    before = homework.files()
    result = homework.issue(assignment=assignment)
    assert result.exit_code == 2 and cause in result.stderr
    assert homework.files() == before


@pytest.mark.parametrize(
    ("answers", "out", "cause"),
    [
        ("answers.xlsx", "answers.xlsx", "overwrite"),
        ("answers.xlsx", "marks.pdf", ".csv or .xlsx"),
        (EXAMPLES / "class.csv", "marks.csv", "not the answer workbook"),
    ],
)
def test_grading_refuses_the_wrong_files(homework, answers, out, cause):
    folder, before = homework.folder, homework.files()
    result = stoika("grade", folder, folder / answers, "--out", folder / out)
    assert result.exit_code == 2 and cause in result.stderr
    assert homework.files() == before


def test_worker_processes_issue_the_same_variants_and_pages(monkeypatch, tmp_path_factory):
    monkeypatch.setattr(process_pool, "cores", lambda: 2)
    assignment = f'seed = 1\n{ASSIGNMENT}[[problems]]\nid = "ring"\n'
    alone, shared = (Homework(tmp_path_factory.mktemp("cores")) for _ in range(2))
    for homework, fewest in ((alone, 1000), (shared, 1)):
        monkeypatch.setattr(process_pool, "FEWEST_VARIANTS", fewest)
        for roster in (ROSTER, f"{ROSTER}Late Comer,009\n"):
            result = homework.issue(roster, assignment)
            assert result.exit_code == 0, result.output
    for name in ("variants.json", "sheets.pdf", "key.pdf", "solutions.pdf"):
        assert shared.files()[name] == alone.files()[name]


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space")])
def test_an_issue_that_is_cut_short_changes_nothing(
    homework, monkeypatch, tmp_path_factory, failure
):
    def fails_at_the_third(edition, paper, make=class_pdfs.key_strips):
        if paper.number == 3:
            raise failure
        return make(edition, paper)

    monkeypatch.setattr(class_pdfs, "key_strips", fails_at_the_third)
    before, first = homework.files(), Homework(tmp_path_factory.mktemp("first"))
    result = homework.issue(f"{ROSTER}Late Comer,009\n")
    assert result.exit_code == first.issue().exit_code == 1
    assert "unfinished" not in result.stderr
    assert homework.files() == before and not first.folder.exists()


def test_what_a_killed_issue_left_is_cleared_away(homework):
    before = homework.files()
    (homework.folder / ".stoika-unfinished-00").mkdir()
    (homework.folder / ".stoika-unfinished-00/key.pdf").write_bytes(b"%PDF")
    assert homework.issue().exit_code == 0
    assert homework.files() == before


def test_answers_that_are_typed_during_an_issue_are_kept(homework, monkeypatch):
    def types_meanwhile(edition, paper, make=class_pdfs.key_strips):
        homework.type_in(homework.filled_in())
        return make(edition, paper)

    monkeypatch.setattr(class_pdfs, "key_strips", types_meanwhile)
    homework.issue(f"{ROSTER}Late Comer,009\n")
    assert homework.grade() == ([], [100, 100, 100, ""])


def test_a_name_that_no_font_can_print_is_reported(tmp_path):
    run = Homework(tmp_path).issue("Name,ID\n𠮷田 花子,1\nՊետրոսյան Արամ,2\n")
    assert run.exit_code == 0
    assert "𠮷田 花子 (𠮷)" in run.output and "Արամ" not in run.output


def test_weights_and_instructions_of_the_file_are_used(tmp_path):
    homework = Homework(tmp_path)
    head = 'weights = [3, 1]\ninstructions = "Use $ink$."\n'
    homework.issue("Name\nAnn Lee\n", f'{head}{ASSIGNMENT}[[problems]]\nid = "concepts"\n')
    with pdfplumber.open(homework.folder / "sheets.pdf") as sheets:
        assert "Use $ink$." in sheets.pages[0].extract_text()
    homework.type_in(homework.filled_in())
    stoika("grade", homework.folder, homework.answers, "--out", tmp_path / "marks.xlsx")
    header, row = cells(tmp_path / "marks.xlsx")
    assert row[header.index("Total, %")] == 75


def test_the_print_settings_of_the_file_are_used(tmp_path):
    homework = Homework(tmp_path)
    homework.issue(
        "Name\nAnn Lee\n", f'paper = "Letter"\nduplex = true\ndefence = true\n{ASSIGNMENT}'
    )
    for name in ("sheets", "solutions", "key"):
        with pdfplumber.open(homework.folder / f"{name}.pdf") as pdf:
            assert (pdf.pages[0].width, pdf.pages[0].height) == (612, 792)
            assert name == "key" or len(pdf.pages) % 2 == 0
