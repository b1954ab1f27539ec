"""Taking in a student's answers. `marks` marks them later."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import datetime

from sqlalchemy import bindparam, insert, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session, make_transient_to_detached
from sqlalchemy.orm.attributes import set_committed_value

from stoika.classroom.coursework.rules import Terms, terms_of
from stoika.classroom.database import Gone, write_alone, writing
from stoika.classroom.marking.summaries import lock_variants
from stoika.classroom.models import Course, IssuedVariant, Submission, now
from stoika.classroom.tokens import digest
from stoika.classroom.working.attachments import working_of
from stoika.generator.engine.diagrams.step_names import with_far_sides
from stoika.generator.engine.variant import Variant
from stoika.grader.reading import read_entry
from stoika.phrases import InputError, Language, Text, _

FREE_RETURNS = 20
"""How often a student may go back to earlier values before that uses attempts."""

_GIVEN = {
    column.name: bindparam(column.name, type_=column.type)
    for column in Submission.__table__.columns
    if not column.primary_key
}
# It waits for whoever holds the variant, and fails if its number has been taken meanwhile.
_ADD = insert(Submission).from_select(
    list(_GIVEN),
    select(*_GIVEN.values())
    .where(IssuedVariant.id == _GIVEN["issued_variant_id"])
    .with_for_update(key_share=True),
)
_SETTLED = (
    select(Submission)
    .where(Submission.id == bindparam("id"), Submission.state != "waiting")
    .execution_options(populate_existing=True)
)


class UnreadableAnswers(InputError):
    """Some entries could not be read. `hints` says why, by step."""

    def __init__(self, hints: dict[str, Text]) -> None:
        super().__init__(
            _("Some answers could not be read. Correct them and send again: no attempt was used.")
        )
        self.hints = hints


class MostlyBlank(InputError):
    """The answers would use an attempt, and the student has yet to say that they mean it."""

    def __init__(self, answered: int, asked: int) -> None:
        super().__init__(
            _(
                "Steps answered: {answered} of {asked}. Blank steps earn nothing, and sending uses "
                "an attempt. Fill in more, or send anyway. Your draft is saved.",
                answered=answered,
                asked=asked,
            )
        )


def submit(
    session: Session,
    issued: IssuedVariant,
    answers: Mapping[str, str],
    language: Language,
    received_at: datetime | None = None,
    ask_if_blank: bool = False,
) -> Submission:
    """Store an attempt, given as typed text by step name. Queue it for marking afterwards.

    A repeat of the same values uses no attempt, and returns the earlier submission; where the last
    attempt counts, going back to earlier values is stored anew, so that they count again. Nothing
    is stored if an entry is unreadable (UnreadableAnswers), all are blank or answers are closed
    (InputError), nor without a required working. With `ask_if_blank`, more blanks than answers
    raise MostlyBlank. Every date is compared with `received_at`, by default the present.
    """
    received_at = received_at or now()
    names = [step.name for step in issued.variant.asked]
    typed = {name: answers[name] for name in names if answers.get(name, "").strip()}
    fingerprint = _fingerprint(issued.variant, typed, language)
    terms = terms_for(issued)

    def take() -> Submission:
        if repeated := _repeated(issued, terms, fingerprint):
            return repeated
        if reason := why_closed(issued, terms, received_at):
            raise InputError(reason)
        if terms.requires_working and not working_of(session, issued).is_shown:
            raise InputError(
                _("Attach your working below, then send the answers again. No attempt was used.")
            )
        if ask_if_blank and 2 * (answered := len(with_far_sides(typed, names))) < len(names):
            raise MostlyBlank(answered, len(names))
        return _add(session, issued, typed, language, fingerprint, received_at)

    if not terms.requires_working:
        # The attempts already read decide, unless another has come since.
        with suppress(IntegrityError):
            return take()
    with writing(session):
        if not lock_variants(session, [issued.id]):
            raise Gone
        session.expire(issued, ["submissions"])
        return take()


def _add(
    session: Session,
    issued: IssuedVariant,
    answers: dict[str, str],
    language: Language,
    fingerprint: str,
    received_at: datetime,
) -> Submission:
    earlier = issued.submissions
    columns = {
        "issued_variant_id": issued.id,
        "number": max((attempt.number for attempt in earlier), default=0) + 1,
        "on_paper": False,
        "simulated": False,
        "answers": answers,
        "language": language,
        "fingerprint": fingerprint,
        "received_at": received_at,
        "state": "waiting",
        "queued_at": now(),
    }
    if not (new_id := write_alone(session, _ADD, columns)):
        raise Gone
    submission = Submission(id=new_id, **columns)
    make_transient_to_detached(submission)
    session.add(submission)
    set_committed_value(issued, "submissions", [*earlier, submission])
    return submission


def is_settled(session: Session, submission: Submission) -> bool:
    """Whether a worker has dealt with it. If so, it now has its new state and its mark."""
    return session.scalar(_SETTLED, {"id": submission.id}) is not None


def terms_for(issued: IssuedVariant) -> Terms:
    return terms_of(issued.assigned_problem.assignment, issued.student)


def own_attempts(issued: IssuedVariant) -> list[Submission]:
    """Those that the student sent on the site."""
    return [submission for submission in issued.submissions if not submission.on_paper]


def attempts_left(issued: IssuedVariant, terms: Terms) -> int:
    """A submission that the grader failed on is not the student's fault, and is not counted."""
    sent = [attempt.fingerprint for attempt in own_attempts(issued) if attempt.state != "set_aside"]
    return max(0, terms.attempts_limit - max(len(set(sent)), len(sent) - FREE_RETURNS))


def why_closed(issued: IssuedVariant, terms: Terms, moment: datetime | None = None) -> Text | None:
    """Why no answers are taken for this variant; None while they are."""
    if reason := why_out_of_time(issued.student.course, terms, moment):
        return reason
    if not attempts_left(issued, terms):
        return _("You have used all your attempts at this problem.")
    return None


def why_out_of_time(course: Course, terms: Terms, moment: datetime | None = None) -> Text | None:
    if not terms.opened(moment):
        return _("This assignment is not open yet")
    if terms.shows_solutions(moment):
        return _("The solutions are out, so answers are no longer taken.")
    if course.archived_at:
        return _("This course is archived, so answers are no longer taken.")
    if terms.closed(moment):
        return _("The time is over, so answers are no longer taken.")
    return None


def check_readable(variant: Variant, answers: Mapping[str, str], language: Language) -> None:
    """Refuse the answers that `submit` would refuse for their own sake."""
    typed = {step.name: answers.get(step.name, "") for step in variant.asked}
    _fingerprint(variant, {name: text for name, text in typed.items() if text.strip()}, language)


def _repeated(issued: IssuedVariant, terms: Terms, fingerprint: str) -> Submission | None:
    same = [attempt for attempt in own_attempts(issued) if attempt.fingerprint == fingerprint]
    if not same:
        return None
    displaced = terms.counting == "last" and any(
        later.number > same[-1].number and later.state != "set_aside"
        for later in issued.submissions
    )
    return None if displaced and same[-1].state != "set_aside" else same[-1]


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
