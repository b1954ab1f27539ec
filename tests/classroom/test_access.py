import pytest

from stoika.classroom import access
from stoika.classroom.background import jobs
from stoika.classroom.coursework import assignments, practice
from tests.support.classes import make_class


def reaches(find, session, person, row_id):
    try:
        return find(session, person, row_id).id == row_id
    except access.NotFound:
        return False


def test_who_reaches_what(session):
    ours, theirs = make_class(session), make_class(session)
    people = {
        "teacher": ours.instructor,
        "owner": ours.students[0],
        "classmate": ours.students[1],
        "other teacher": theirs.instructor,
        "other student": theirs.students[0],
    }
    # The same number for a teacher and a student must confuse nothing.
    assert ours.instructor.id == ours.students[0].id
    draft = assignments.create_assignment(session, ours.course, "Draft", [("arch", {})])
    job = jobs.request_print(session, ours.assignment, "key", "https://stoika.example.edu")
    for find, row, allowed in [
        (access.course, ours.course, {"teacher"}),
        (access.job, job, {"teacher"}),
        (access.assignment, draft, {"teacher"}),
        (access.assignment, ours.assignment, {"teacher", "owner", "classmate"}),
        (access.practice_variant, practice.draw(session, ours.students[0], "arch"), {"owner"}),
        (access.practice_variant, practice.draw(session, ours.instructor, "arch"), {"teacher"}),
    ]:
        assert {
            name for name, person in people.items() if reaches(find, session, person, row.id)
        } == allowed


@pytest.mark.parametrize("course_id", [0, 2, 10**30])
def test_an_unknown_id_is_not_found(session, course_id):
    with pytest.raises(access.NotFound):
        access.course(session, make_class(session, issued=False).instructor, course_id)
