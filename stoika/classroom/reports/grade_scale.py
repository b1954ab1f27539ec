"""What a course prints on its grade sheet: the scale, and the lines around the table."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Self

from sqlalchemy.orm import Session

from stoika.classroom import fields, history
from stoika.classroom.database import writing
from stoika.classroom.models import Course, Instructor
from stoika.phrases import InputError, Text, _, joined, verbatim

SCALES = {
    "five_point": _("Five-point"),
    "pass_fail": _("Pass or fail"),
}
GRADES = {
    "excellent": _("5 (excellent)"),
    "good": _("4 (good)"),
    "satisfactory": _("3 (satisfactory)"),
    "passed": _("pass", context="grade"),
}
"""By the field that holds the least percentage for each."""
WORDS = {
    "institution": _("Institution and department"),
    "heading": _("Heading"),
    "examiner": _("Examiner"),
    "absent": _("For a student with no marks"),
}
GRADE_SHEET, ABSENT = _("Grade sheet"), _("no work")

_UNSATISFACTORY = _("2 (unsatisfactory)")
_FAILED = _("fail", context="grade")
_PERCENT = re.compile(r"\s*([0-9]{1,3}(?:[.,][0-9])?)\s*%?\s*")


@dataclass(frozen=True)
class GradeScale:
    """Words left as None take their usual form, in the reader's language."""

    scale: str = "five_point"
    excellent: float = 85
    good: float = 70
    satisfactory: float = 50
    passed: float = 60
    institution: str | None = None
    heading: str | None = None
    examiner: str | None = None
    absent: str | None = None

    @classmethod
    def of(cls, course: Course) -> Self:
        return cls(**(course.grade_sheet or {}))

    @property
    def thresholds(self) -> dict[Text, float]:
        """The least percentage for each grade, best first."""
        if self.scale == "pass_fail":
            return {GRADES["passed"]: self.passed, _FAILED: 0}
        names = ("excellent", "good", "satisfactory")
        return {GRADES[name]: getattr(self, name) for name in names} | {_UNSATISFACTORY: 0}

    @property
    def in_words(self) -> Text:
        parts = [
            _("{grade} from {least}%", grade=grade, least=least)
            for grade, least in self.thresholds.items()
            if least
        ]
        return joined(parts, "; ")

    def grade(self, percent: float | None) -> Text:
        """For the percentage as it is shown: one that equals a threshold reaches it."""
        if percent is None:
            return verbatim("{words}", words=self.absent or ABSENT)
        return next(grade for grade, least in self.thresholds.items() if percent >= least)


def read_scale(typed: Mapping[str, str]) -> GradeScale:
    if typed.get("scale") not in SCALES:
        raise InputError(_("Choose a scale."))
    least = {name: _threshold(typed.get(name, ""), grade) for name, grade in GRADES.items()}
    if not least["excellent"] > least["good"] > least["satisfactory"]:
        raise InputError(_("A 5 must need more than a 4, and a 4 more than a 3."))
    words = {name: fields.optional(typed.get(name), label) for name, label in WORDS.items()}
    return GradeScale(typed["scale"], **least, **words)  # type: ignore[arg-type]


def save_scale(session: Session, course: Course, instructor: Instructor, new: GradeScale) -> None:
    with writing(session, course):
        if new.thresholds != GradeScale.of(course).thresholds:
            what = _("The grade scale is now: {scale}.", scale=new.in_words)
            history.record(session, course, instructor, what)
        course.grade_sheet = asdict(new)


def _threshold(text: str, grade: Text) -> float:
    found = _PERCENT.fullmatch(text)
    if found and 0 < (percent := float(found[1].replace(",", "."))) <= 100:
        return percent
    raise InputError(
        _(
            "{grade}: give a percentage above 0 and up to 100, with one decimal at most.",
            grade=grade,
        )
    )
