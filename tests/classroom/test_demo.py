from stoika.classroom import assignments, demo, instructors, issuing, students
from tests.support.classes import entry, submit_key


def test_a_second_start_keeps_the_work_and_renews_the_sign_ins(session):
    first = demo.prepare_demo(session, "ru")
    student = first.codes[0].student
    [assignment] = assignments.assignments_of(session, student.course)
    variants = issuing.variants_of(session, assignment, student)
    assert len({issued.variant.problem for issued in variants}) == 4
    submission = submit_key(session, variants[0])
    [added] = students.enrol(session, student.course, [entry("Lee Ann")]).added

    second = demo.prepare_demo(session, "en")
    assert instructors.sign_in(session, first.email, first.password) is None
    assert instructors.sign_in(session, second.email, second.password)
    assert students.sign_in(session, first.codes[0].code) is None
    assert students.sign_in(session, second.codes[0].code) is student
    assert students.sign_in(session, added.code) is added.student
    assert assignments.assignments_of(session, student.course) == [assignment]
    assert variants[0].submissions == [submission]
    assert instructors.new_setup_token(session), "The demo's instructor is not the first real one"
