"""Every route of the URL map, tried by people who have no business there."""

import re

import pytest

from stoika.classroom.background import jobs
from stoika.classroom.coursework import assignments, exemptions, practice, scheduling
from stoika.classroom.lti import registrations
from stoika.classroom.marking import mark_requests
from stoika.classroom.models import Base, Extension
from stoika.classroom.people import assistants, colleagues, courses
from stoika.classroom.working import attachments
from tests.support import photos
from tests.support.site import Course, words
from tests.webapp.scans.forms import assigned_by_hand

PUBLIC = {
    "static",
    "metrics",
    "site.health",
    "site.choose_language",
    "site.document_stylesheet",
    "sign_in.with_code",
    "sign_in.with_password",
    "sign_in.setup",
    "sign_in.sign_out",
    "colleagues.join",
    "mail.forgotten_password",
    "mail.new_password",
    "lti_launches.public_keys",
    "lti_launches.register",
    "lti_launches.login",
    "lti_launches.launch",
    "lti_launches.enter",
    "catalogue.index",
    "catalogue.sheet",
    "catalogue.sheet_pdf",
    "catalogue.picture",
}
FOR_ANYONE_SIGNED_IN = {"catalogue.solution", "catalogue.solution_pdf", "practice.start"}
FOR_STUDENTS = ("homework.", "attaching.", "asking.", "crops.own", "practice.", "catalogue.")
OWN_PAGES = {
    "instructor": {
        "address.edit",
        "courses.index",
        "courses.new",
        "sign_in.change_password",
        "lti.index",
        "answering.index",
    },
    "assistant": {"answering.index", "courses.index", "sign_in.change_password"},
    "student": {"homework.index"},
}

FOR_ASSISTANTS = {
    "courses.show",
    "class_lists.show",
    "assignments.show",
    "homework.assignment",
    "student_view.problem",
    "student_view.readings",
    "marks.of_course",
    "marks.of_assignment",
    "marks.insights",
    "marks.of_student",
    "marks.variant",
    "exports.spreadsheet",
    "exports.grade_sheet",
    "corrections.manual_mark",
    "typed_paper.index",
    "typed_paper.form",
    "typed_paper.readings",
    "typed_paper.withdraw",
    "jobs.start_printing",
    "reviewing.index",
    "reviewing.review",
    "reviewing.picture",
    "crops.students",
    "answering.of_course",
    "answering.answer",
}
"""The fixture's job is for the whole class, so its pages are not among them."""


@pytest.fixture
def routes(app, course, session):
    """Each guarded (endpoint, method, address), for rows that are open to their owners."""
    field, step = course.first_number()
    course.as_student().send(course.problem_url, course.right_answers() | {field: ""})
    course.mark_queued()
    attachments.attach(session, course.issued(), [photos.page()])
    mark_requests.ask(session, course.issued().submissions[0], step.name, "Why?")
    assignments.release_solutions(session, course.assignment)
    job = jobs.request_print(session, course.assignment, "key", "http://localhost")
    jobs.run_job(session, job.id, "worker")
    extension = Extension(group="G-1", extra_attempts=1)
    scheduling.grant(session, course.assignment, course.instructor, extension)
    colleagues.invite(session, course.row, course.instructor)
    course.add_assistant()
    course.students[0].lms_ids = {"moodle:ID number": "007"}
    session.commit()
    scanned = assigned_by_hand(course.session, course.issued(), course.instructor)
    values = {
        "answer_id": scanned.id,
        "number": 1,
        "stray_id": scanned.stray_page_id,
        "extension_id": extension.id,
        "invitation_id": colleagues.invitations_of(session, course.row)[0].id,
        "instructor_id": course.instructor.id,
        "assistant_id": course.assistant.id,
        "registration_id": registrations.create(session, course.instructor, "Moodle").id,
        "course_id": course.row.id,
        "assignment_id": course.assignment.id,
        "student_id": course.students[0].id,
        "job_id": job.id,
        "assigned_id": course.assignment.problems[0].id,
        "practice_id": practice.draw(session, course.students[0], "arch").id,
        "page_id": attachments.working_of(session, course.issued()).pages[0].id,
        "request_id": mark_requests.about(session, course.issued())[0].id,
        "problem_id": "arch",
        "position": 1,
        "kind": "solutions",
        "extension": "csv",
        "system": "moodle",
    }
    return [
        (rule.endpoint, method, rule.build({name: values[name] for name in rule.arguments})[1])
        for rule in app.url_map.iter_rules()
        if rule.endpoint not in PUBLIC
        for method in sorted(rule.methods & {"GET", "POST"})
    ]


