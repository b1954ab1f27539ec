"""The instructor's view of the marks: tables, files, and each student's attempts."""

from flask import Blueprint, render_template
from flask.typing import ResponseReturnValue

from stoika.classroom import access, exports, gradebook, issuing
from stoika.classroom.files.spreadsheets import TableKind
from stoika.phrases import _
from stoika.webapp.answers import lines_of
from stoika.webapp.resources import db
from stoika.webapp.responses import download
from stoika.webapp.visitors import instructor, language

_MARKS = _("Marks")

blueprint = Blueprint("marks", __name__)


@blueprint.get("/courses/<int:course_id>/marks")
def of_course(course_id: int) -> ResponseReturnValue:
    course = access.course(db(), instructor(), course_id)
    book = gradebook.course_gradebook(db(), course)
    return render_template("marks/course.html", course=course, book=book)


@blueprint.get("/courses/<int:course_id>/marks.<any(xlsx, csv):extension>")
def course_file(course_id: int, extension: TableKind) -> ResponseReturnValue:
    course = access.course(db(), instructor(), course_id)
    table = exports.course_marks_table(db(), course, extension, language())
    return download(table, course.title, _MARKS, extension)


@blueprint.get("/assignments/<int:assignment_id>/marks")
def of_assignment(assignment_id: int) -> ResponseReturnValue:
    assignment = access.assignment(db(), instructor(), assignment_id)
    book = gradebook.assignment_gradebook(db(), assignment)
    return render_template("marks/assignment.html", assignment=assignment, book=book)


@blueprint.get("/assignments/<int:assignment_id>/marks.<any(xlsx, csv):extension>")
def assignment_file(assignment_id: int, extension: TableKind) -> ResponseReturnValue:
    assignment = access.assignment(db(), instructor(), assignment_id)
    table = exports.assignment_marks_table(db(), assignment, extension, language())
    return download(table, assignment.title, _MARKS, extension)


@blueprint.get("/assignments/<int:assignment_id>/students/<int:student_id>")
def of_student(assignment_id: int, student_id: int) -> ResponseReturnValue:
    assignment = access.assignment(db(), instructor(), assignment_id)
    student = access.student_in(db(), assignment.course, student_id)
    return render_template(
        "marks/student.html",
        assignment=assignment,
        student=student,
        variants=issuing.variants_of(db(), assignment, student),
        lines_of=lines_of,
    )


@blueprint.get("/assignments/<int:assignment_id>/students/<int:student_id>/<int:position>")
def variant(assignment_id: int, student_id: int, position: int) -> ResponseReturnValue:
    assignment = access.assignment(db(), instructor(), assignment_id)
    student = access.student_in(db(), assignment.course, student_id)
    issued = access.variant_at(db(), assignment, student, position)
    return render_template("marks/variant.html", issued=issued)
