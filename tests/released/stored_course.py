"""A course that some version stored, beside the expected.json that it wrote of it."""

import html
import re
from collections import Counter, deque

from sqlalchemy import func, select

from stoika.classroom.marking.marks import mark_submission
from stoika.classroom.models import Base, Mark, Submission
from tests.support.site import Visitor

_LINK = re.compile(r'(?:href|src)="(/[^"#]*)')
_NOT_THE_COURSES = ("/static/", "/language/", "/problems/")


class StoredCourse:
    def __init__(self, app, session, expected):
        app.testing, app.test_client_class = True, Visitor
        app.extensions["stoika"].queue.mark = lambda _id: None
        self.app, self.session, self.expected = app, session, expected

    def signed_in(self, path, details):
        visitor = self.app.test_client()
        assert visitor.send(path, details).status_code == 303
        return visitor

    def assert_unchanged(self):
        """No row is lost, no attempt has another score, and the exports are the same text."""
        counted = {
            name: self.session.scalar(select(func.count()).select_from(Base.metadata.tables[name]))
            for name in self.expected["rows"]
        }
        assert counted == self.expected["rows"]
        scores = self.session.execute(select(Submission.id, Mark.score).join(Submission.mark))
        assert {str(number): score for number, score in scores} == self.expected["scores"]
        for course in self.expected["courses"]:
            instructor = self.signed_in("/sign-in", course["instructor"])
            for address, text in course["files"].items():
                encoding = "utf-16" if "blackboard" in address else "utf-8"
                lines = instructor.get(address).data.decode(encoding).splitlines()
                # An assignment's table is headed by problems' titles, which may be reworded.
                first = int(address.startswith("/assignments/") and "marks.csv" in address)
                assert lines[first:] == text.splitlines()[first:], address

    def open_pages(self, visitor, start, most_alike):
        """Follows every link, up to so many of each route. Returns the addresses opened."""
        routes, alike = self.app.url_map.bind("localhost"), Counter()
        found, waiting = {start}, deque([start])
        while waiting:
            address = waiting.popleft()
            page = visitor.get(address, follow_redirects=True)
            assert page.status_code == 200, address
            for link in map(html.unescape, _LINK.findall(page.text) if _is_html(page) else ()):
                if link not in found and not link.startswith(_NOT_THE_COURSES):
                    route = routes.match(link.partition("?")[0])[0]
                    alike[route] += 1
                    if alike[route] <= most_alike:
                        found.add(link)
                        waiting.append(link)
        return found

    def hand_in_key(self, student, issued):
        """Through the student's page. Returns the score."""
        problem = issued.assigned_problem
        answers = {f"answer-{name}": text for name, text in issued.variant.key.items()}
        student.send(f"/a/{problem.assignment_id}/{problem.position}", answers)
        waiting = select(Submission).filter_by(issued_variant_id=issued.id, state="waiting")
        sent = self.session.scalars(waiting).one()
        mark_submission(self.session, sent.id)
        self.session.expire_all()
        return sent.mark.score


def _is_html(page):
    return page.mimetype == "text/html"
