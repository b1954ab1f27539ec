"""Making and changing assignments. `issuing` hands them out."""

from collections.abc import Mapping, Sequence
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from stoika.classroom import fields
from stoika.classroom.database import writing
from stoika.classroom.models import AssignedProblem, Assignment, Course, now
from stoika.generator.options import read_options
from stoika.generator.problems import get_problem
from stoika.phrases import InputError, _, check_language

DEFAULT_ATTEMPTS = 3
MOST_ATTEMPTS = 100
MOST_PROBLEMS = 30

ProblemChoice = tuple[str, Mapping[str, Any]]
"""A problem's id and its options, as JSON data."""


def create_assignment(
    session: Session,
    course: Course,
    title: str,
    problems: Sequence[ProblemChoice],
    language: str | None = None,
    attempts_limit: int = DEFAULT_ATTEMPTS,
) -> Assignment:
    """A draft, which students do not see. Its language is the course's unless one is given."""
    assignment = Assignment(course_id=course.id, problems=_assigned(problems))
    _describe(assignment, title, language or course.language, attempts_limit)
    with writing(session):
        session.add(assignment)
    return assignment


def update_assignment(
    session: Session,
    assignment: Assignment,
    title: str,
    language: str,
    attempts_limit: int,
    problems: Sequence[ProblemChoice] | None = None,
) -> None:
    """Only a draft takes new `problems`; None keeps the present ones."""
    assigned = None if problems is None else _assigned(problems)
    with writing(session, assignment):
        _describe(assignment, title, language, attempts_limit)
        if assigned:
            _require_draft(assignment)
            assignment.problems = assigned


def delete_draft(session: Session, assignment: Assignment) -> None:
    with writing(session, assignment):
        _require_draft(assignment)
        session.delete(assignment)


def release_solutions(session: Session, assignment: Assignment, released: bool = True) -> None:
    """Show students their worked solutions, or hide them. While shown, no answers are taken."""
    with writing(session, assignment):
        if not assignment.issued:
            raise not_issued()
        assignment.solutions_at = now() if released else None


def assignments_of(
    session: Session, course: Course, *, issued_only: bool = False
) -> list[Assignment]:
    """Oldest first, with their problems loaded."""
    query = select(Assignment).filter_by(course_id=course.id).order_by(Assignment.id)
    if issued_only:
        query = query.where(Assignment.issued_at.is_not(None))
    return list(session.scalars(query.options(selectinload(Assignment.problems))))


def not_issued() -> InputError:
    return InputError(_("Issue the assignment first."))


def _require_draft(assignment: Assignment) -> None:
    if assignment.issued:
        raise InputError(
            _(
                "This assignment has been issued, so its problems can no longer be changed "
                "or deleted."
            )
        )


def _describe(assignment: Assignment, title: str, language: str, attempts_limit: int) -> None:
    assignment.title = fields.required(title, _("Title"))
    assignment.language = check_language(language)
    if not 1 <= attempts_limit <= MOST_ATTEMPTS:
        raise InputError(_("The number of attempts must be from 1 to {most}.", most=MOST_ATTEMPTS))
    assignment.attempts_limit = attempts_limit


def _assigned(problems: Sequence[ProblemChoice]) -> list[AssignedProblem]:
    if not 1 <= len(problems) <= MOST_PROBLEMS:
        raise InputError(_("Choose from 1 to {most} problems.", most=MOST_PROBLEMS))
    for problem, options in problems:
        read_options(get_problem(problem), options)
    return [
        AssignedProblem(position=position, problem=problem, options=dict(options))
        for position, (problem, options) in enumerate(problems, 1)
    ]
