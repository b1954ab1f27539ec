"""A student's open work on a running server."""

from stoika.classroom.coursework import assignments, issuing
from stoika.classroom.coursework.rules import terms_of
from stoika.classroom.people import students


def open_variants(session, code):
    """The student's variants of the first assignment that takes answers."""
    student = students.sign_in(session, code)
    for assignment in assignments.assignments_of(session, student.course, issued_only=True):
        terms = terms_of(assignment, student)
        if terms.opened() and not terms.closed():
            return issuing.variants_of(session, assignment, student)
    raise LookupError("No assignment is open")


def address_of(issued):
    problem = issued.assigned_problem
    return f"/a/{problem.assignment_id}/{problem.position}"
