"""forms.json: where each answer stands on forms.pdf. A form that was printed never moves."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, BinaryIO

from stoika.classroom.tokens import digest
from stoika.cli.paper.long_json import encoded, write_object
from stoika.cli.paper.record import FormNotes, Record, stored_in
from stoika.cli.progress import tracked
from stoika.generator.printing.form_layout import VERSION, Cell, Field, FormPage, lay_out_form
from stoika.generator.printing.paper import Paper, asked_steps
from stoika.phrases import InputError, _
from stoika.runtime.process_pool import Spread

LAYOUT = "forms.json"
Forms = dict[int, list[FormPage]]
"""By the variant's number."""


def write_forms(file: BinaryIO, forms: Forms) -> None:
    pages = (
        {
            "page": number,
            "variant": page.variant,
            "fields": [{"key": field.key, "cells": field.cells} for field in page.fields],
        }
        for number, page in enumerate((page for form in forms.values() for page in form), 1)
    )
    write_object(file, {"version": VERSION, "pages": map(encoded, pages)})


@lru_cache(maxsize=4096)
def _shared(field: Field) -> Field:
    """A class has few different fields, and would fill the memory with copies of them."""
    return field


def _field(stored: dict[str, Any], ticks: Mapping[str, Sequence[str]]) -> Field:
    key, cells = stored["key"], tuple(Cell(*map(float, cell)) for cell in stored["cells"])
    return _shared(Field(key, cells, tuple(ticks[key]) if key in ticks else None))


def _add_page(
    forms: Forms, papers: Mapping[int, Paper], notes: FormNotes, page: dict[str, Any]
) -> None:
    # An issue that was cut short may have left pages that were never printed.
    if str(variant := page["variant"]) not in notes.ticks:
        return
    asked = asked_steps(papers[variant])
    fields = tuple(_field(field, notes.ticks[str(variant)]) for field in page["fields"])
    if not fields or not all(field.cells and field.key in asked for field in fields):
        raise ValueError("fields")
    form = forms.setdefault(variant, [])
    form.append(FormPage(notes.assignment, variant, len(form) + 1, fields))


def read_forms(folder: Path, record: Record) -> Forms:
    if record.form_notes is None:
        raise InputError(
            _(
                "No forms were issued into {folder}. Put the line “forms = true” at the top of "
                "the assignment file, and run “stoika issue” again.",
                folder=str(folder),
            )
        )
    forms: Forms = {}
    papers = {paper.number: paper for paper in record.papers}
    add_page = partial(_add_page, forms, papers, record.form_notes)
    with stored_in(folder / LAYOUT, "version", VERSION, "pages", add_page):
        return forms


def _assignment_number(record: Record) -> int:
    """From what the sheets print anyway. Two classes may share a seed, so the names count too."""
    printed = ((one.student.name, [v.givens for v in one.variants]) for one in record.issued)
    return int(digest(f"[{', '.join(map(json.dumps, printed))}]")[:8], 16)


def issue_forms(folder: Path, record: Record, spread: Spread) -> tuple[Forms, Record]:
    """Everyone's form, and the record with what forms.json does not say of them."""
    notes, papers = record.form_notes, record.papers
    known = read_forms(folder, record) if notes and (folder / LAYOUT).exists() else {}
    assignment = notes.assignment if notes else _assignment_number(record)
    new = [paper for paper in papers if paper.number not in known]
    laid_out = spread(partial(lay_out_form, assignment=assignment), new)
    for form in tracked(_("Laying out the forms"), laid_out, len(new)):
        known[form[0].variant] = [replace(p, fields=tuple(map(_shared, p.fields))) for p in form]
    forms = {paper.number: known[paper.number] for paper in papers}
    ticks = {
        str(variant): {f.key: f.ticks for page in form for f in page.fields if f.ticks is not None}
        for variant, form in forms.items()
    }
    return forms, replace(record, form_notes=FormNotes(assignment, ticks))
