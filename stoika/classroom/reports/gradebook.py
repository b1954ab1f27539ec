"""Everyone's marks in a course: the one source of pages, files and the LMS's scores.

The rules choose among a student's attempts, and a manual mark overrides them. The number of
queries depends on neither the class nor the assignments.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import repeat

from sqlalchemy.orm import Session

from stoika.classroom.coursework.assignments import assignments_of
from stoika.classroom.coursework.exemptions import Exempt, Exemption, exempt_from
from stoika.classroom.models import Assignment, Course, Student
from stoika.classroom.people.students import class_list
from stoika.classroom.reports.standings import UNTRIED, ByStudent, Standing, StandingReader, Trial
from stoika.grader.totals import total


@dataclass(frozen=True)
class Gradebook:
    students: list[Student]
    assignments: list[Assignment]
    """The issued ones."""
    _standings: dict[int, list[ByStudent]]
    """By assignment's id, for each of its problems."""
    exempt: dict[int, Exempt]
    """By assignment's id."""

    def exemption(self, student: Student, assignment: Assignment) -> Exemption | None:
        return self.exempt[assignment.id].get(student.id)

    def standings(self, student: Student, assignment: Assignment) -> list[Standing]:
        """One for each of `assignment.problems`."""
        return [problem.get(student.id, UNTRIED) for problem in self._standings[assignment.id]]

    def class_standings(self, assignment: Assignment) -> list[tuple[Standing, ...]]:
        """The `standings` of each of `students`."""
        ids, problems = self._ids, self._standings[assignment.id]
        return list(zip(*(map(own.get, ids, repeat(UNTRIED)) for own in problems), strict=True))

    def total(self, student: Student, assignment: Assignment) -> float | None:
        """In percent; None until something is marked, and for a student who is exempt."""
        if self.exemption(student, assignment):
            return None
        return total_of(self.standings(student, assignment), weights_of(assignment))

    def class_totals(
        self, assignment: Assignment, standings: Sequence[Sequence[Standing]]
    ) -> list[float | None]:
        """The `total` of each of `students`, from their `class_standings`."""
        exempt, weights = self.exempt[assignment.id], weights_of(assignment)
        return [
            None if student_id in exempt else total_of(own, weights)
            for student_id, own in zip(self._ids, standings, strict=True)
        ]

    @cached_property
    def _ids(self) -> list[int]:
        return [student.id for student in self.students]


def weights_of(assignment: Assignment) -> list[float] | None:
    """Of its problems; None if they all weigh the same."""
    weights = [problem.weight for problem in assignment.problems]
    return weights if len(set(weights)) > 1 else None


def total_of(standings: Iterable[Standing], weights: Sequence[float] | None = None) -> float | None:
    scores = [standing.score for standing in standings]
    return None if scores.count(None) == len(scores) else total(scores, weights)


def course_gradebook(session: Session, course: Course) -> Gradebook:
    assignments = assignments_of(session, course, issued_only=True)
    return _read(session, class_list(session, course), assignments)


def assignment_gradebook(
    session: Session, assignment: Assignment, trial: Trial | None = None
) -> Gradebook:
    return _read(session, class_list(session, assignment.course), [assignment], trial)


def student_gradebook(
    session: Session, student: Student, assignment: Assignment | None = None
) -> Gradebook:
    """Of one assignment, or else of all that stand issued to this student."""
    if assignment:
        return _read(session, [student], [assignment])
    book = _read(session, [student], assignments_of(session, student.course, issued_only=True))
    own = [one for one in book.assignments if book.exemption(student, one) != "not_issued"]
    return replace(book, assignments=own)


def _read(
    session: Session,
    students: list[Student],
    assignments: list[Assignment],
    trial: Trial | None = None,
) -> Gradebook:
    reader = StandingReader(session, students, assignments, trial or Trial())
    if trial:
        reader.take_attempts(reader.every_variant())
    else:
        # Listed first, so that an attempt which is marked meanwhile is not missed altogether.
        rest = reader.variants_to_mend()
        reader.take_summaries()
        reader.take_attempts(rest | reader.take_late_summaries())
    reader.take_overrides()
    standings = {
        assignment.id: [reader.found[problem.id] for problem in assignment.problems]
        for assignment in assignments
    }
    return Gradebook(students, assignments, standings, exempt_from(session, assignments, students))
