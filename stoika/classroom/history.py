"""A course's history: each act of an instructor that can change a mark or someone's data."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from stoika.classroom.models import Act, Course, Instructor, Student
from stoika.phrases import Text

PAGE = 100


def record(
    session: Session,
    course: Course,
    instructor: Instructor,
    what: Text,
    student: Student | None = None,
) -> None:
    """Call it inside the act's own `writing`, so that both are stored or neither.

    A line that names a student passes them as `student`, and is removed with them.
    """
    session.add(
        Act(
            course_id=course.id,
            student_id=student.id if student else None,
            author=instructor.name,
            stored=what.to_dict(),
        )
    )


def acts_of(session: Session, course: Course, before: int | None = None) -> list[Act]:
    """A page of the history, newest first. `before` is the id of the last act already seen."""
    query = select(Act).filter_by(course_id=course.id).order_by(Act.id.desc()).limit(PAGE)
    return list(session.scalars(query.where(Act.id < before) if before else query))
