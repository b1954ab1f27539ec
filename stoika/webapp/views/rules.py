"""An assignment's dates, attempts and extensions."""

from collections.abc import Mapping
from zoneinfo import ZoneInfo

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue

from stoika.classroom import access
from stoika.classroom.coursework import assignments, scheduling
from stoika.classroom.coursework.rule_wording import in_words
from stoika.classroom.coursework.rules import terms_of
from stoika.classroom.fields import folded
from stoika.classroom.marking import comparisons
from stoika.classroom.models import Assignment, Extension, Student
from stoika.classroom.people import students
from stoika.classroom.reports.standings import Trial
from stoika.phrases import InputError, Text, _
from stoika.webapp import rule_form
from stoika.webapp.rendering import notify
from stoika.webapp.resources import db
from stoika.webapp.responses import see
from stoika.webapp.visitors import instructor

blueprint = Blueprint("rules", __name__, url_prefix="/assignments/<int:assignment_id>")


@blueprint.route("/rules", methods=["GET", "POST"])
def edit(assignment_id: int) -> ResponseReturnValue:
    assignment = access.assignment(db(), instructor(), assignment_id)
    if request.method != "POST":
        return _page(assignment)
    try:
        rules = rule_form.read_rules(request.form, assignment)
        scheduling.check_rules(rules)
    except InputError as error:
        return _page(assignment, error.text), 422
    lines = in_words(terms_of(assignment, None, rules))
    if question := _confirmation(assignment, Trial(rules), lines):
        return question
    scheduling.set_rules(db(), assignment, instructor(), rules)
    notify(_("The changes are saved."))
    return see("assignments.show", assignment_id=assignment_id)


@blueprint.post("/extensions")
def extend(assignment_id: int) -> ResponseReturnValue:
    assignment = access.assignment(db(), instructor(), assignment_id)
    try:
        extension = _extension(assignment)
        scheduling.check_extension(assignment, extension)
    except InputError as error:
        return _page(assignment, error.text), 422
    trial = Trial(extensions=[*scheduling.other_than(assignment, extension), extension])
    line = _("A new extension: {what}.", what=scheduling.allowance(assignment, extension))
    if question := _confirmation(assignment, trial, [line]):
        return question
    scheduling.grant(db(), assignment, instructor(), extension)
    notify(_("The extension is granted."))
    return see(".edit", assignment_id=assignment_id)


@blueprint.post("/extensions/<int:extension_id>/withdraw")
def withdraw(assignment_id: int, extension_id: int) -> ResponseReturnValue:
    assignment = access.assignment(db(), instructor(), assignment_id)
    extension = access.extension_in(db(), assignment, extension_id)
    trial = Trial(extensions=scheduling.other_than(assignment, extension))
    line = _("Withdrawing the extension for {whom}.", whom=scheduling.holder(extension))
    if question := _confirmation(assignment, trial, [line]):
        return question
    scheduling.withdraw(db(), assignment, instructor(), extension)
    notify(_("The extension is withdrawn."))
    return see(".edit", assignment_id=assignment_id)


def _confirmation(assignment: Assignment, trial: Trial, lines: list[Text]) -> str | None:
    """The page of who would gain or lose, unless nobody would or it has been seen."""
    if "confirmed" in request.form:
        return None
    comparison = comparisons.compare(db(), assignment, trial)
    if not comparison.shifts:
        return None
    return render_template(
        "rules/confirm.html", assignment=assignment, comparison=comparison, lines=lines
    )


def _extension(assignment: Assignment) -> Extension:
    listed, whom = students.class_list(db(), assignment.course), request.form.get("whom")
    group = next((s.group for s in listed if s.group and whom == f"group:{s.group}"), None)
    student_id = next((s.id for s in listed if whom == f"student:{s.id}"), None)
    if not group and not student_id:
        raise InputError(_("Choose a student or a group."))
    return Extension(
        group=group,
        student_id=student_id,
        deadline_at=rule_form.read_time(
            request.form, "until", ZoneInfo(assignment.course.time_zone)
        ),
        extra_attempts=rule_form.read_whole_number(request.form, "extra_attempts"),
    )


def _recipients(listed: list[Student]) -> list[tuple[Text, Mapping[str, str]]]:
    by_name = sorted(listed, key=lambda student: folded(student.name))
    people = {
        f"student:{s.id}": " · ".join(filter(None, (s.name, s.group, s.institution_id)))
        for s in by_name
    }
    groups = {f"group:{group}": group for group in students.groups_of(listed)}
    return [(_("Groups"), groups), (_("Students"), people)]


def _page(assignment: Assignment, error: Text | None = None) -> str:
    return render_template(
        "rules/form.html",
        assignment=assignment,
        error=error,
        values=rule_form.fields_of(assignment) | request.form.to_dict(),
        labels=rule_form.LABELS,
        start_of_day=rule_form.START_OF_DAY,
        end_of_day=rule_form.END_OF_DAY,
        most_attempts=assignments.MOST_ATTEMPTS,
        recipients=_recipients(students.class_list(db(), assignment.course)),
        solutions_shown=terms_of(assignment, None).shows_solutions(),
        holder=scheduling.holder,
        allowance=scheduling.allowance,
    )
