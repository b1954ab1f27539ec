"""Marks one attempt at one variant."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache, partial

from stoika.generator.engine.diagrams.step_names import with_far_sides
from stoika.generator.engine.house_style import HouseStyle
from stoika.generator.engine.questions import Slip
from stoika.generator.engine.variant import WIDEST_BAND, Variant
from stoika.generator.registry import get_problem, is_built_in
from stoika.grader.bands import band, within
from stoika.grader.copying import LEAST_TELLING_MATCHES, Classmates
from stoika.grader.diagnosis import kinds
from stoika.grader.diagnosis.evidence import Answer, answer_of
from stoika.grader.diagnosis.search import Search
from stoika.grader.diagnosis.trivial_values import deny_unearned
from stoika.grader.drawings import judge_with_drawings
from stoika.grader.following import CORRECT, Finding, Following, Line, Readings
from stoika.grader.reading import read_entry
from stoika.grader.result import Result, StepResult
from stoika.phrases import LANGUAGES, InputError, Language, _, joined
from stoika.runtime.time_limit import time_limit

EDITION = 2
"""Raise it when the same answers come to get other marks: a regrade then marks them afresh."""
PLUG_IN_SECONDS = 10
_BEYOND_DRIFT = 0.25
_FULL_CREDIT = {language: StepResult("correct", 1, language=language) for language in LANGUAGES}
_CARRIED = _("This follows from your own earlier value, which is wrong.")
_REPEATED = _("The same mistake as above. It is charged only once.")


def _read(
    variant: Variant, answers: Mapping[str, object], language: Language
) -> tuple[dict[str, float | str], dict[str, Finding]]:
    readings, findings = {}, {}
    answers = with_far_sides(answers, variant.steps)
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
    if isinstance(typed, str) or isinstance(key := step.value, str):
        return typed == step.value
    if step.kind == "size":
        return math.isclose(typed, key)
    return within(typed, key, band(step, variant.marking.tolerance, key))


def _is_far_off(variant: Variant, name: str, typed: float | str) -> bool:
    """Whether no drift of answers that are each within their band could lead to this number."""
    step = variant.steps[name]
    if step.kind != "number" or not step.value or variant.marking.tolerance > WIDEST_BAND:
        return False
    return abs(float(typed) / float(step.value) - 1) > _BEYOND_DRIFT


def _judge_in_time(variant: Variant, readings: Readings) -> dict[str, Finding]:
    try:
        with time_limit(PLUG_IN_SECONDS):
            return _judge(variant, readings)
    except TimeoutError as error:
        raise InputError(
            _("The problem “{problem}” takes too long over these answers.", problem=variant.problem)
        ) from error


def _judge_by_either_method(variant: Variant, readings: Readings) -> dict[str, Finding]:
    """If the problem has been corrected since, by whichever method serves the student better."""
    if not is_built_in(variant.problem):
        return _judge_in_time(variant, readings)
    problem = get_problem(variant.problem)
    is_old = variant.version != problem.version
    if not (is_old and (earlier := problem.as_issued(variant.givens, variant.version))):
        return _judge(variant, readings)
    as_issued = _judge(replace(variant, givens=earlier, version=problem.version), readings)
    if earlier == variant.givens:
        return as_issued

    def earned(found: dict[str, Finding]) -> float:
        credits = variant.marking.credits
        return sum(variant.steps[n].points * credits.get(f.verdict, 0) for n, f in found.items())

    return max(as_issued, _judge(variant, readings), key=earned)


def _judge(variant: Variant, readings: Readings) -> dict[str, Finding]:
    missed = [name for name, typed in readings.items() if not _at_key(variant, name, typed)]
    findings = dict.fromkeys(readings, CORRECT)
    if not missed:
        return findings
    for name in missed:
        del findings[name]
    problem = get_problem(variant.problem)
    givens, is_current = problem.givens.read(variant.givens), variant.version == problem.version

    def follow(typed: Readings, found: dict[str, Finding], carrying: bool) -> list[Line]:
        sheet = Following(
            variant, givens.units, typed, found, carrying=carrying, key_is_current=is_current
        )
        problem.work(sheet, givens)
        # Questions refer to their sheet, so left on it they would wait for the garbage collector.
        lines, sheet.lines = sheet.lines, []
        return lines

    # A working that has been corrected since can be right, however far from the stored key.
    may_have_changed = not is_current or not is_built_in(problem.id)
    # Up to the first miss the two runs are alike, so for a lone one the second will do.
    is_lone = len(missed) == 1 and not variant.steps[missed[0]].is_designed
    if not is_lone and (
        may_have_changed or not all(_is_far_off(variant, name, readings[name]) for name in missed)
    ):
        # The key's own choice is judged again: after a different earlier one, it may not serve.
        findings = {name: CORRECT for name in findings if variant.steps[name].kind == "number"}
        follow(readings, findings, carrying=False)
        if all(finding.verdict == "correct" for finding in findings.values()):
            return findings

    def with_the_key() -> list[Answer]:
        key = {name: variant.steps[name].value for name in readings}
        lines = follow(key, dict.fromkeys(key, CORRECT), carrying=False)
        return [answer_of(line, variant.marking.tolerance) for line in lines]

    lines = follow(readings, findings, carrying=True)
    search = Search(variant, lines, findings, vars(givens).values())
    search.run()
    deny_unearned(search.answers, findings, with_the_key)
    style = problem.style(givens)
    return {name: _in_style(finding, style) for name, finding in findings.items()}


def _in_style(finding: Finding, style: HouseStyle) -> Finding:
    if not (finding.slip or finding.feedback):
        return finding
    slip = finding.slip and Slip(finding.slip.id, style.set(finding.slip.message))
    return Finding(finding.verdict, style.set(finding.feedback), slip)


def _deny_copied(
    variant: Variant, readings: Readings, findings: dict[str, Finding], classmates: Classmates
) -> str | None:
    slips = [finding.slip for finding in findings.values() if finding.verdict == "wrong"]
    # Listed slips may land near anyone's key. Misread data is what a copied key looks like.
    if all(slip and slip.id not in kinds.TITLES for slip in slips):
        return None
    numbers = {
        name: typed
        for name, typed in readings.items()
        if isinstance(typed, float) and variant.steps[name].kind != "deflection"
    }
    missed = {name for name in numbers if findings[name].verdict != "correct"}
    if len(missed) < LEAST_TELLING_MATCHES:
        return None
    if not (found := classmates.resemblance(variant, numbers, missed)):
        return None
    classmate, copied = found
    for name, finding in findings.items():
        # Sections and verdicts that follow from copied numbers are no more the student's own.
        is_denied = finding.verdict == "carried" and (name in copied or name not in numbers)
        findings[name] = Finding("wrong") if is_denied else finding._replace(slip=None)
    return classmate


@lru_cache(maxsize=64, typed=True)
def _carried(credit: float, language: Language) -> StepResult:
    return StepResult("carried", credit, _CARRIED, None, language)


def _step_result(finding: Finding, credit: float, language: Language) -> StepResult:
    if finding.verdict == "correct":
        return _FULL_CREDIT[language]
    if finding.verdict == "carried":
        if finding.slip:
            return StepResult("carried", credit, _REPEATED, finding.slip.id, language)
        return _carried(credit, language)
    if finding.slip is None:
        return StepResult(finding.verdict, credit, finding.feedback, None, language)
    message = finding.slip.message
    feedback = joined([finding.feedback, message], " ") if finding.feedback else message
    return StepResult(finding.verdict, credit, feedback, finding.slip.id, language)


def grade(
    variant: Variant,
    answers: Mapping[str, object],
    language: Language = "en",
    classmates: Classmates | None = None,
) -> Result:
    """Answers to steps that this variant does not ask are ignored."""
    readings, findings = _read(variant, answers, language)
    findings |= judge_with_drawings(variant, readings, partial(_judge_by_either_method, variant))
    resembles = _deny_copied(variant, readings, findings, classmates) if classmates else None
    credits, steps, points, earned = variant.marking.credits, {}, [], []
    for step in variant.asked:
        finding = findings[step.name]
        credit = credits.get(finding.verdict, 0)
        steps[step.name] = _step_result(finding, credit, language)
        points.append(step.points)
        earned.append(step.points * credit)
    return Result(math.fsum(earned) / math.fsum(points), steps, resembles)
