"""The tables. A change here needs a migration in `stoika/classroom/migrations/versions`."""

from stoika.classroom.models.background import (
    Chunk,
    Fault,
    Heartbeat,
    Job,
    JobKind,
    JobPiece,
    JobState,
    PrintKind,
    ProposedMark,
)
from stoika.classroom.models.base import Base, now
from stoika.classroom.models.corrections import Act, Excusal, Override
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
from stoika.classroom.models.lti import (
    LtiAccount,
    LtiContext,
    LtiLaunch,
    LtiLineItem,
    LtiLink,
    LtiMember,
    LtiRegistration,
    LtiScore,
    LtiTeacher,
)
from stoika.classroom.models.mail import Letter, LetterState
from stoika.classroom.models.mark_requests import MarkRequest
from stoika.classroom.models.people import (
    Assistantship,
    Course,
    Instructor,
    Invitation,
    Membership,
    SetupLink,
    Student,
)
from stoika.classroom.models.practice import PracticeVariant
from stoika.classroom.models.scans import PrintedPage, ScannedAnswer, ScanPiece, StrayPage
from stoika.classroom.models.site import MetricCount, RateCount, SiteSetting
from stoika.classroom.models.summaries import MarkSummary
from stoika.classroom.models.working import Decision, Review, WorkingPage

__all__ = [
    "Act",
    "AssignedProblem",
    "Assignment",
    "Assistantship",
    "Base",
    "Chunk",
    "Counting",
    "Course",
    "Decision",
    "Draft",
    "Excusal",
    "Extension",
    "Fault",
    "FeedbackTime",
    "Heartbeat",
    "Instructor",
    "Invitation",
    "IssuedVariant",
    "Job",
    "JobKind",
    "JobPiece",
    "JobState",
    "Letter",
    "LetterState",
    "LtiAccount",
    "LtiContext",
    "LtiLaunch",
    "LtiLineItem",
    "LtiLink",
    "LtiMember",
    "LtiRegistration",
    "LtiScore",
    "LtiTeacher",
    "Mark",
    "MarkRequest",
    "MarkSummary",
    "Membership",
    "MetricCount",
    "Override",
    "PracticeVariant",
    "PrintKind",
    "PrintedPage",
    "ProposedMark",
    "RateCount",
    "Review",
    "ScanPiece",
    "ScannedAnswer",
    "SetupLink",
    "SiteSetting",
    "StrayPage",
    "Student",
    "Submission",
    "SubmissionState",
    "WorkingPage",
    "now",
]
