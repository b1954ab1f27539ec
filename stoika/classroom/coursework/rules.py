"""An assignment's rules, and the terms that they come to for one student.

Nothing here is stored with a mark: a penalty is applied on reading, so a changed deadline needs
no new marking.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from datetime import UTC, datetime, timedelta
from typing import Self
from zoneinfo import ZoneInfo

from stoika.classroom.models import Assignment, Counting, Extension, FeedbackTime, Student, now

DEFAULT_ATTEMPTS = 3


@dataclass(frozen=True)
class Rules:
    """The columns of `Assignment` that have these names, as a value that can be tried out."""

    opens_at: datetime | None = None
    deadline_at: datetime | None = None
    late_days: int | None = 0
    late_penalty: int = 0
    penalty_is_daily: bool = False
    attempts_limit: int = DEFAULT_ATTEMPTS
    counting: Counting = "best"
    feedback_time: FeedbackTime = "at_once"
    solutions_on_closing: bool = False
    requires_working: bool = False

    @classmethod
    def of(cls, assignment: Assignment) -> Self:
        return cls(**{field.name: getattr(assignment, field.name) for field in fields(cls)})


@dataclass(frozen=True)
class Terms:
    """What applies to one student. A time of None is not set, or not set yet."""

    zone: ZoneInfo
    opens_at: datetime | None
    deadline_at: datetime | None
    """The last moment that is on time."""
    late_until: datetime | None
    """The last moment that earns anything."""
    closes_at: datetime | None
    """The last moment at which answers are taken: `late_until`, or an earlier release."""
    late_penalty: int
    penalty_is_daily: bool
    attempts_limit: int
    counting: Counting
    feedback_time: FeedbackTime
    solutions_at: datetime | None
    """Never before `closes_at`."""
    extended: bool
    requires_working: bool

    def opened(self, moment: datetime | None = None) -> bool:
        return self.opens_at is None or self.opens_at <= (moment or now())

    def late(self, moment: datetime | None = None) -> bool:
        return _past(self.deadline_at, moment)

    def closed(self, moment: datetime | None = None) -> bool:
        return _past(self.closes_at, moment)

    def due(self) -> bool:
        """Whether work that is still missing counts in the mean so far."""
        return self.opened() and (self.late() or self.closed())

    def shows_solutions(self, moment: datetime | None = None) -> bool:
        return _past(self.solutions_at, moment)

    def shows_marks(self, moment: datetime | None = None) -> bool:
        """Until this is true, the student sees no verdict, score or total."""
        return (
            self.feedback_time == "at_once"
            or (self.feedback_time == "after_deadline" and self.late(moment))
            or self.shows_solutions(moment)
        )

    def penalty(self, received_at: datetime | None) -> int:
        """The percentage that is lost. Paper, with no time of receipt, loses none."""
        if received_at is None or self.deadline_at is None or received_at <= self.deadline_at:
            return 0
        if _past(self.late_until, received_at):
            return 100
        if not self.penalty_is_daily:
            return self.late_penalty
        # From below, since a day on the course's clocks can have 23 or 25 hours.
        days = max((received_at - self.deadline_at).days, 1)
        while _days_later(self.deadline_at, days, self.zone) < received_at:
            days += 1
        return min(days * self.late_penalty, 100)

    def penalised(self, score: float, received_at: datetime | None) -> float:
        return less_penalty(score, self.penalty(received_at))


Attempt = tuple[float | None, datetime | None]
"""Its score as marked, None while it has no mark; and when it came, None if it is on paper."""


def counted(terms: Terms, attempts: Iterable[Attempt]) -> tuple[float | None, bool]:
    """The score that counts among attempts given oldest first, and whether lateness changed it."""
    score = if_on_time = None
    last_counts = terms.counting == "last"
    for marked, received_at in attempts:
        if marked is None:
            continue
        penalty = terms.penalty(received_at)
        earned = less_penalty(marked, penalty)
        # An attempt that can earn nothing does not displace one that came in time.
        if score is None or earned > score or (last_counts and penalty < 100):
            score = earned
        if if_on_time is None or marked > if_on_time or last_counts:
            if_on_time = marked
    return score, score != if_on_time


def is_outdone(manual_score: float, is_floor: bool, earned: float | None) -> bool:
    """A mark won by a request must not cost the student a better attempt."""
    return is_floor and earned is not None and earned > manual_score


def less_penalty(score: float, penalty: int) -> float:
    return score * (100 - penalty) / 100 if penalty else score


def terms_of(
    assignment: Assignment,
    student: Student | None,
    rules: Rules | None = None,
    extensions: Iterable[Extension] | None = None,
) -> Terms:
    """For no student, the terms without extensions. Pass `rules` or `extensions` to try them."""
    extensions = assignment.extensions if extensions is None else extensions
    own = [extension for extension in extensions if student and extension.covers(student)]
    return _terms(assignment, rules or Rules.of(assignment), own)


def class_terms(
    assignment: Assignment,
    students: Sequence[Student],
    rules: Rules | None = None,
    extensions: Iterable[Extension] | None = None,
) -> dict[int, Terms]:
    """By student's id. It needs no query for an assignment from `assignments_of`."""
    rules = rules or Rules.of(assignment)
    granted = list(assignment.extensions if extensions is None else extensions)
    common = _terms(assignment, rules, [])
    terms = dict.fromkeys([student.id for student in students], common)
    for student in students if granted else ():
        if own := [extension for extension in granted if extension.covers(student)]:
            terms[student.id] = _terms(assignment, rules, own)
    return terms


def _terms(assignment: Assignment, rules: Rules, own: list[Extension]) -> Terms:
    """Of several extensions the most generous applies, and none takes anything away."""
    zone = ZoneInfo(assignment.course.time_zone)
    granted = [extension.deadline_at for extension in own if extension.deadline_at]
    deadline_at = rules.deadline_at and max([rules.deadline_at, *granted])
    released_at = assignment.solutions_at and max([assignment.solutions_at, *granted])
    late_until = None
    if deadline_at and rules.late_days is not None:
        late_until = _days_later(deadline_at, rules.late_days, zone)
    closes_at = min(filter(None, (late_until, released_at)), default=None)
    extra_attempts = max((extension.extra_attempts for extension in own), default=0)
    return Terms(
        zone=zone,
        opens_at=rules.opens_at,
        deadline_at=deadline_at,
        late_until=late_until,
        closes_at=closes_at,
        late_penalty=rules.late_penalty,
        penalty_is_daily=rules.penalty_is_daily,
        attempts_limit=rules.attempts_limit + extra_attempts,
        counting=rules.counting,
        feedback_time=rules.feedback_time,
        solutions_at=closes_at if rules.solutions_on_closing else released_at,
        extended=bool(own),
        requires_working=rules.requires_working,
    )


def _days_later(moment: datetime, days: int, zone: ZoneInfo) -> datetime:
    """The same time on the course's clocks; the later one if they show it twice."""
    if not days:
        return moment
    wall = moment.astimezone(zone) + timedelta(days=days)
    return max(wall.replace(fold=fold).astimezone(UTC) for fold in (0, 1))


def _past(limit: datetime | None, moment: datetime | None) -> bool:
    return limit is not None and limit < (moment or now())
