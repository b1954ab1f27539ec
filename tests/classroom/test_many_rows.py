import pytest
from sqlalchemy import select

from stoika.classroom.background import jobs
from stoika.classroom.database import writing
from stoika.classroom.many_rows import add_rows, among, json_text
from stoika.classroom.models import Fault, Student
from tests.support.classes import make_class

TEXTS = ["σ «кр»", 'a\tb\nc\\N \\. "d" %s ?', "\x00", "half a pair: \ud83d"]


def test_any_text_comes_back_and_a_failure_keeps_no_row(session):
    job = jobs.request_print(session, make_class(session).assignment, "key", "")
    rows = [(job.id, json_text({"en": text})) for text in TEXTS]
    with pytest.raises(ZeroDivisionError), writing(session):
        add_rows(session, Fault, ("job_id", "stored"), rows)
        _ = 1 / 0
    with writing(session):
        add_rows(session, Fault, ("job_id", "stored"), rows)
    assert session.scalars(select(Fault.stored).order_by(Fault.id)).all() == [
        {"en": text} for text in TEXTS
    ]


def test_ids_may_be_none_or_more_than_a_statement_has_parameters(session):
    first, second = (student.id for student in make_class(session, issued=False).students)
    for ids, found in ([], []), ([first], [first]), (range(second, 70_000), [second]):
        assert session.scalars(select(Student.id).where(among(Student.id, ids))).all() == found