def contents(session):
    """But for the counts of tries, which a refused password rightly changes."""
    tables = (table for table in Base.metadata.sorted_tables if table.name != "rate_counts")
    return [session.execute(table.select()).all() for table in tables]


def call(visitor, method, address):
    return visitor.get(address) if method == "GET" else visitor.send(address)


def test_the_owners_reach_every_page(course, routes):
    student, instructor = course.as_student(), course.as_instructor()
    for language in ("en", "ru"):
        for endpoint, method, address in routes:
            owner = student if endpoint.startswith(FOR_STUDENTS) else instructor
            if method == "GET":
                page = owner.get(
                    address, headers={"Accept-Language": language}, follow_redirects=True
                )
                assert (page.status_code, page.headers["Cache-Control"]) == (200, "no-store"), (
                    address
                )


def test_a_stranger_is_sent_to_sign_in(session, stranger, routes):
    before = contents(session)
    for endpoint, method, address in routes:
        reply = call(stranger, method, address)
        sign_in = "/" if endpoint.startswith(FOR_STUDENTS) else "/sign-in"
        assert (reply.status_code, reply.location.partition("?")[0]) == (303, sign_in), address
    assert contents(session) == before


@pytest.mark.parametrize("role", ["student", "instructor", "assistant"])
def test_people_of_another_course_find_nothing(app, session, routes, role):
    other = Course(app, session, "other@example.edu")
    other.add_assistant(email="other.assistant@example.edu")
    visitor = getattr(other, f"as_{role}")()
    before = contents(session)
    for endpoint, method, address in routes:
        if endpoint not in OWN_PAGES[role] | FOR_ANYONE_SIGNED_IN:
            assert call(visitor, method, address).status_code == 404, address
    assert "Why?" not in visitor.get("/requests").text
    assert contents(session) == before


@pytest.mark.parametrize("has_own_courses", [False, True])
def test_an_assistant_is_refused_all_but_marking(course, session, routes, has_own_courses):
    course.assistant.only_assists = not has_own_courses
    session.commit()
    own = OWN_PAGES["instructor" if has_own_courses else "assistant"]
    assistant, before = course.as_assistant(), contents(session)
    for endpoint, method, address in routes:
        if endpoint not in FOR_ASSISTANTS | own | FOR_ANYONE_SIGNED_IN:
            assert call(assistant, method, address).status_code == 404, address
    assert contents(session) == before


@pytest.mark.parametrize("undoable", [False, True])
def test_an_assistant_is_offered_only_what_opens_and_sees_only_their_group(
    course, session, routes, undoable
):
    if undoable:
        exemptions.excuse(session, course.assignment, course.students[0], course.instructor)
        courses.set_archived(session, course.row, True, course.instructor)
    assistant, links = course.as_assistant(), set()
    for endpoint, method, address in routes:
        if endpoint in FOR_ASSISTANTS | OWN_PAGES["assistant"]:
            reply = call(assistant, method, address)
            assert reply.status_code in (200, 303, 422), address
            assert b"Brandt" not in reply.data, address
            if reply.mimetype == "text/html":
                links |= set(re.findall(r'<a [^>]*href="(/[^"#]*)', reply.text))
                links |= set(re.findall(r'<img [^>]*src="(/[^"#]*)', reply.text))
                for action in re.findall(r'action="(/[^"#?]*)', reply.text):
                    found = course.app.url_map.bind("").match(action, "POST")[0]
                    assert found in FOR_ASSISTANTS | PUBLIC, address
    for link in sorted(links):
        if not link.startswith("/language/"):
            assert assistant.get(link.replace("&amp;", "&")).status_code in (200, 303), link


