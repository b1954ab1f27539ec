"""A small course to try Stoika on, with made-up students."""

from dataclasses import dataclass, field

from sqlalchemy.orm import Session

from stoika.classroom import assignments, courses, instructors, issuing, students
from stoika.classroom.files.roster import RosterEntry
from stoika.classroom.instructors import DEMO_EMAIL
from stoika.classroom.models import Course, Instructor
from stoika.classroom.tokens import new_code
from stoika.phrases import Language, _

PROBLEMS = ("truss-members", "battened-column", "beam-column", "arch")
NAMES = {
    "en": ("Adams, Olivia", "Brown, Noah", "Chen, Mei", "Diaz, Mateo", "Evans, Grace"),
    "ru": ("Алексеева Анна", "Борисов Илья", "Волкова Мария", "Гарипов Тимур", "Демидов Пётр"),
}
GROUP = {"en": "CE-21", "ru": "ПГС-21"}


@dataclass(frozen=True)
class DemoSignIns:
    email: str
    password: str = field(repr=False)
    codes: list[students.AccessCode]


def prepare_demo(session: Session, language: Language) -> DemoSignIns:
    """Make whatever the demo still lacks, and new sign-ins: the old ones are stored as hashes.

    Work done in the demo is kept, and so are the codes of students added to it by hand.
    """
    password = new_code().lower()
    instructor = _instructor(session, password, language)
    course = _course(session, instructor, language)
    roster = _roster(language)
    if not students.class_list(session, course):
        students.enrol(session, course, roster)
    if not assignments.assignments_of(session, course, issued_only=True):
        _issue_assignment(session, course)
    ids = {entry.id for entry in roster}
    made_up = [s for s in students.class_list(session, course) if s.institution_id in ids]
    return DemoSignIns(DEMO_EMAIL, password, students.reset_codes(session, made_up))


def _instructor(session: Session, password: str, language: Language) -> Instructor:
    if instructor := instructors.find_instructor(session, DEMO_EMAIL):
        instructors.set_password(session, instructor, password)
        return instructor
    name = _("Demo instructor").plain(language)
    return instructors.create_instructor(session, name, DEMO_EMAIL, password)


def _course(session: Session, instructor: Instructor, language: Language) -> Course:
    if taught := courses.courses_of(session, instructor):
        return taught[-1]
    title = _("Strength of materials (demo)").plain(language)
    return courses.create_course(session, instructor, title, language)


def _roster(language: Language) -> list[RosterEntry]:
    return [
        RosterEntry(name, f"demo-{number}", None, GROUP[language], {})
        for number, name in enumerate(NAMES[language], 1)
    ]


def _issue_assignment(session: Session, course: Course) -> None:
    title = _("Stability of compressed members").plain(course.language)
    drafts = [a for a in assignments.assignments_of(session, course) if a.title == title]
    if not drafts:
        drafts = [
            assignments.create_assignment(session, course, title, [(p, {}) for p in PROBLEMS])
        ]
    issuing.issue(session, drafts[0])
