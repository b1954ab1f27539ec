"""A worker's part in a job, done in the test's own process."""

import csv
import io

from stoika.classroom.background import jobs
from stoika.classroom.files.tables import read_sheets
from stoika.classroom.marking import uploads
from stoika.classroom.models import Job


class Killed(BaseException):
    """Stops a turn as the death of its process would: nothing catches it."""


def killed(*arguments, **keywords):
    raise Killed


def finish(session, job_id):
    while jobs.run_job(session, job_id, "worker"):
        pass
    session.expire_all()
    return session.get(Job, job_id)


def filled_in(workbook, answers):
    """A CSV of the answer workbook, with answers by student's name and column's key."""
    [sheet] = read_sheets(workbook)
    keys = sheet.rows[2].cells
    text = io.StringIO()
    for row in sheet.rows:
        typed = answers.get(row.cell(1), {})
        csv.writer(text).writerow([typed.get(key, row.cell(at)) for at, key in enumerate(keys)])
    return text.getvalue().encode()


def key_cells(issued):
    position = issued.assigned_problem.position
    return {f"{position}.{name}": text for name, text in issued.variant.key.items()}


def request_upload(session, group, answers):
    data = filled_in(uploads.answer_workbook(session, group.assignment), answers)
    return uploads.request_marking(session, group.assignment, group.instructor, "a.csv", data)
