"""The class's PDFs, which a worker prints while the page shows its progress."""

from flask import Blueprint, render_template
from flask.typing import ResponseReturnValue

from stoika.classroom import access, jobs
from stoika.classroom.models import Job, JobKind
from stoika.phrases import Text, _
from stoika.webapp.resources import db, resources, site_url
from stoika.webapp.responses import download, poll_delay, see
from stoika.webapp.visitors import by_htmx, instructor

DOCUMENTS: dict[JobKind, Text] = {
    "sheets": _("Problem sheets"),
    "key": _("Answer key"),
    "solutions": _("Worked solutions"),
}

blueprint = Blueprint("printing", __name__)


@blueprint.post("/assignments/<int:assignment_id>/print/<any(sheets, key, solutions):kind>")
def start(assignment_id: int, kind: JobKind) -> ResponseReturnValue:
    assignment = access.assignment(db(), instructor(), assignment_id)
    job = jobs.request_print(db(), assignment, kind, site_url())
    resources().queue.run_job(job.id)
    return _progress(job) if by_htmx() else see(".progress", job_id=job.id)


@blueprint.get("/jobs/<int:job_id>")
def progress(job_id: int) -> ResponseReturnValue:
    return _progress(access.job(db(), instructor(), job_id))


@blueprint.get("/jobs/<int:job_id>/output")
def output(job_id: int) -> ResponseReturnValue:
    job = access.job(db(), instructor(), job_id)
    if job.output is None:
        return see(".progress", job_id=job.id)
    return download(job.output, job.assignment.title, DOCUMENTS[job.kind], "pdf")


def _progress(job: Job) -> str:
    return render_template(
        "printing/progress.html" if by_htmx() else "printing/job.html",
        job=job,
        document=DOCUMENTS[job.kind],
        delay=poll_delay(job.created_at) if job.state in ("waiting", "running") else None,
    )
