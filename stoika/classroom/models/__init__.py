"""The tables. A change here needs a migration in `stoika/classroom/migrations/versions`."""

from stoika.classroom.models.background import Heartbeat, Job, JobKind, JobState
from stoika.classroom.models.base import Base, now
from stoika.classroom.models.coursework import (
    AssignedProblem,
    Assignment,
    IssuedVariant,
    Mark,
    Submission,
    SubmissionState,
)
from stoika.classroom.models.people import Course, Instructor, Membership, SetupLink, Student
from stoika.classroom.models.practice import PracticeVariant

__all__ = [
    "AssignedProblem",
    "Assignment",
    "Base",
    "Course",
    "Heartbeat",
    "Instructor",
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
