"""Where each student stands at each problem, from their marks and their terms."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, groupby
from operator import itemgetter
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Row, Select, String, case, cast, func, select, union
from sqlalchemy.orm import Session

from stoika.classroom.coursework.rules import (
    Rules,
    Terms,
    class_terms,
    counted,
    is_outdone,
    less_penalty,
)
from stoika.classroom.database import read_json
from stoika.classroom.many_rows import among
from stoika.classroom.marking.summaries import SENT_AT
from stoika.classroom.models import (
    AssignedProblem,
    Assignment,
    Extension,
    IssuedVariant,
    Mark,
    MarkSummary,
    Override,
    Student,
    Submission,
)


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
    unreadable: bool = False
    """Whether the paper attempt has cells that could not be read, and so earn nothing."""


@dataclass(frozen=True)
class Trial:
    """Changes to an assignment whose effect is to be seen without saving them."""

    rules: Rules | None = None
    extensions: Sequence[Extension] | None = None
    scores: Mapping[int, float] = field(default_factory=dict)
    """New scores as marked, by submission's id."""


ByStudent = dict[int, Standing]
Variants = dict[int, tuple[int, int]]
"""The ids of the problem and the student, by the variant's."""
UNTRIED = Standing()
# A mark holds its steps' verdicts as JSON. The first two tests spare searching most marks.
_UNREADABLE = case(
    (Submission.on_paper & (Mark.score < 1), cast(Mark.stored, String).contains('"unreadable"')),
    else_=False,
)
_shared_standing = lru_cache(maxsize=16384)(Standing)


@lru_cache(maxsize=16384)
def _late_standing(score: float, count: int, penalty: int) -> Standing:
    earned = less_penalty(score, penalty)
    return Standing(earned, count, penalised=earned != score)