def test_an_assistant_of_another_group_finds_no_student(course, session, routes):
    course.students[1].group = "G-2"
    session.commit()
    post = assistants.assistants_of(session, course.row)[0]
    assistants.set_groups(session, post, ["G-2"], course.instructor)
    assistant, before = course.as_assistant(), contents(session)
    for endpoint, method, address in routes:
        if endpoint not in FOR_ANYONE_SIGNED_IN | {"jobs.start_printing"}:
            reply = call(assistant, method, address)
            assert b"Abel" not in reply.data and b"G-1" not in reply.data, address
            if f"/students/{course.students[0].id}" in address:
                assert reply.status_code == 404, address
    assert contents(session) == before


def test_a_classmate_reaches_only_their_own_work(course, session, routes):
    classmate, before = course.as_student(1), contents(session)
    for endpoint, method, address in routes:
        if endpoint in FOR_ANYONE_SIGNED_IN:
            continue
        reply = call(classmate, method, address)
        own = endpoint.startswith(("homework.", "attaching.attach"))
        own &= endpoint != "homework.attempt_lines"  # They have made no attempt.
        assert (reply.status_code == 404) != own, address
        assert b"Abel" not in reply.data
        assert b"data-verdict" not in reply.data
    assert classmate.get(f"{course.problem_url}?attempt=1").status_code == 404
    assert contents(session) == before


def test_turning_practice_off_closes_all_of_it(course, session, routes):
    courses.update_course(
        session, course.row, course.instructor, "Stability", "en", "UTC", allows_practice=False
    )
    student, before = course.as_student(), contents(session)
    for endpoint, method, address in routes:
        closed = call(student, method, address).status_code == 403
        assert closed == endpoint.startswith(("practice.", "catalogue.")), address
    assert contents(session) == before


def test_ones_own_assignment_is_no_way_to_another_ones_problem(app, course, session):
    other = Course(app, session, "other@example.edu")
    address = f"/assignments/{other.assignment.id}/problems/{course.assignment.problems[0].id}"
    assert other.as_instructor().get(address).status_code == 404


def test_ones_own_course_is_no_way_to_another_courses_student(app, course, session):
    other = Course(app, session, "other@example.edu")
    visitor, student = other.as_instructor(), course.students[0].id
    assert visitor.send(f"/courses/{other.row.id}/students/{student}/code").status_code == 404
    assert visitor.get(f"/assignments/{other.assignment.id}/students/{student}").status_code == 404


def test_every_post_needs_its_csrf_token(app, course, session, routes):
    student, instructor, before = course.as_student(), course.as_instructor(), contents(session)
    public = [
        ("", "POST", address)
        for address in ("/", "/sign-in", "/sign-out", "/setup/x", "/lti/launches/x")
    ]
    for endpoint, method, address in routes + public:
        if method == "POST":
            reply = (student if endpoint.startswith(FOR_STUDENTS) else instructor).post(address)
            assert (reply.status_code, "This form has expired" in words(reply)) == (400, True)
    assert contents(session) == before


def test_a_draft_is_hidden_from_students(course, session):
    draft = assignments.create_assignment(session, course.row, "Unfinished", [("arch", {})])
    student = course.as_student()
    assert "Unfinished" not in student.get("/a/").text
    assert student.get(f"/a/{draft.id}").status_code == 404


def test_ones_own_assignment_cannot_be_copied_into_another_ones_course(app, course, session):
    other = Course(app, session, "other@example.edu")
    visitor, before = other.as_instructor(), contents(session)
    form = {"course": course.row.id, "title": "Planted"}
    assert visitor.send(f"/assignments/{other.assignment.id}/copy", form).status_code == 404
    excusing = f"/assignments/{other.assignment.id}/students/{course.students[0].id}/excuse"
    assert visitor.send(excusing).status_code == 404
    visitor.send(f"/courses/{other.row.id}/weights", {f"assignment-{course.assignment.id}": "5"})
    assert contents(session) == before
