"""Everyone's marks in a course: the one place where what counts is worked out.

The rules choose among a student's attempts, and a manual mark overrides them. The number of
queries depends on neither the class nor the assignments.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, groupby, repeat
from operator import itemgetter
from typing import Any, NamedTuple

from sqlalchemy import (
    ColumnElement,
    Row,
    Select,
    and_,
    bindparam,
    case,
    exists,
    func,
    or_,
    select,
    true,
)
from sqlalchemy.orm import InstrumentedAttribute, Session, aliased

from stoika.classroom.coursework.assignments import assignments_of
from stoika.classroom.coursework.rules import Rules, Terms, class_terms, counted
from stoika.classroom.models import (
    AssignedProblem,
    Assignment,
    Course,
    Extension,
    IssuedVariant,
    Mark,
    Override,
    Student,
    Submission,
)
from stoika.classroom.people.students import class_list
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
    """Whether lateness has changed the score."""
    overridden: bool = False


@dataclass(frozen=True)
class Trial:
    """Changes to an assignment whose effect is to be seen without saving them."""

    rules: Rules | None = None
    extensions: Sequence[Extension] | None = None
    scores: Mapping[int, float] = field(default_factory=dict)
    """New scores as marked, by submission's id."""


_Sent = Row[*tuple[Any, ...]]
_ByStudent = dict[int, Standing]
_UNTRIED = Standing()
_shared_standing = lru_cache(maxsize=16384)(Standing)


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

    def class_standings(self, assignment: Assignment) -> list[tuple[Standing, ...]]:
        """The `standings` of each of `students`."""
        ids = [student.id for student in self.students]
        problems = self._standings[assignment.id]
        return list(zip(*(map(own.get, ids, repeat(_UNTRIED)) for own in problems), strict=True))

    def total(self, student: Student, assignment: Assignment) -> float | None:
        """In percent; None until something is marked."""
        return total_of(self.standings(student, assignment))


def total_of(standings: Iterable[Standing]) -> float | None:
    scores = [standing.score for standing in standings]
    return None if scores.count(None) == len(scores) else total(scores)


def course_gradebook(session: Session, course: Course) -> Gradebook:
    assignments = assignments_of(session, course, issued_only=True)
    return _read(session, class_list(session, course), assignments)


def assignment_gradebook(
    session: Session, assignment: Assignment, trial: Trial | None = None
) -> Gradebook:
    return _read(session, class_list(session, assignment.course), [assignment], trial)


def student_gradebook(session: Session, student: Student) -> Gradebook:
    return _read(session, [student], assignments_of(session, student.course, issued_only=True))


def _read(
    session: Session,
    students: list[Student],
    assignments: list[Assignment],
    trial: Trial | None = None,
) -> Gradebook:
    found: dict[int, _ByStudent] = {
        problem.id: {} for assignment in assignments for problem in assignment.problems
    }
    scope = and_(AssignedProblem.id.in_(found), _among(IssuedVariant.student_id, students))
    if trial is None:
        scope = _read_plain(session, scope, found)
    trial = trial or Trial()
    terms: dict[int, dict[int, Terms]] = {}
    for assignment in assignments:
        by_student = class_terms(assignment, students, trial.rules, trial.extensions)
        terms |= {problem.id: by_student for problem in assignment.problems}
    for (problem_id, student_id), sent in groupby(_attempts(session, scope), itemgetter(0, 1)):
        if own := terms[problem_id].get(student_id):
            found[problem_id][student_id] = _standing(own, sent, trial.scores)
    _override(session, students, found)
    standings = {
        assignment.id: [found[problem.id] for problem in assignment.problems]
        for assignment in assignments
    }
    return Gradebook(students, assignments, standings)


def _among(student_id: InstrumentedAttribute[int], students: list[Student]) -> ColumnElement[bool]:
    """The students are either one, or the whole class."""
    return student_id == students[0].id if len(students) == 1 else true()


def _submitted(scope: ColumnElement[bool], *columns: Any) -> Select[*tuple[Any, ...]]:
    return (
        select(*columns)
        .select_from(Assignment)
        .join(AssignedProblem)
        .join(IssuedVariant)
        .join(Submission)
        .outerjoin(Submission.mark)
        .where(scope, Submission.state != "replaced")
    )


def _read_plain(
    session: Session, scope: ColumnElement[bool], found: dict[int, _ByStudent]
) -> ColumnElement[bool]:
    """Take the variants whose attempts are all marked and on time; return the scope of the rest.

    Most variants are such. The database picks their best or last score from its indexes alone,
    several times faster than their attempts could be fetched.
    """
    later = aliased(Submission)
    followed = exists().where(
        later.issued_variant_id == Submission.issued_variant_id, later.number > Submission.number
    )
    unusual = or_(
        Submission.state != "marked",
        Submission.received_at > Assignment.deadline_at,
        Mark.resembles_id.is_not(None),
    )
    query = _submitted(
        scope,
        AssignedProblem.id,
        IssuedVariant.student_id,
        func.max(case((or_(Assignment.counting == "best", ~followed), Mark.score))),
        func.count(),
        func.max(case((unusual, IssuedVariant.id))),
    ).group_by(AssignedProblem.id, IssuedVariant.student_id)
    rest = []
    rows = chain.from_iterable(session.connection().execute(query).partitions(100))
    for problem_id, student_id, score, count, unusual_id in rows:
        if unusual_id:
            rest.append(unusual_id)
        else:
            found[problem_id][student_id] = _shared_standing(score, count)
    # Written into the statement, since databases limit the number of parameters.
    return IssuedVariant.id.in_(bindparam("rest", rest, literal_execute=True))


def _attempts(session: Session, scope: ColumnElement[bool]) -> Iterable[_Sent]:
    """A variant's together, oldest first."""
    query = _submitted(
        scope,
        AssignedProblem.id,
        IssuedVariant.student_id,
        Submission.id,
        Submission.state,
        case((~Submission.on_paper, Submission.received_at)),
        Mark.score,
        Mark.resembles_id,
    )
    return session.connection().execute(query.order_by(IssuedVariant.id, Submission.number)).all()


def _standing(terms: Terms, sent: Iterable[_Sent], new_scores: Mapping[int, float]) -> Standing:
    attempts, states, resembles = [], [], False
    for _problem, _student, submission_id, state, received_at, marked, resembles_id in sent:
        attempts.append((new_scores.get(submission_id, marked), received_at))
        states.append(state)
        resembles |= resembles_id is not None
    score, penalised = counted(terms, attempts)
    waiting, set_aside = states.count("waiting"), states.count("set_aside")
    return _shared_standing(score, len(states), waiting, set_aside, resembles, penalised)


def _override(session: Session, students: list[Student], found: dict[int, _ByStudent]) -> None:
    query = select(Override.assigned_problem_id, Override.student_id, Override.score).where(
        Override.assigned_problem_id.in_(found), _among(Override.student_id, students)
    )
    for problem_id, student_id, score in session.execute(query):
        earned = found[problem_id].get(student_id, _UNTRIED)
        found[problem_id][student_id] = earned._replace(
            score=score, penalised=False, overridden=True
        )
