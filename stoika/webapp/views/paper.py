"""Answers that were handed in on paper: their workbook, and its upload."""

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from stoika.classroom import access
from stoika.classroom.background import jobs
from stoika.classroom.files.tables.limits import LIMITS_IN_WORDS, MAX_BYTES
from stoika.classroom.marking import uploads
from stoika.phrases import InputError, _
from stoika.webapp.resources import db
from stoika.webapp.responses import download, form_page
from stoika.webapp.views.jobs import follow
from stoika.webapp.visitors import instructor

blueprint = Blueprint("paper", __name__, url_prefix="/assignments/<int:assignment_id>")


@blueprint.route("/paper", methods=["GET", "POST"])
def upload(assignment_id: int) -> ResponseReturnValue:
    assignment = access.assignment(db(), instructor(), assignment_id)

    def start() -> ResponseReturnValue:
        file = request.files.get("file")
        if not file or not file.filename:
            raise InputError(_("Choose the filled-in workbook."))
        data = file.read(MAX_BYTES + 1)
        return follow(uploads.request_marking(db(), assignment, instructor(), file.filename, data))

    return form_page(
        "paper/upload.html",
        start,
        assignment=assignment,
        last=jobs.latest(db(), assignment, "upload"),
        limits=LIMITS_IN_WORDS,
    )


@blueprint.get("/answers.xlsx")
def workbook(assignment_id: int) -> ResponseReturnValue:
    assignment = access.assignment(db(), instructor(), assignment_id)
    data = uploads.answer_workbook(db(), assignment)
    return download(data, assignment.title, _("Answers"), "xlsx")
