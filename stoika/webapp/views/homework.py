"""A student's assignments: their own variants, answers, marks and solutions."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime
from functools import cache, partial

from flask import Blueprint, abort, render_template, request
from flask.typing import ResponseReturnValue

from stoika.classroom import access
from stoika.classroom.coursework import drafts, exemptions, issuing, papers, submissions
from stoika.classroom.coursework.held_variants import Held
from stoika.classroom.database import Gone
from stoika.classroom.marking import mark_requests, overrides
from stoika.classroom.models import Instructor, IssuedVariant, PrintKind, Submission, now
from stoika.classroom.reports import gradebook, mark_tables
from stoika.classroom.working import reviews
from stoika.phrases import InputError, Text, _
from stoika.webapp import answers, draft_form, prompt_marks
from stoika.webapp.resources import db, resources, site_url
from stoika.webapp.responses import LONGEST_POLL_MS, download, poll_delay, see
from stoika.webapp.views.jobs import DOCUMENTS
from stoika.webapp.visitors import by_htmx, language, own_blank, own_variant, student, visitor

blueprint = Blueprint("homework", __name__, url_prefix="/a")


@blueprint.get("/")
def index() -> ResponseReturnValue:
    book = gradebook.student_gradebook(db(), student())
    return render_template(
        "homework/index.html",
        student=student(),
        book=book,
        so_far=mark_tables.own_mean_so_far(book),
        unsent=drafts.unsent_problems(db(), student()),
        working=reviews.own_states(db(), student()),
        awaited_replies=mark_requests.own_states(db(), student()),
    )


@blueprint.get("/<int:assignment_id>")
def assignment(assignment_id: int) -> ResponseReturnValue:
    """Where a sheet's QR code leads. It is the same for everyone, so it holds no secret."""
    person = visitor() or student()
    if isinstance(person, Instructor):
        access.assignment_to_mark(db(), person, assignment_id)
        return see("assignments.show", assignment_id=assignment_id)
    access.assignment(db(), person, assignment_id)
    return see(".problem", assignment_id=assignment_id, position=1)


@blueprint.get("/<int:assignment_id>/<any(sheets, solutions):kind>.pdf")
def pdf(assignment_id: int, kind: PrintKind) -> ResponseReturnValue:
    own = access.own_variant(db(), student(), assignment_id, 1)
    found = own.assigned_problem.assignment
    if kind == "solutions":
        access.require_solutions(found, student())
    data = papers.student_pdf(kind, issuing.variants_of(db(), found, own.student), site_url())
    return download(data, found.title, DOCUMENTS[kind], "pdf")


@blueprint.get("/<int:assignment_id>/<int:position>")
def problem(assignment_id: int, position: int) -> ResponseReturnValue:
    own = own_variant(assignment_id, position)
    return _answers_page(own, _attempt(own.issued, request.args.get("attempt", type=int)))


@blueprint.get("/<int:assignment_id>/<int:position>/attempts/<int:number>")
def attempt_lines(assignment_id: int, position: int, number: int) -> ResponseReturnValue:
    """What a folded attempt holds. The reply to a submission leaves that out."""
    issued = own_variant(assignment_id, position).issued
    terms = submissions.terms_for(issued)
    return render_template(
        "homework/attempt.html",
        issued=issued,
        attempt=_attempt(issued, number) or abort(404),
        terms=terms,
        shows_marks=(shows_marks := terms.shows_marks()),
        lines_of=cache(partial(answers.lines_of, marked=shows_marks)),
    )


@blueprint.post("/<int:assignment_id>/<int:position>")
def submit(assignment_id: int, position: int) -> ResponseReturnValue:
    arrival = now()  # Before any wait for the database, which must not make it late.
    own = own_variant(assignment_id, position)
    if not _reissued(own.issued.id):
        with suppress(Gone):
            return _take_answers(own, arrival)
        own = own_variant(assignment_id, position)
    stale = _("This problem has new data. Reload the page: no attempt was used.")
    return _answers_page(own, None, remark=stale), 422


