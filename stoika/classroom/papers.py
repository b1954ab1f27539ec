"""Issued variants as PDFs: a student's own, or the whole class's."""

from collections.abc import Sequence
from itertools import groupby

from sqlalchemy import select
from sqlalchemy.orm import Session

from stoika.classroom.models import AssignedProblem, Assignment, IssuedVariant, JobKind
from stoika.classroom.students import class_list
from stoika.generator.printing import Paper, key_pdf, sheets_pdf, solutions_pdf


def student_pdf(kind: JobKind, variants: Sequence[IssuedVariant], site_url: str) -> bytes:
    """One student's sheets, key or solutions, from `issuing.variants_of`."""
    assignment = variants[0].assigned_problem.assignment
    return _print(kind, assignment, [_paper(assignment, variants, site_url)])


def class_pdf(session: Session, kind: JobKind, assignment: Assignment, site_url: str) -> bytes:
    """Everyone's, in the order of the class list. The site asks for it through `jobs`."""
    query = (
        select(IssuedVariant)
        .join(AssignedProblem)
        .where(AssignedProblem.assignment_id == assignment.id)
        .order_by(IssuedVariant.student_id, AssignedProblem.position)
    )
    issued = {
        key: list(own) for key, own in groupby(session.scalars(query), lambda v: v.student_id)
    }
    students = class_list(session, assignment.course)
    papers = [_paper(assignment, issued[s.id], site_url) for s in students if s.id in issued]
    return _print(kind, assignment, papers)


def _paper(assignment: Assignment, variants: Sequence[IssuedVariant], site_url: str) -> Paper:
    student = variants[0].student
    return Paper(
        name=student.name,
        group=student.group,
        student_id=student.institution_id,
        number=variants[0].number,
        variants=[issued.variant for issued in variants],
        url=f"{site_url.rstrip('/')}/a/{assignment.id}",
    )


def _print(kind: JobKind, assignment: Assignment, papers: list[Paper]) -> bytes:
    printer = {"sheets": sheets_pdf, "key": key_pdf, "solutions": solutions_pdf}[kind]
    return printer(assignment.title, papers, assignment.language)
