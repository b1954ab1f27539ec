"""Everyone's marks in a course: the one place where what counts is worked out.

The rules choose among a student's attempts, and a manual mark overrides them. The number of
queries depends on neither the class nor the assignments.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from sqlalchemy import Row, select
from sqlalchemy.orm import Session

from stoika.classroom.assignments import assignments_of
from stoika.classroom.models import (
    Assignment,
    Course,
    Extension,
    IssuedVariant,
    Mark,
    Override,
    Student,
    Submission,
)
from stoika.classroom.rules import Attempt, Rules, Terms, class_terms, counted
from stoika.classroom.students import class_list
from stoika.grader.totals import total


class Standing(NamedTuple):
    """One student at one problem."""

    score: float | None = None
    """What counts, 0 to 1; None if nothing is marked."""
    submissions: int = 0
    waiting: int = 0
    set_aside: int = 0
    resembles_classmate: bool = False
    """For the instructor only."""
    penalised: bool = False
    """Whether lateness has lowered the score."""
    overridden: bool = False


@dataclass(frozen=True)
class Trial:
    """Changes to an assignment whose effect is to be seen without saving them."""

    rules: Rules | None = None
    extensions: Sequence[Extension] | None = None
    scores: Mapping[int, float] = field(default_factory=dict)
    """New scores as marked, by submission's id."""


_ByStudent = dict[int, Standing]
_UNTRIED = Standing()
_AS_SAVED = Trial()
_total = lru_cache(maxsize=16384)(total)


@dataclass(frozen=True)
class Gradebook:
    students: list[Student]
    assignments: list[Assignment]
    """The issued ones."""
    _standings: dict[int, list[_ByStudent]]
    """By assignment's id, for each of its problems."""

    def standings(self, student: Student, assignment: Assignment) -> list[Standing]:
        """One for each of `assignment.problems`."""
        return [problem.get(student.id, _UNTRIED) for problem in self._standings[assignment.id]]

    def total(self, student: Student, assignment: Assignment) -> float | None:
        """In percent; None until something is marked."""
        return total_of(self.standings(student, assignment))


def total_of(standings: Iterable[Standing]) -> float | None:
    scores = tuple([standing.score for standing in standings])
    return None if scores.count(None) == len(scores) else _total(scores)


def course_gradebook(session: Session, course: Course) -> Gradebook:
    assignments = assignments_of(session, course, issued_only=True)
    return _read(session, class_list(session, course), assignments)


def assignment_gradebook(
    session: Session, assignment: Assignment, trial: Trial = _AS_SAVED
) -> Gradebook:
    return _read(session, class_list(session, assignment.course), [assignment], trial)


def student_gradebook(session: Session, student: Student) -> Gradebook:
    return _read(session, [student], assignments_of(session, student.course, issued_only=True))


def _read(
    session: Session,
    students: list[Student],
    assignments: list[Assignment],
    trial: Trial = _AS_SAVED,
) -> Gradebook:
    found: dict[int, _ByStudent] = {}
    terms = {}
    for assignment in assignments:
        by_student = class_terms(assignment, students, trial.rules, trial.extensions)
        for problem in assignment.problems:
            found[problem.id], terms[problem.id] = {}, by_student
    own = {"student_id": students[0].id} if len(students) == 1 else {}
    attempts = defaultdict(list)
    query = (
        select(
            IssuedVariant.assigned_problem_id,
            IssuedVariant.student_id,
            Submission.id,
            Submission.state,
            Submission.on_paper,
            Submission.received_at,
            Mark.score,
            Mark.resembles_id,
        )
        .filter_by(**own)
        .join_from(IssuedVariant, Submission)
        .outerjoin(Submission.mark)
        .where(IssuedVariant.assigned_problem_id.in_(found), Submission.state != "replaced")
        .order_by(Submission.number)
    )
    for row in session.execute(query):
        attempts[row[0], row[1]].append(row)
    for (problem_id, student_id), rows in attempts.items():
        if student_id in terms[problem_id]:
            found[problem_id][student_id] = _standing(terms[problem_id][student_id], rows, trial)
    manual = select(Override.assigned_problem_id, Override.student_id, Override.score)
    manual = manual.filter_by(**own).where(Override.assigned_problem_id.in_(found))
    for problem_id, student_id, score in session.execute(manual):
        earned = found[problem_id].get(student_id, _UNTRIED)
        found[problem_id][student_id] = earned._replace(
            score=score, penalised=False, overridden=True
        )
    standings = {
        assignment.id: [found[problem.id] for problem in assignment.problems]
        for assignment in assignments
    }
    return Gradebook(students, assignments, standings)


def _standing(terms: Terms, rows: Sequence[Row[Any]], trial: Trial) -> Standing:
    attempts = [
        Attempt(trial.scores.get(row.id, row.score), None if row.on_paper else row.received_at)
        for row in rows
    ]
    score, states = counted(terms, attempts), [row.state for row in rows]
    return Standing(
        score,
        len(rows),
        states.count("waiting"),
        states.count("set_aside"),
        any(row.resembles_id for row in rows),
        score != counted(terms, [Attempt(marked, None) for marked, _received_at in attempts]),
    )
