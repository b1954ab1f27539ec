"""The tables. A change here needs a migration in `stoika/classroom/migrations/versions`."""

from stoika.classroom.models.background import Heartbeat, Job, JobKind, JobState
from stoika.classroom.models.base import Base, now
from stoika.classroom.models.coursework import (
    AssignedProblem,
    Assignment,
    Counting,
    Extension,
    FeedbackTime,
    IssuedVariant,
    Mark,
    Submission,
    SubmissionState,
)
from stoika.classroom.models.drafts import Draft
from stoika.classroom.models.people import (
    Course,
    Instructor,
    Invitation,
    Membership,
    SetupLink,
    Student,
)
from stoika.classroom.models.practice import PracticeVariant

__all__ = [
    "AssignedProblem",
    "Assignment",
    "Base",
    "Counting",
    "Course",
    "Draft",
    "Extension",
    "FeedbackTime",
    "Heartbeat",
    "Instructor",
    "Invitation",
    "IssuedVariant",
    "Job",
    "JobKind",
    "JobState",
    "Mark",
    "Membership",
    "PracticeVariant",
    "SetupLink",
    "Student",
    "Submission",
    "SubmissionState",
    "now",
]
