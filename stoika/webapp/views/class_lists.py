"""A course's students: importing the class list, and handing out access codes."""

from base64 import b64encode
from collections.abc import Sequence
from dataclasses import asdict

from flask import Blueprint, abort, current_app, render_template, request
from flask.typing import ResponseReturnValue
from itsdangerous import BadData, URLSafeSerializer

from stoika.classroom import access, issuing, students
from stoika.classroom.exports import codes_workbook
from stoika.classroom.files.roster import RosterEntry, parse_pasted, parse_roster
from stoika.classroom.models import Course
from stoika.classroom.students import AccessCode
from stoika.phrases import InputError, _
from stoika.webapp.rendering import notify
from stoika.webapp.resources import db, site_url
from stoika.webapp.responses import MEDIA_TYPES, file_name, form_page, see
from stoika.webapp.security import LARGEST_UPLOAD_MB
from stoika.webapp.visitors import instructor, language

blueprint = Blueprint("class_lists", __name__, url_prefix="/courses/<int:course_id>")


@blueprint.get("/students")
def show(course_id: int) -> ResponseReturnValue:
    course = access.course(db(), instructor(), course_id)
    people = students.class_list(db(), course)
    return render_template("class_lists/show.html", course=course, students=people)


@blueprint.route("/students/import", methods=["GET", "POST"])
def preview(course_id: int) -> ResponseReturnValue:
    course = access.course(db(), instructor(), course_id)

    def read() -> ResponseReturnValue:
        entries = _given_list()
        return render_template(
            "class_lists/preview.html",
            course=course,
            entries=entries,
            known=students.already_enrolled(db(), course, entries),
            sealed=_seal().dumps([asdict(entry) for entry in entries]),
        )

    return form_page("class_lists/import.html", read, course=course, limit=LARGEST_UPLOAD_MB)


@blueprint.post("/students")
def save(course_id: int) -> ResponseReturnValue:
    course = access.course(db(), instructor(), course_id)
    enrolment = students.enrol(db(), course, _previewed_list())
    notify(
        _(
            "The class list is saved. Added: {added}; updated: {updated}; unchanged: {unchanged}.",
            added=len(enrolment.added),
            updated=enrolment.updated,
            unchanged=enrolment.unchanged,
        )
    )
    try:
        issuing.catch_up(db(), course)
    except InputError as error:
        notify(error.text, "bad")  # The new codes must be shown all the same.
    if not enrolment.added:
        return see(".show", course_id=course.id)
    return _codes_page(course, enrolment.added)


@blueprint.route("/codes", methods=["GET", "POST"])
@blueprint.route("/students/<int:student_id>/code", methods=["GET", "POST"])
def reset_codes(course_id: int, student_id: int | None = None) -> ResponseReturnValue:
    course = access.course(db(), instructor(), course_id)
    student = None if student_id is None else access.student_in(db(), course, student_id)

    def reset() -> ResponseReturnValue:
        people = [student] if student else students.class_list(db(), course)
        return _codes_page(course, students.reset_codes(db(), people))

    return form_page("class_lists/reset.html", reset, course=course, student=student)


def _given_list() -> Sequence[RosterEntry]:
    upload, pasted = request.files.get("file"), request.form.get("pasted", "")
    if upload and upload.filename:
        return parse_roster(upload.read(), upload.filename)
    if pasted.strip():
        return parse_pasted(pasted)
    raise InputError(_("Paste a list or choose a file."))


def _seal() -> URLSafeSerializer:
    """The previewed list travels in the form, signed, so that what is saved is what was shown."""
    return URLSafeSerializer(current_app.config["SECRET_KEY"], salt="class-list")


def _previewed_list() -> list[RosterEntry]:
    try:
        return [RosterEntry(**entry) for entry in _seal().loads(request.form["entries"])]
    except BadData:
        abort(400)


def _codes_page(course: Course, codes: Sequence[AccessCode]) -> str:
    # The codes are stored nowhere, so the file to download has to be part of the page.
    workbook = b64encode(codes_workbook(codes, language())).decode()
    return render_template(
        "class_lists/codes.html",
        course=course,
        codes=codes,
        site_url=site_url(),
        workbook_url=f"data:{MEDIA_TYPES['xlsx']};base64,{workbook}",
        workbook_name=file_name(course.title, _("Access codes"), "xlsx"),
    )
