"""Everyone's marks in a course, read with a fixed number of queries."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import ColumnElement, case, func, select
from sqlalchemy.orm import Session

from stoika.classroom.assignments import assignments_of
from stoika.classroom.models import (
    AssignedProblem,
    Assignment,
    Course,
    IssuedVariant,
    Mark,
    Student,
    Submission,
)
from stoika.classroom.students import class_list
from stoika.grader.totals import total


@dataclass(frozen=True, slots=True)
class Standing:
    """One student at one problem."""

    score: float | None = None
    """The best marked attempt, 0 to 1; None if there is none."""
    submissions: int = 0
    waiting: int = 0
    set_aside: int = 0
    resembles_classmate: bool = False
    """For the instructor only."""


@dataclass(frozen=True)
class Gradebook:
    students: list[Student]
    assignments: list[Assignment]
    """The issued ones."""
    _standings: dict[int, dict[int, Standing]]

    def standings(self, student: Student, assignment: Assignment) -> list[Standing]:
        """One for each of `assignment.problems`."""
        own = self._standings.get(student.id, {})
        return [own.get(problem.id, _UNTRIED) for problem in assignment.problems]

    def total(self, student: Student, assignment: Assignment) -> float | None:
        """In percent; None until something is marked."""
        scores = [standing.score for standing in self.standings(student, assignment)]
        return None if all(score is None for score in scores) else total(scores)


_UNTRIED = Standing()


def course_gradebook(session: Session, course: Course) -> Gradebook:
    assignments = assignments_of(session, course, issued_only=True)
    return _read(
        session, class_list(session, course), assignments, Assignment.course_id == course.id
    )


def assignment_gradebook(session: Session, assignment: Assignment) -> Gradebook:
    students = class_list(session, assignment.course)
    return _read(session, students, [assignment], Assignment.id == assignment.id)


def student_gradebook(session: Session, student: Student) -> Gradebook:
    assignments = assignments_of(session, student.course, issued_only=True)
    return _read(session, [student], assignments, IssuedVariant.student_id == student.id)


def _read(
    session: Session,
    students: Sequence[Student],
    assignments: Sequence[Assignment],
    scope: ColumnElement[bool],
) -> Gradebook:
    query = (
        select(
            IssuedVariant.student_id,
            IssuedVariant.assigned_problem_id,
            func.max(Mark.score),
            func.count(),
            func.count(case((Submission.state == "waiting", 1))),
            func.count(case((Submission.state == "set_aside", 1))),
            func.count(Mark.resembles_id) > 0,
        )
        .select_from(Assignment)
        .join(AssignedProblem)
        .join(IssuedVariant)
        .join(Submission)
        .outerjoin(Submission.mark)
        .where(scope)
        .group_by(IssuedVariant.assigned_problem_id, IssuedVariant.student_id)
    )
    standings: dict[int, dict[int, Standing]] = defaultdict(dict)
    for student_id, problem_id, best, sent, waiting, set_aside, alike in session.execute(query):
        standings[student_id][problem_id] = Standing(best, sent, waiting, set_aside, alike)
    return Gradebook(list(students), list(assignments), standings)
