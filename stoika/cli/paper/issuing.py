"""Gives a variant to everyone on a class list who has none yet."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from operator import call
from pathlib import Path

from stoika.classroom.files.roster import RosterEntry
from stoika.cli.paper.record import Issued, Record
from stoika.cli.paper.spool import Place, Spooled, put_in, spooled
from stoika.cli.progress import tracked
from stoika.generator.assignment import AssignedProblem, Assignment
from stoika.generator.engine.class_sets import draw_class
from stoika.generator.registry import get_problem
from stoika.phrases import InputError, _
from stoika.runtime.process_pool import Spread


@dataclass(frozen=True)
class Issue:
    record: Record
    joined: list[Issued]
    unlisted: list[Issued]
    """Issued earlier, and missing from this list. They keep their variants."""


def _continued(assignment: Assignment, earlier: Record | None) -> Assignment:
    if earlier is None:
        seed = secrets.token_hex(8) if assignment.seed is None else assignment.seed
        return replace(assignment, seed=seed)
    issued = earlier.assignment
    if assignment.problems != issued.problems or assignment.seed not in (None, issued.seed):
        raise InputError(
            _(
                "This folder was issued with other problems, options or seed, and issued variants "
                "are never changed. Restore the assignment file, or issue into a new folder."
            )
        )
    # Options can be equal but spelled otherwise, as 2 and 2.0, which would change the stamp.
    return replace(assignment, seed=issued.seed, problems=issued.problems)


def _recognised(roster: Sequence[RosterEntry], before: Sequence[Issued]) -> dict[int, Issued]:
    """By the place on the list, in the way that the site recognises people."""
    if not before:
        return {}
    # The database's models take half a second to load, which a first issue can spare.
    from stoika.classroom.models import Student
    from stoika.classroom.people.matching import match

    def comparable(entry: RosterEntry) -> Student:
        return Student(
            name=entry.name,
            institution_id=entry.id,
            email=entry.email,
            group=entry.group,
            lms_ids={key: value for key, value in entry.lms_ids.items() if value},
        )

    enrolled = {comparable(one.student): one for one in before}
    matches = match([comparable(entry) for entry in roster], list(enrolled))
    return {at: enrolled[student] for at, student in matches.items()}


def _updated(issued: Issued, entry: RosterEntry) -> Issued:
    known = issued.student
    student = RosterEntry(
        entry.name,
        entry.id or known.id,
        entry.email or known.email,
        entry.group or known.group,
        {**known.lms_ids, **entry.lms_ids},
    )
    return replace(issued, student=student)


def _draw_problem(
    problem: AssignedProblem, size: int, seed: str, taken: Spooled, spool: Path
) -> list[Place]:
    drawn = draw_class(get_problem(problem.id), size, seed, problem.options, taken)
    return put_in(spool, drawn).places


def _draw(
    assignment: Assignment,
    students: Sequence[RosterEntry],
    before: Sequence[Issued],
    spread: Spread,
    scratch: Path,
) -> list[Issued]:
    earlier = [spooled(one.variants, scratch / "earlier").places for one in before]
    draws = [
        partial(
            _draw_problem,
            problem,
            len(students),
            f"{assignment.seed}/{index}/{len(before)}",
            Spooled([places[index] for places in earlier]),
            scratch / f"problem-{index}",
        )
        for index, problem in enumerate(assignment.problems)
    ]
    stage = _("Drawing the variants")
    by_problem = list(tracked(stage, spread(call, draws), len(draws) * len(students), len))
    first = max((one.number for one in before), default=0) + 1
    return [
        Issued(number, student, Spooled(places))
        for number, (student, *places) in enumerate(zip(students, *by_problem, strict=True), first)
    ]


def issue_to(
    roster: list[RosterEntry],
    assignment: Assignment,
    earlier: Record | None,
    spread: Spread,
    scratch: Path,
) -> Issue:
    """The new variants are kept in the folder `scratch`, and can be read while it lasts."""
    assignment, before = _continued(assignment, earlier), earlier.issued if earlier else []
    matches = _recognised(roster, before)
    entries = {one.number: roster[at] for at, one in matches.items()}
    kept = [_updated(one, entries[one.number]) if one.number in entries else one for one in before]
    newcomers = [entry for at, entry in enumerate(roster) if at not in matches]
    joined = _draw(assignment, newcomers, before, spread, scratch)
    unlisted = [one for one in before if one.number not in entries]
    form_notes = earlier.form_notes if earlier else None
    return Issue(Record(assignment, kept + joined, form_notes), joined, unlisted)
