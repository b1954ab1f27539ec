"""The job that prints a class: any worker sets some students' pages, and one binds them all."""

import json
import zlib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any, cast

from sqlalchemy import select
from sqlalchemy.orm import Session

from stoika.classroom.background import pieces
from stoika.classroom.background.chunks import Outcome, Store, Work
from stoika.classroom.coursework.exemptions import exempt_from
from stoika.classroom.coursework.issuing import issue, variant_numbers, without_variants
from stoika.classroom.coursework.papers import copies_of, edition_of, no_sheets, part_of
from stoika.classroom.database import Gone
from stoika.classroom.files.places import listed
from stoika.classroom.models import Assignment, Fault, Job, PrintKind
from stoika.classroom.people.students import class_list
from stoika.generator.print_layout import Layout
from stoika.generator.printing import VOLUMES
from stoika.generator.printing.volumes import Edition, Part
from stoika.phrases import InputError, Text, _
from stoika.runtime.garbage_collection import collecting_seldom

CHUNK_VARIANTS = 80
"""About a second's work, for solutions."""
_BINDING: Work = {"binding": True}


def split(session: Session, job: Job) -> Outcome:
    """What would be a single chunk is printed at once."""
    assignment, edition = job.assignment, edition_of(job.assignment)
    faults = _serve_late_joiners(session, assignment, job.parameters.get("students"))
    students = _students(session, job)
    length = max(CHUNK_VARIANTS // len(assignment.problems), 1)
    if len(students) <= length:
        parts, failures = _parts(session, job, edition, students)
        if not parts:
            raise InputError(listed(faults + failures))
        return Outcome(faults + failures, output=VOLUMES[job.kind].bound(edition, parts))
    # The settings go with the chunks, so that a change meanwhile cannot mix two sizes of paper.
    chunks = [
        (len(some), {"position": start, "students": some, "edition": asdict(edition)})
        for start in range(0, len(students), length)
        for some in [students[start : start + length]]
    ]
    return Outcome(faults, chunks=chunks)


def work_chunk(session: Session, job: Job, work: Work) -> Store:
    if work == _BINDING:
        return _bind(session, job)
    parts, faults = _parts(session, job, _edition(work["edition"]), work["students"])
    packed = zlib.compress(json.dumps([work["edition"], parts], ensure_ascii=False).encode(), 1)

    def store() -> Outcome:
        pieces.add_result(session, job, work["position"], packed)
        return Outcome(faults, {"chunks": 1, "printed": len(parts)})

    return store


def binding(job: Job) -> Work | None:
    return _BINDING if "chunks" in job.tally and "bound" not in job.tally else None


def end(session: Session, job: Job) -> None:
    if job.state == "failed":
        pieces.discard(session, job)


def _students(session: Session, job: Job) -> list[int]:
    """In the order of the class list. The excused are left out, unless asked for by name."""
    assignment, chosen = job.assignment, job.parameters.get("students")
    issued = set(variant_numbers(session, assignment))
    wanted = issued if chosen is None else issued.intersection(chosen)
    students = [s for s in class_list(session, assignment.course) if s.id in wanted]
    if not students:
        raise no_sheets()
    if not job.parameters.get("by_name"):
        exempt = exempt_from(session, [assignment], students)[assignment.id]
        students = [student for student in students if student.id not in exempt]
    if not students:
        raise InputError(_("There are no students to print for."))
    return [student.id for student in students]


def _serve_late_joiners(
    session: Session, assignment: Assignment, student_ids: Sequence[int] | None
) -> list[Text]:
    with suppress(InputError):
        issue(session, assignment)
    return [
        _("{name} has no variant: widen the problems’ options.", name=student.name)
        for student in without_variants(session, assignment)
        if student_ids is None or student.id in student_ids
    ]


def _parts(
    session: Session, job: Job, edition: Edition, student_ids: Sequence[int]
) -> tuple[list[Part], list[Text]]:
    """A student whose pages cannot be made is named and left out; the rest are printed."""
    copies, kind = copies_of(session, job.assignment, student_ids), cast(PrintKind, job.kind)
    parts, faults = [], []
    with collecting_seldom():
        for copy in filter(None, map(copies.get, student_ids)):
            try:
                parts.append(part_of(kind, edition, copy, job.parameters["site_url"]))
            except InputError as error:
                faults.append(error.text)
    return parts, faults


def _edition(stored: dict[str, Any]) -> Edition:
    return replace(Edition(**stored), layout=Layout(**stored["layout"]))


def _bind(session: Session, job: Job) -> Store:
    session.refresh(job)
    if "printed" not in job.tally:
        faults = session.scalars(select(Fault.stored).filter_by(job_id=job.id).order_by(Fault.id))
        raise InputError(listed([Text.from_dict(stored) for stored in faults]))
    output, volume = pieces.Output(session, job), None
    for packed in pieces.results(session, job):
        edition, parts = json.loads(zlib.decompress(packed))
        volume = volume or VOLUMES[job.kind](output, _edition(edition))
        for part in parts:
            volume.add(part)
    if volume is None:
        raise Gone
    volume.finish()

    def store() -> Outcome:
        output.keep()
        return Outcome(tally={"bound": 1})

    return store
