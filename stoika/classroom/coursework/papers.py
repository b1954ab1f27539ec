"""Issued variants as papers, and as one student's part of a PDF."""

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import cast

from sqlalchemy import select
from sqlalchemy.orm import Session, contains_eager, joinedload, object_session

from stoika.classroom.coursework import rule_wording
from stoika.classroom.coursework.assignments import not_issued
from stoika.classroom.coursework.rules import terms_of
from stoika.classroom.models import AssignedProblem, Assignment, IssuedVariant, PrintKind
from stoika.classroom.people.students import class_list
from stoika.classroom.scans.forms import form_of
from stoika.generator.print_layout import layout_of
from stoika.generator.printing import VOLUMES, Paper
from stoika.generator.printing.forms import form_pages
from stoika.generator.printing.key import key_strips
from stoika.generator.printing.paper import printing_for
from stoika.generator.printing.sheets import sheet_pages
from stoika.generator.printing.solutions import solution_pages
from stoika.generator.printing.volumes import Edition, Part
from stoika.phrases import InputError, _

_PARTS: dict[PrintKind, Callable[[Edition, Paper], Part]] = {
    "sheets": sheet_pages,
    "key": key_strips,
    "solutions": solution_pages,
}

Copy = Sequence[IssuedVariant]
"""One student's variants, in the assignment's order."""


def student_pdf(kind: PrintKind, variants: Copy, site_url: str) -> bytes:
    """One student's sheets, key or solutions, from `issuing.variants_of`."""
    edition = edition_of(variants[0].assigned_problem.assignment)
    return VOLUMES[kind].bound(edition, [part_of(kind, edition, variants, site_url)])


def no_sheets() -> InputError:
    return InputError(_("There are no sheets yet: no students have a variant."))


def require_sheets(session: Session, assignment: Assignment) -> None:
    if not assignment.issued:
        raise not_issued()
    query = select(IssuedVariant.id).join(AssignedProblem).filter_by(assignment_id=assignment.id)
    if not session.scalar(query.limit(1)):
        raise no_sheets()


def class_copies(session: Session, assignment: Assignment) -> list[Copy]:
    """In the order of the class list."""
    issued = copies_of(session, assignment)
    return [issued[s.id] for s in class_list(session, assignment.course) if s.id in issued]


def copies_of(
    session: Session, assignment: Assignment, student_ids: Sequence[int] | None = None
) -> dict[int, Copy]:
    """By the student's id. Everyone's, unless some are named."""
    query = (
        select(IssuedVariant)
        .join(AssignedProblem)
        .where(AssignedProblem.assignment_id == assignment.id)
        .order_by(IssuedVariant.student_id, AssignedProblem.position)
        .options(contains_eager(IssuedVariant.assigned_problem), joinedload(IssuedVariant.student))
    )
    if student_ids is not None:
        query = query.where(IssuedVariant.student_id.in_(student_ids))
    return {key: list(own) for key, own in groupby(session.scalars(query), lambda v: v.student_id)}


def paper_of(copy: Copy, url: str | None = None) -> Paper:
    student, language = copy[0].student, copy[0].assigned_problem.assignment.language
    paper = Paper(student.name, student.group, student.institution_id, copy[0].number, [], url)
    terms = terms_of(copy[0].assigned_problem.assignment, student)
    paper.deadline = rule_wording.deadline(terms) if terms.deadline_at else None
    with printing_for(paper, language):
        paper.variants = [issued.variant for issued in copy]
    return paper


def edition_of(assignment: Assignment) -> Edition:
    layout = layout_of(assignment)
    return Edition(assignment.title, assignment.language, layout, assignment.instructions)


def part_of(kind: PrintKind, edition: Edition, copy: Copy, site_url: str) -> Part:
    paper = paper_of(copy, f"{site_url.rstrip('/')}/a/{copy[0].assigned_problem.assignment_id}")
    if kind != "forms":
        return _PARTS[kind](edition, paper)
    session = cast(Session, object_session(copy[0]))
    return form_pages(edition, (paper, form_of(session, copy, paper)))
