"""Marking an assignment again by new rules: first as a preview, then for good.

The preview's job works out the new marks and keeps them aside. Applying it turns the same job
into a regrade, which copies them in, and marks only what has arrived since.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from sqlalchemy import (
    ColumnElement,
    Select,
    String,
    cast,
    delete,
    exists,
    func,
    insert,
    select,
    update,
)
from sqlalchemy.orm import Session

from stoika.classroom import history
from stoika.classroom.background.chunks import Outcome, Store, Work, joined_or_new, under_way
from stoika.classroom.coursework.assignments import not_issued
from stoika.classroom.database import read_json, writing
from stoika.classroom.many_rows import add_rows, among, json_text, unindexed
from stoika.classroom.marking.marks import VARIANT_JSON, Marker, NewMark
from stoika.classroom.marking.rubric_changes import adopt, differences
from stoika.classroom.marking.rubrics import Rubric, score_of
from stoika.classroom.marking.summaries import changing_marks
from stoika.classroom.models import (
    AssignedProblem,
    Assignment,
    Fault,
    Instructor,
    IssuedVariant,
    Job,
    Mark,
    ProposedMark,
    Student,
    Submission,
    now,
)
from stoika.phrases import InputError, Text, _, joined

CHUNK_SIZE = 1000
"""Submissions, give or take the attempts at one variant."""
COPYING_CHUNK_SIZE = 2000
"""For applying, which only copies marks. On SQLite a student's answer may wait for one of these."""

_Proposal = tuple[int, float, int | None, str]
"""The old mark's id, and the new one's score, classmate and JSON."""


class _Rescored(NamedTuple):
    score: float
    stored: str
    is_changed: bool


def request_preview(session: Session, assignment: Assignment, rubrics: Mapping[int, Rubric]) -> Job:
    """Store a job, to be queued afterwards. `rubrics` are by the id of the assigned problem."""
    if not assignment.issued:
        raise not_issued()
    changed = [p for p in assignment.problems if differences(p, rubrics[p.id])]
    # With no change, every problem is checked: that completes a regrade that failed half-way.
    parameters = {
        "rubrics": [
            [p.id, p.rubric, rubrics[p.id].to_dict()] for p in changed or assignment.problems
        ],
        "changes": [text.to_dict() for p in changed for text in differences(p, rubrics[p.id])],
    }
    with writing(session, assignment):
        return joined_or_new(session, assignment, "preview", parameters)


def changes_of(job: Job) -> list[Text]:
    return [Text.from_dict(stored) for stored in job.parameters["changes"]]


def proposed_scores(session: Session, job: Job) -> dict[int, float]:
    """The scores that would change, by submission."""
    query = select(Mark.submission_id, ProposedMark.score).join_from(ProposedMark, Mark)
    query = query.where(ProposedMark.job_id == job.id, ProposedMark.score != Mark.score)
    return dict(session.execute(query).all())


def apply(session: Session, job: Job, instructor: Instructor) -> None:
    """Put a finished preview's rules in force. Queue the job again afterwards. Safe to repeat."""
    assignment = job.assignment
    with writing(session, assignment, job, *assignment.problems):
        if job.kind == "regrade":
            return
        _require_current(session, job)
        for problem_id, _before, rubric in job.parameters["rubrics"]:
            adopt(session.get_one(AssignedProblem, problem_id), Rubric.from_dict(rubric))
        job.kind, job.state, job.created_at, job.queued_at = "regrade", "waiting", now(), now()
        job.starts, job.done, job.size, job.tally = 0, 0, 0, {}
        session.execute(delete(Fault).filter_by(job_id=job.id))
        what = _("{title}: regraded.", title=assignment.title)
        history.record(
            session, assignment.course, instructor, joined([what, *changes_of(job)], " ")
        )


def _require_current(session: Session, job: Job) -> None:
    if (job.kind, job.state) != ("preview", "done") or under_way(
        session, job.assignment, "regrade"
    ):
        raise InputError(
            _("This preview, or an earlier regrade, has not finished. Nothing was changed.")
        )
    rubrics = {problem.id: problem.rubric for problem in job.assignment.problems}
    if any(rubrics[key] != before for key, before, _after in job.parameters["rubrics"]):
        raise InputError(
            _("The marking rules have changed since this preview was made. Make a new one.")
        )


def split(session: Session, job: Job) -> Outcome:
    wanted = CHUNK_SIZE if job.kind == "preview" else COPYING_CHUNK_SIZE
    chunks = [
        (size, {"problem": problem_id, "rubric": rubric, "students": students})
        for problem_id, _before, rubric in job.parameters["rubrics"]
        for size, students in _spans(session, problem_id, wanted)
    ]
    return Outcome(chunks=chunks)


def _spans(session: Session, problem_id: int, wanted: int) -> Iterator[tuple[int, tuple[int, int]]]:
    """Ranges of students' ids, each with the number of its submissions."""
    student = IssuedVariant.student_id
    query = select(student, func.count()).join_from(IssuedVariant, Submission)
    query = query.where(IssuedVariant.assigned_problem_id == problem_id).group_by(student)
    first = last = size = 0
    for last, count in session.execute(query.order_by(student)):
        size += count
        if size >= wanted:
            yield size, (first, last)
            first, size = last + 1, 0
    if size:
        yield size, (first, last)


