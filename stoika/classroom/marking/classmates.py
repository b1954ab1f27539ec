"""The keys of a whole class, against which copied answers are recognised."""

from collections.abc import Collection, Iterator, Mapping
from functools import cached_property, lru_cache

from sqlalchemy import Engine, String, cast, func, select
from sqlalchemy.orm import Session

from stoika.classroom.database import read_json
from stoika.classroom.models import IssuedVariant
from stoika.generator.engine.variant import Variant
from stoika.grader.copying import ClassKeys, Key

_PAGE = 200


class StoredClassmates:
    """Labelled by student's id. Few answers raise a suspicion, so the keys are read only then."""

    def __init__(self, session: Session, problem_id: int) -> None:
        self._session, self._problem_id = session, problem_id

    def resemblance(
        self, variant: Variant, numbers: Mapping[str, float], missed: Collection[str]
    ) -> tuple[str, list[str]] | None:
        return self._keys.resemblance(variant, numbers, missed)

    @cached_property
    def _keys(self) -> ClassKeys:
        query = select(func.count(), func.max(IssuedVariant.id))
        query = query.where(IssuedVariant.assigned_problem_id == self._problem_id)
        edition = tuple(self._session.execute(query).one())
        return _read(self._session.get_bind().engine, self._problem_id, edition)


@lru_cache(maxsize=32)
def _read(engine: Engine, problem_id: int, _edition: tuple[object, ...]) -> ClassKeys:
    """Cached until the edition changes: that is, until someone joins, leaves or gets new data."""
    with Session(engine) as session:
        return ClassKeys(_stored_keys(session, problem_id))


def _stored_keys(session: Session, problem_id: int) -> Iterator[tuple[str, Key]]:
    """A page at a time, so that a class of any size fits in memory."""
    student = IssuedVariant.student_id
    query = select(student, cast(IssuedVariant.stored, String)).order_by(student).limit(_PAGE)
    query, last = query.where(IssuedVariant.assigned_problem_id == problem_id), 0
    while page := session.connection().execute(query.where(student > last)).all():
        for last, stored in page:
            yield str(last), _key_in(stored)


def _key_in(stored: str) -> Key:
    """Building the whole `Variant` would take several times as long, with students waiting."""
    try:
        steps = read_json(stored)["steps"]
        return [(step["name"], step["value"], step["unit"]) for step in steps if step["points"]]
    except (KeyError, TypeError, ValueError):
        return []  # A damaged variant sets its own student's answers aside, not the whole class's.