class StandingReader:
    """Each `take_` method is one query, and writes over `found`, which is by problem's id.

    The students are either one, or the whole class.
    """

    def __init__(
        self, session: Session, students: list[Student], assignments: list[Assignment], trial: Trial
    ) -> None:
        self._run = session.connection().execute
        self._students, self._new_scores = students, trial.scores
        self._terms: dict[int, dict[int, Terms]] = {}
        for assignment in assignments:
            by_student = class_terms(assignment, students, trial.rules, trial.extensions)
            self._terms |= {problem.id: by_student for problem in assignment.problems}
        self.found: dict[int, ByStudent] = {problem_id: {} for problem_id in self._terms}
        by_last = [p.id for one in assignments if one.counting == "last" for p in one.problems]
        last = among(MarkSummary.assigned_problem_id, by_last), MarkSummary.last_score
        self._score = (
            case(last, else_=MarkSummary.best_score) if by_last else MarkSummary.best_score
        )

    def every_variant(self) -> Variants:
        return self._variants(self._scope(IssuedVariant))

    def variants_to_mend(self) -> Variants:
        """Those with an unmarked attempt, or with unreadable cells on paper."""
        holding = select(Submission.issued_variant_id)
        unmarked = holding.where(Submission.state.in_(["waiting", "set_aside"]))
        on_paper = select(MarkSummary.issued_variant_id).where(
            MarkSummary.earliest_at.is_(None), self._scope(MarkSummary)
        )
        unreadable = holding.join(Submission.mark).where(
            Submission.issued_variant_id.in_(on_paper), _UNREADABLE
        )
        listed = IssuedVariant.id.in_(union(unmarked, unreadable))
        return self._variants(listed & self._scope(IssuedVariant))

    def take_attempts(self, variants: Variants) -> None:
        """Put every attempt at these variants through the rules."""
        variant = Submission.issued_variant_id
        query = (
            select(variant, Submission.id, Submission.state, SENT_AT)
            .add_columns(Mark.score, Mark.resembles_id, _UNREADABLE)
            .outerjoin(Submission.mark)
            .where(among(variant, variants), Submission.state != "replaced")
            .order_by(variant, Submission.number)
        )
        for variant_id, sent in groupby(self._rows(query), itemgetter(0)):
            problem_id, student_id = variants[variant_id]
            if terms := self._terms[problem_id].get(student_id):
                self.found[problem_id][student_id] = self._standing(terms, sent)

    def take_summaries(self) -> None:
        """Of every variant, as if all its attempts were on time."""
        # Students who stand alike come in one row, which is far quicker than a row for each.
        students = func.aggregate_strings(cast(MarkSummary.student_id, String), ",")
        alike = MarkSummary.assigned_problem_id, self._score.label("score"), MarkSummary.attempts
        query = select(*alike, students).where(self._scope(MarkSummary)).group_by(*alike)
        for problem_id, score, count, ids in self._run(query).all():
            standing = _shared_standing(score, count)
            self.found[problem_id] |= dict.fromkeys(read_json(f"[{ids}]"), standing)

    def take_late_summaries(self) -> Variants:
        """Those whose attempts all lose the same share. Returns the variants that need more."""
        query = (
            select(MarkSummary.assigned_problem_id, MarkSummary.student_id, self._score)
            .add_columns(MarkSummary.attempts, MarkSummary.earliest_at, MarkSummary.latest_at)
            .add_columns(MarkSummary.resembled, MarkSummary.issued_variant_id)
            .join(AssignedProblem, AssignedProblem.id == MarkSummary.assigned_problem_id)
            .join(Assignment)
            .where((MarkSummary.latest_at > Assignment.deadline_at) | MarkSummary.resembled)
        )
        rest = {}
        for row in self._rows(query.where(self._scope(MarkSummary))):
            problem_id, student_id, score, count, earliest, latest, resembled, variant_id = row
            terms = self._terms[problem_id].get(student_id)
            if (
                terms
                and not resembled
                and (lost := terms.penalty(latest)) == terms.penalty(earliest)
            ):
                self.found[problem_id][student_id] = _late_standing(score, count, lost)
            else:
                rest[variant_id] = problem_id, student_id
        return rest

    def take_overrides(self) -> None:
        query = select(Override.assigned_problem_id, Override.student_id, Override.score)
        query_in_scope = query.add_columns(Override.is_floor).where(self._scope(Override))
        for problem_id, student_id, score, is_floor in self._run(query_in_scope):
            earned = self.found[problem_id].get(student_id, UNTRIED)
            if is_outdone(score, is_floor, earned.score):
                continue
            self.found[problem_id][student_id] = earned._replace(
                score=score, penalised=False, overridden=True
            )

    def _variants(self, chosen: ColumnElement[bool]) -> Variants:
        whose = IssuedVariant.assigned_problem_id, IssuedVariant.student_id
        rows = self._rows(select(IssuedVariant.id, *whose).where(chosen))
        return {key: (problem_id, student_id) for key, problem_id, student_id in rows}

    def _rows(self, query: Select[*tuple[Any, ...]]) -> Iterator[Row[*tuple[Any, ...]]]:
        """Few at a time: holding them all would set the garbage collector off."""
        return chain.from_iterable(self._run(query).partitions(200))

    def _scope(self, table: type[IssuedVariant | MarkSummary | Override]) -> ColumnElement[bool]:
        problems = table.assigned_problem_id.in_(self.found)
        if len(self._students) == 1:
            return problems & (table.student_id == self._students[0].id)
        return problems

    def _standing(self, terms: Terms, sent: Iterable[Row[*tuple[Any, ...]]]) -> Standing:
        _variants, ids, states, times, scores, classmates, faulty = zip(*sent, strict=True)
        if self._new_scores:
            scores = tuple(map(self._new_scores.get, ids, scores))
        score, penalised = counted(terms, zip(scores, times, strict=True))
        waiting, set_aside = states.count("waiting"), states.count("set_aside")
        return _shared_standing(
            score, len(ids), waiting, set_aside, any(classmates), penalised, unreadable=any(faulty)
        )