def propose_chunk(session: Session, job: Job, work: Work) -> Store:
    """Work out new marks for those of the chunk that have no proposal yet."""
    unproposed = _current_marks(work).where(~_has_proposal(job))
    query = unproposed.add_columns(Mark.resembles_id, cast(Mark.stored, String))
    # Everyone who got the same steps right has the same mark.
    rescored = cache(partial(_rescored, Rubric.from_dict(work["rubric"])))
    proposals: list[_Proposal] = []
    stale = []
    for mark_id, resembles_id, stored in session.connection().execute(query).all():
        if (new := rescored(stored)) is None:
            stale.append(mark_id)
        elif new.is_changed:
            proposals.append((mark_id, new.score, resembles_id, new.stored))
    marks = _marked_anew(session, work, stale)
    proposals += [(key, m.score, m.resembles_id, json_text(m.stored)) for key, m in marks.items()]
    faults = _failures(session, [mark_id for mark_id in stale if mark_id not in marks])
    return partial(_propose, session, job, proposals, faults)


def _rescored(rubric: Rubric, stored: str) -> _Rescored | None:
    new = rubric.rescored(old := read_json(stored))
    return None if new is None else _Rescored(score_of(new), json_text(new), new != old)


def apply_chunk(session: Session, job: Job, work: Work) -> Store:
    propose_latecomers = propose_chunk(session, job, work)

    def store() -> Outcome:
        faults = propose_latecomers().faults
        _swap(session, job, work)
        return Outcome(faults)

    return store


def _variants(work: Work) -> Select[int]:
    return select(IssuedVariant.id).where(
        IssuedVariant.assigned_problem_id == work["problem"],
        IssuedVariant.student_id.between(*work["students"]),
    )


def _current_marks(work: Work) -> Select[int]:
    return _variants(work).join(Submission).join(Submission.mark).with_only_columns(Mark.id)


def _proposed_by(job: Job) -> ColumnElement[bool]:
    """By the job's index, each chunk would read all the job's proposals."""
    return unindexed(ProposedMark.job_id) == job.id


def _has_proposal(job: Job) -> ColumnElement[bool]:
    return exists().where(_proposed_by(job), ProposedMark.mark_id == Mark.id)


def _marked_anew(session: Session, work: Work, mark_ids: Sequence[int]) -> dict[int, NewMark]:
    if not mark_ids:
        return {}
    connection, variant_id = session.connection(), Submission.issued_variant_id
    query = select(Mark.id, variant_id, Submission.answers, Submission.language)
    query = query.join_from(Mark, Submission).where(among(Mark.id, mark_ids)).order_by(variant_id)
    rows = connection.execute(query).all()
    wanted = among(IssuedVariant.id, {row.issued_variant_id for row in rows})
    found = connection.execute(select(IssuedVariant.id, VARIANT_JSON).where(wanted))
    variants = dict(found.all())
    marker = Marker(session, work["problem"], work["rubric"])
    return {
        mark_id: mark
        for mark_id, key, answers, language in rows
        if key in variants and (mark := marker.mark(key, variants[key], answers, language))
    }


def _failures(session: Session, mark_ids: Sequence[int]) -> list[Text]:
    query = select(Student.name, AssignedProblem.position, Submission.number).select_from(Mark)
    query = query.join(Submission).join(IssuedVariant).join(AssignedProblem)
    query = query.join(IssuedVariant.student).where(Mark.id.in_(mark_ids))
    return [
        _(
            "{name}, problem {position}, attempt {number}: it could not be marked by the new "
            "rules, and keeps its mark.",
            name=name,
            position=position,
            number=number,
        )
        for name, position, number in (session.execute(query) if mark_ids else ())
    ]


def _propose(
    session: Session, job: Job, proposals: Sequence[_Proposal], faults: Sequence[Text]
) -> Outcome:
    columns, job_id = ("job_id", "mark_id", "score", "resembles_id", "stored"), job.id
    add_rows(session, ProposedMark, columns, [(job_id, *proposal) for proposal in proposals])
    return Outcome(faults)


def _swap(session: Session, job: Job, work: Work) -> None:
    """Supersede the chunk's marks by their proposals, without reading either."""
    connection, moment = session.connection(), now()
    pending = _current_marks(work).where(_has_proposal(job)).correlate(None)
    retire = update(Mark).where(Mark.id.in_(pending)).values(superseded_at=moment)
    columns = ProposedMark.score, ProposedMark.resembles_id, ProposedMark.stored
    successors = select(Mark.submission_id, Mark.superseded_at, *columns)
    names = ["submission_id", "marked_at", "score", "resembles_id", "stored"]
    with changing_marks(session, connection.scalars(_variants(work)).all()):
        retired = connection.scalars(retire.returning(Mark.id)).all()
        taken = _proposed_by(job) & among(ProposedMark.mark_id, retired)
        connection.execute(
            insert(Mark).from_select(names, successors.join_from(ProposedMark, Mark).where(taken))
        )
        connection.execute(delete(ProposedMark).where(taken))