def _take_answers(own: Held, arrival: datetime) -> ResponseReturnValue:
    issued, typed = own.issued, answers.typed_answers(request.form)
    if "read" in request.form:
        drafts.save(db(), issued, draft_form.posted_entries(request.form))
        return _answers_page(own, _attempt(issued), typed, show_readings=True)
    ask = "ask_if_blank" in request.form and "anyway" not in request.form
    try:
        attempt = submissions.submit(db(), issued, typed, language(), arrival, ask)
    except Gone:
        raise
    except InputError as error:
        drafts.save(db(), issued, draft_form.posted_entries(request.form))
        asking = isinstance(error, submissions.MostlyBlank)
        return _answers_page(own, _attempt(issued), typed, error.text, True, asking), 422
    if attempt.received_at != arrival:
        repeat = _(
            "These are the answers of attempt {number}, so no attempt was used.",
            number=attempt.number,
        )
        return _answers_page(own, attempt, typed, repeat)
    resources().queue.mark(attempt.id)
    if by_htmx():
        if submissions.terms_for(issued).shows_marks():
            prompt_marks.await_briefly(db(), attempt)
        return _answers_page(own, attempt, typed)
    return see(".problem", **request.view_args or {}, _anchor="outcome")


@blueprint.post("/<int:assignment_id>/<int:position>/draft")
def draft(assignment_id: int, position: int) -> ResponseReturnValue:
    blank = own_blank(assignment_id, position)
    if _reissued(blank.id):
        return "", 409
    drafts.save(db(), blank, draft_form.posted_entries(request.form))
    return "", 204


@blueprint.post("/<int:assignment_id>/<int:position>/readings")
def readings(assignment_id: int, position: int) -> ResponseReturnValue:
    """How the entries read, as they are typed. Nothing is stored or marked."""
    variant = own_blank(assignment_id, position).variant
    fields = answers.fields_of(variant, answers.typed_answers(request.form), language())
    return render_template("homework/readings.html", fields=fields)


@blueprint.get("/<int:assignment_id>/<int:position>/solution")
def solution(assignment_id: int, position: int) -> ResponseReturnValue:
    issued = own_variant(assignment_id, position).issued
    access.require_solutions(issued.assigned_problem.assignment, student())
    return render_template("homework/solution.html", issued=issued)


def _reissued(variant_id: int) -> bool:
    """Whether the form comes from a page that showed other data."""
    return request.form.get("variant", variant_id, type=int) != variant_id


def _attempt(issued: IssuedVariant, number: int | None = None) -> Submission | None:
    """By default the latest."""
    attempts = {attempt.number: attempt for attempt in issued.submissions}
    number = max(attempts, default=0) if number is None else number
    if number and number not in attempts:
        abort(404)
    return attempts.get(number)


def _answers_page(
    own: Held,
    attempt: Submission | None,
    typed: Mapping[str, str] | None = None,
    remark: Text | None = None,
    show_readings: bool = False,
    asking: bool = False,
) -> str:
    """The whole page; for htmx, only what marking changes, so that typing is never disturbed."""
    issued, terms = own.issued, submissions.terms_for(own.issued)
    why_closed, shows_marks = submissions.why_closed(issued, terms), terms.shows_marks()
    entries = {} if by_htmx() else drafts.entries_of(db(), issued)
    drafted = {name: entry.text for name, entry in entries.items() if entry.text.strip()}
    if typed is None:
        typed = attempt.answers if attempt and why_closed else drafted
    sent = submissions.own_attempts(issued)
    awaited = attempt if shows_marks and attempt and attempt.state == "waiting" else None
    delay = poll_delay(awaited.received_at) if awaited else None
    return render_template(
        "homework/update.html" if by_htmx() else "homework/problem.html",
        issued=issued,
        attempt=attempt,
        terms=terms,
        now=now(),
        shows_marks=shows_marks,
        excused=not by_htmx() and exemptions.is_excused(db(), issued),
        fields=answers.fields_of(issued.variant, typed, language()),
        lines_of=cache(partial(answers.lines_of, marked=shows_marks)),
        draft=entries and draft_form.script_data(issued, entries),
        unsent=typed == drafted != (sent[-1].answers if sent else {}),
        remark=remark,
        asking=asking,
        manual=overrides.in_force(db(), issued) if shows_marks and own.has_manual_mark else None,
        has_next_problem=own.has_next_problem,
        show_readings=show_readings,
        delay=delay,
        slow=delay == LONGEST_POLL_MS,
        attempts_left=submissions.attempts_left(issued, terms),
        why_closed=why_closed,
    )
