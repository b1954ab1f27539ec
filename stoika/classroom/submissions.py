"""Taking in a student's answers. `marks` marks them later."""

from collections.abc import Mapping

from sqlalchemy.orm import Session

from stoika.classroom.database import writing
from stoika.classroom.models import IssuedVariant, Submission, now
from stoika.classroom.tokens import digest
from stoika.generator.variant import Variant
from stoika.grader.reading import read_entry
from stoika.phrases import InputError, Language, Text, _


class UnreadableAnswers(InputError):
    """Some entries could not be read. `hints` says why, by step."""

    def __init__(self, hints: dict[str, Text]) -> None:
        super().__init__(
            _("Some answers could not be read. Correct them and send again: no attempt was used.")
        )
        self.hints = hints


def submit(
    session: Session, issued: IssuedVariant, answers: Mapping[str, str], language: Language
) -> Submission:
    """Store an attempt, given as typed text by step name. Queue it for marking afterwards.

    A repeat of the same values returns the earlier submission and uses no attempt. Nothing is
    stored if an entry is unreadable (UnreadableAnswers), all are blank, no attempt is left or
    the solutions are out (InputError).
    """
    received_at = now()
    names = [step.name for step in issued.variant.asked]
    typed = {name: answers[name] for name in names if answers.get(name, "").strip()}
    fingerprint = _fingerprint(issued.variant, typed, language)
    with writing(session, issued):
        session.expire(issued, ["submissions"])
        for earlier in issued.submissions:
            if earlier.fingerprint == fingerprint:
                return earlier
        session.refresh(issued.assigned_problem.assignment)
        if reason := why_closed(issued):
            raise InputError(reason)
        submission = Submission(
            issued_variant_id=issued.id,
            number=len(issued.submissions) + 1,
            answers=typed,
            language=language,
            fingerprint=fingerprint,
            received_at=received_at,
        )
        session.add(submission)
    session.expire(issued, ["submissions"])
    return submission


def attempts_left(issued: IssuedVariant) -> int:
    """A submission that the grader failed on is not the student's fault, and is not counted."""
    used = sum(submission.state != "set_aside" for submission in issued.submissions)
    return max(0, issued.assigned_problem.assignment.attempts_limit - used)


def why_closed(issued: IssuedVariant) -> Text | None:
    """Why no more answers are taken for this variant; None while they are."""
    if issued.assigned_problem.assignment.solutions_released:
        return _("The solutions are out, so answers are no longer taken.")
    if not attempts_left(issued):
        return _("You have used all your attempts at this problem.")
    return None


def _fingerprint(variant: Variant, typed: Mapping[str, str], language: Language) -> str:
    if not typed:
        raise InputError(_("Type at least one answer. No attempt was used."))
    values, hints = {}, {}
    for name, text in typed.items():
        try:
            value = read_entry(variant.steps[name], text, language)
        except InputError as error:
            hints[name] = error.text
        else:
            # Twelve figures shed the binary noise of a change of units.
            values[name] = f"{value:.12g}" if isinstance(value, float) else str(value)
    if hints:
        raise UnreadableAnswers(hints)
    return digest(repr(values))
