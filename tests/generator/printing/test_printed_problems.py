"""Every problem's sheets, key and solutions, read back from the PDF."""

import re
from dataclasses import replace
from io import BytesIO

import pytest
from reportlab.pdfgen.canvas import Canvas

from stoika.generator import documents
from stoika.generator.printing import Paper, key_pdf, sheets_pdf, solutions_pdf
from stoika.generator.printing.sheets import sheet_pages
from stoika.generator.printing.volumes import Edition
from stoika.generator.registry import problem_ids
from stoika.phrases import LANGUAGES
from stoika.typesetting import typeface
from stoika.typesetting.document import Paragraph
from tests.support.documents import is_calculation, variants_of
from tests.support.pdfs import faults, numbers_in, page_texts

every_problem = pytest.mark.parametrize("problem", problem_ids())
both_languages = pytest.mark.parametrize("language", LANGUAGES)


def paper(*variants):
    return Paper("Орлова Анна", "ПГС-21", None, 1, variants, "https://example.org/a/1")


@every_problem
@both_languages
@pytest.mark.parametrize("make", [sheets_pdf, key_pdf, solutions_pdf])
def test_pages_have_no_fault(make, problem, language):
    assert faults(make("Stability", [paper(*variants_of(problem))], language)) == []


@every_problem
@both_languages
def test_a_sheet_takes_one_page(problem, language):
    variants = variants_of(problem)
    pages = len(page_texts(sheets_pdf("Stability", [paper(*variants)], language)))
    # The arch's three axes to draw on run over to the back of the leaf.
    assert len(variants) <= pages <= len(variants) * (2 if problem == "arch-forces" else 1)


def _drawn(*strings):
    file = BytesIO()
    canvas = Canvas(file)
    canvas.setFont(typeface.font(typeface.REGULAR).fontName, 10)
    for string in (100, 700, "Sound"), *strings:
        canvas.drawString(*string)
    canvas.save()
    return file.getvalue()


@pytest.mark.parametrize(
    ("string", "fault"),
    [
        ((560, 400, "Margin"), "outside the margins"),
        ((100, -50, "Below the page"), "outside the margins"),
        ((110, 703, "Clash"), "overlaps"),
        ((100, 400, "王"), "a missing glyph"),
    ],
)
def test_each_kind_of_fault_is_noticed(string, fault):
    assert faults(_drawn()) == []
    assert fault in faults(_drawn(string))[0]


def _answers(variant, language):
    """Printed answers with three figures or more: shorter ones turn up anywhere by chance."""
    computed = [step.shown.plain(language) for step in variant.asked if step.kind == "number"]
    return {
        number
        for shown in computed
        for number in numbers_in(shown)
        if len(number.replace(".", "").strip("0")) >= 3
    }


def _leaks(variant, language):
    sheet = documents.sheet_of(variant)
    data = [given.value for given in sheet.givens]
    data += [cell for table in sheet.tables for row in (table.header, *table.rows) for cell in row]
    data += [text for scene in sheet.figures for text in scene.label_texts()]
    allowed = numbers_in("; ".join(text.plain(language) for text in data))
    printed = numbers_in(" ".join(page_texts(sheets_pdf("", [paper(variant)], language))))
    return _answers(variant, language) & printed - allowed


@every_problem
@both_languages
def test_a_sheet_gives_no_answer_away(problem, language):
    for variant in variants_of(problem):
        assert _leaks(variant, language) == set()


def test_a_leak_is_noticed(monkeypatch):
    variant = variants_of(problem_ids()[0])[0]
    sheet = documents.sheet_of(variant)
    leaky = replace(sheet, method=[Paragraph(step.shown) for step in variant.asked])
    monkeypatch.setattr(documents, "sheet_of", lambda _variant: leaky)
    assert _leaks(variant, "ru")


@every_problem
@pytest.mark.parametrize("make", [key_pdf, solutions_pdf])
def test_the_key_and_the_solution_hold_every_answer(make, problem):
    variant = variants_of(problem)[0]
    text = re.sub(r"\s", "", "".join(page_texts(make("", [paper(variant)], "ru"))))
    answers = _answers(variant, "ru")
    assert bool(answers) == is_calculation(problem)
    assert [number for number in answers if number.replace(".", ",") not in text] == []


@every_problem
def test_the_sheet_inside_a_solution_is_the_plain_sheet(problem):
    """`stoika issue` prints that one, so nothing that only the solution says may reach it."""
    edition, one = Edition("", "en"), paper(*variants_of(problem))
    from_solutions = [documents.solution_of(variant).sheet for variant in one.variants]
    assert sheet_pages(edition, one, from_solutions) == sheet_pages(edition, one)
