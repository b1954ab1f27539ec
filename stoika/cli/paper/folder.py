"""Writes an issued assignment's folder, losing nothing that was typed into it."""

from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from stoika.classroom.files.answer_workbook import write_answer_workbook
from stoika.classroom.files.tables import read_file
from stoika.classroom.files.typed_answers import TypedAnswers, read_typed_answers
from stoika.cli.paper.class_pdfs import print_class
from stoika.cli.paper.forms import LAYOUT, issue_forms, write_forms
from stoika.cli.paper.record import FILE_NAME, Record, read_record
from stoika.cli.paper.spool import put_in
from stoika.cli.saving import move_in
from stoika.generator.engine.givens import naming
from stoika.generator.print_layout import layout_of
from stoika.generator.printing.unprintable import unprintable
from stoika.generator.printing.volumes import Edition
from stoika.phrases import InputError, Text, _
from stoika.runtime.process_pool import Spread

ANSWERS = "answers.xlsx"
SHEETS, KEY, SOLUTIONS, FORMS = "sheets.pdf", "key.pdf", "solutions.pdf", "forms.pdf"


def earlier_record(folder: Path, scratch: Path) -> Record | None:
    if (folder / FILE_NAME).exists():
        return read_record(folder, partial(put_in, scratch / "earlier"))
    if leftovers := [
        name for name in (ANSWERS, SHEETS, KEY, SOLUTIONS, FORMS) if (folder / name).exists()
    ]:
        raise InputError(
            _(
                "{folder} holds {files} but no {record}, so new variants would not match them. "
                "Put {record} back, or issue into a new folder.",
                folder=str(folder),
                files=", ".join(leftovers),
                record=FILE_NAME,
            )
        )
    return None


def set_aside(path: Path, record: Record) -> tuple[TypedAnswers, Path, bytes]:
    """A workbook's answers; and a free name and the bytes for a copy, as it may hold notes."""
    old = read_file(path)
    with naming(str(path)):
        typed = read_typed_answers(old, record.papers, record.assignment.language, record.stamp)
    copies = (path.with_stem(f"{path.stem}-old-{number}") for number in count(1))
    return typed, next(copy for copy in copies if not copy.exists()), old


def _renewed_workbook(
    path: Path, record: Record, earlier: Record
) -> tuple[dict[str, bytes], list[Text]]:
    """The new workbook with the answers so far, beside the old one."""
    typed, copy, old = set_aside(path, replace(earlier, assignment=record.assignment))
    note = _(
        "{answers} has the new list and the answers typed so far. The old file is kept as {copy}.",
        answers=ANSWERS,
        copy=copy.name,
    )
    language = record.assignment.language
    new = write_answer_workbook(record.papers, language, typed.as_typed(), record.stamp)
    return {copy.name: old, ANSWERS: new}, [note, *typed.faults, *typed.skipped]


def write_folder(
    folder: Path, record: Record, earlier: Record | None, spread: Spread, scratch: Path
) -> list[Text]:
    """Everything is made in `scratch` before anything is moved in. Returns notes to pass on."""
    assignment, papers, answers = record.assignment, record.papers, folder / ANSWERS
    title, language = assignment.title, assignment.language
    is_typed_in = earlier is not None and answers.exists()
    outdated = earlier if is_typed_in and earlier and papers != earlier.papers else None
    if outdated:
        # Find out now if it cannot be read. It is read again last, as someone may be typing.
        set_aside(answers, replace(outdated, assignment=assignment))
    forms, stored = None, [FILE_NAME]
    if assignment.forms:
        forms, record = issue_forms(folder, record, spread)
        stored.insert(0, LAYOUT)
        with (scratch / LAYOUT).open("wb") as file:
            write_forms(file, forms)
    edition = Edition(title, language, layout_of(assignment), assignment.instructions)
    printed = print_class(scratch, edition, papers, forms, spread)
    with (scratch / FILE_NAME).open("wb") as file:
        record.write(file)
    workbooks, notes = _renewed_workbook(answers, record, outdated) if outdated else ({}, [])
    if not is_typed_in:
        workbooks[ANSWERS] = write_answer_workbook(papers, language, stamp=record.stamp)
    for name, data in workbooks.items():
        (scratch / name).write_bytes(data)
    details = (text for paper in papers for text in (paper.name, paper.group, paper.student_id))
    if warning := unprintable(details, [title]):
        notes.append(warning)
    # No sheet is moved in before its record. A workbook that Excel holds open fails before either.
    first = [*workbooks, *stored] if earlier else [*stored, *workbooks]
    move_in(folder, [scratch / name for name in (*first, *printed)])
    return notes
