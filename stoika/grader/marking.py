"""Marks one attempt at one variant."""

import math
from collections.abc import Mapping

from stoika.generator.problems import get_problem
from stoika.generator.variant import Variant
from stoika.grader.bands import band, within
from stoika.grader.copying import ClassKeys
from stoika.grader.following import Finding, Following, Readings
from stoika.grader.reading import read_entry
from stoika.grader.result import Result, StepResult
from stoika.phrases import InputError, Language, _, joined

_CARRIED = _("This follows from your own earlier value, which is wrong.")


def _read(
    variant: Variant, answers: Mapping[str, object], language: Language
) -> tuple[dict[str, float | str], dict[str, Finding]]:
    readings, findings = {}, {}
    for step in variant.asked:
        answer = answers.get(step.name)
        text = "" if answer is None else str(answer)
        if not text.strip():
            findings[step.name] = Finding("blank")
            continue
        try:
            readings[step.name] = read_entry(step, text, language)
        except InputError as error:
            findings[step.name] = Finding("unreadable", error.text)
    return readings, findings


def _at_key(variant: Variant, name: str, typed: float | str) -> bool:
    step = variant.steps[name]
    if isinstance(typed, str) or isinstance(step.value, str):
        return typed == step.value
    if step.kind == "size":
        return math.isclose(typed, step.value)
    return within(typed, step.value, band(step, variant.marking.tolerance, step.value))


def _judge(variant: Variant, readings: Readings) -> dict[str, Finding]:
    at_key = [name for name, typed in readings.items() if _at_key(variant, name, typed)]
    if len(at_key) == len(readings):
        return {name: Finding("correct") for name in readings}
    # The key's own choice is judged again: after a different earlier one, it may not serve.
    findings = {name: Finding("correct") for name in at_key if variant.steps[name].kind == "number"}
    problem = get_problem(variant.problem)
    givens = problem.givens.read(variant.givens)
    problem.work(Following(variant, givens.units, readings, findings, carrying=False), givens)
    if sum(finding.verdict != "correct" for finding in findings.values()) > 1:
        problem.work(Following(variant, givens.units, readings, findings, carrying=True), givens)
    return findings


def _deny_copied(
    variant: Variant, readings: Readings, findings: dict[str, Finding], classmates: ClassKeys
) -> str | None:
    numbers = {name: typed for name, typed in readings.items() if isinstance(typed, float)}
    missed = {name for name in numbers if findings[name].verdict != "correct"}
    if not (found := classmates.resemblance(variant, numbers, missed)):
        return None
    classmate, copied = found
    for name, finding in findings.items():
        # Sections and verdicts that follow from copied numbers are no more the student's own.
        if finding.verdict == "carried" and (name in copied or name not in numbers):
            findings[name] = Finding("wrong")
    return classmate


def _step_result(finding: Finding, credit: float, language: Language) -> StepResult:
    if finding.verdict == "carried":
        return StepResult("carried", credit, _CARRIED, None, language)
    if finding.slip is None:
        return StepResult(finding.verdict, credit, finding.feedback, None, language)
    message = finding.slip.message
    feedback = joined([finding.feedback, message], " ") if finding.feedback else message
    return StepResult(finding.verdict, credit, feedback, finding.slip.id, language)


def grade(
    variant: Variant,
    answers: Mapping[str, object],
    language: Language = "en",
    classmates: ClassKeys | None = None,
) -> Result:
    """Answers to steps that this variant does not ask are ignored."""
    readings, findings = _read(variant, answers, language)
    findings |= _judge(variant, readings)
    resembles = _deny_copied(variant, readings, findings, classmates) if classmates else None
    marking, asked = variant.marking, variant.asked
    credits = {"correct": 1, "carried": marking.carried_credit, "partial": marking.partial_credit}
    steps = {
        step.name: _step_result(
            findings[step.name], credits.get(findings[step.name].verdict, 0), language
        )
        for step in asked
    }
    earned = math.fsum(step.points * steps[step.name].credit for step in asked)
    return Result(earned / math.fsum(step.points for step in asked), steps, resembles)
