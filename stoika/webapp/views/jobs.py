"""Long work, which workers do while a page shows its progress; and the class's PDFs."""

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from stoika.classroom import access
from stoika.classroom.background import jobs, pieces
from stoika.classroom.coursework import moodle_export
from stoika.classroom.marking import comparisons, regrades, uploads
from stoika.classroom.models import Course, Job, JobKind, PrintKind, Student
from stoika.classroom.reports.standings import Trial
from stoika.phrases import InputError, Text, _
from stoika.webapp.resources import db, resources, site_url
from stoika.webapp.responses import poll_delay, see, streamed
from stoika.webapp.visitors import by_htmx, instructor, marker

DOCUMENTS: dict[JobKind, Text] = {
    "sheets": _("Problem sheets"),
    "forms": _("Answer forms"),
    "key": _("Answer key"),
    "solutions": _("Worked solutions"),
}
_EXTENSIONS: dict[JobKind, str] = {**dict.fromkeys(DOCUMENTS, "pdf"), "moodle": "xml"}
"""Of the jobs that make a file."""
_TITLES: dict[JobKind, Text] = {
    **DOCUMENTS,
    "moodle": _("Questions for Moodle"),
    "upload": _("Marking the paper answers"),
    "scan": _("Scanned forms"),
    "preview": _("What the regrade would change"),
    "regrade": _("Regrade"),
}

SHORTEST_POLL_MS = 500

blueprint = Blueprint("jobs", __name__)


def follow(job: Job) -> ResponseReturnValue:
    """Queue a job, and go to its page."""
    resources().queue.run_job(job.id)
    return _progress(job) if by_htmx() else see("jobs.progress", job_id=job.id)


@blueprint.post("/assignments/<int:assignment_id>/print/<any(sheets, key, solutions, forms):kind>")
def start_printing(assignment_id: int, kind: PrintKind) -> ResponseReturnValue:
    assignment = access.assignment_to_mark(db(), marker(), assignment_id)
    return follow(
        jobs.request_print(db(), assignment, kind, site_url(), *_chosen(assignment.course))
    )


def _chosen(course: Course) -> tuple[list[Student] | None, str, bool]:
    """Whom the form asks to print for, their name, and if it is one student's. None is everyone."""
    kind, _colon, name = request.form.get("whom", "").partition(":")
    groups = access.groups_to_mark(db(), marker(), course)
    if not kind and groups is None:
        return None, "", False
    students = access.students_in(db(), marker(), course)
    if kind:
        students = [s for s in students if name == (s.group if kind == "group" else str(s.id))]
    if not students:
        raise InputError(_("There are no students to print for."))
    by_name = kind == "student"
    return students, students[0].name if by_name else name, by_name


@blueprint.post("/assignments/<int:assignment_id>/export-moodle")
def start_moodle_export(assignment_id: int) -> ResponseReturnValue:
    assignment = access.assignment(db(), instructor(), assignment_id)
    variants = request.form.get("variants", 0, type=int)
    return follow(moodle_export.request(db(), assignment, variants))


@blueprint.get("/jobs/<int:job_id>")
def progress(job_id: int) -> ResponseReturnValue:
    job = access.job_to_follow(db(), marker(), job_id)
    if by_htmx() and not job.under_way and job.kind not in _EXTENSIONS:
        return "", {"HX-Refresh": "true"}
    if job.kind == "scan" and not job.under_way and not job.failure:
        return see("scans.upload", assignment_id=job.assignment_id)
    return _progress(job)


@blueprint.get("/jobs/<int:job_id>/output")
def output(job_id: int) -> ResponseReturnValue:
    job = access.job_to_follow(db(), marker(), job_id)
    if not (file := pieces.output_of(db(), job, resources().database.session)):
        return see(".progress", job_id=job.id)
    title = f"{job.parameters.get('label', '')} {job.assignment.title}"
    return streamed(*file, title, _TITLES[job.kind], _EXTENSIONS[job.kind])


def _progress(job: Job) -> str:
    return render_template(
        "jobs/progress.html" if by_htmx() else "jobs/job.html",
        job=job,
        title=_TITLES[job.kind],
        makes_file=job.kind in _EXTENSIONS,
        delay=max(poll_delay(job.queued_at), SHORTEST_POLL_MS) if job.under_way else None,
        faults=[] if job.under_way else jobs.faults_of(db(), job),
        changes_of=regrades.changes_of,
        **_findings(job),
    )


def _findings(job: Job) -> dict[str, object]:
    if job.kind == "upload":
        return {"summary": uploads.summary(job)}
    if job.kind == "preview" and job.state == "done":
        trial = Trial(scores=regrades.proposed_scores(db(), job))
        return {"comparison": comparisons.compare(db(), job.assignment, trial)}
    return {}
