from xml.etree import ElementTree

from stoika.classroom.background import jobs
from stoika.classroom.coursework import moodle_export
from tests.support.databases import on_both_databases
from tests.support.site import words


@on_both_databases
def test_an_instructor_exports_questions_through_the_queue(app, course, session):
    instructor, address = (
        course.as_instructor(),
        f"/assignments/{course.assignment.id}/export-moodle",
    )
    assert "1 to 2000" in words(instructor.send(address, {"variants": "many"}))
    page = instructor.send(address, {"variants": "3"}).location
    jobs.run_job(session, app.queued["run_job"].pop(), "worker")
    assert "Download the XML file" in words(instructor.get(page))
    file = instructor.get(f"{page}/output")
    assert ".xml" in file.headers["Content-Disposition"]
    assert len(ElementTree.fromstring(file.data).findall("question[@type='cloze']")) == 3


def test_an_export_joins_only_one_of_the_same_size(course, session):
    started = [moodle_export.request(session, course.assignment, n) for n in (2, 3, 3, 2)]
    assert [job.parameters["variants"] for job in started] == [2, 3, 3, 2]
    assert len({job.id for job in started}) == 2
