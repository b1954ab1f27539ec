"""The table of marks that a request asks for, and the addresses that keep to that choice."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, cached_property, lru_cache, partial
from urllib.parse import urlencode

from flask import request, url_for
from markupsafe import Markup, escape

from stoika.classroom import access
from stoika.classroom.coursework.exemptions import EXEMPTIONS
from stoika.classroom.models import Student
from stoika.classroom.reports import mark_tables
from stoika.classroom.reports.standings import Standing
from stoika.phrases import _
from stoika.webapp.rendering import plain
from stoika.webapp.resources import db
from stoika.webapp.visitors import instructor, marker

SIGNS = {
    "waiting": ("clock", _("Being marked")),
    "set_aside": ("alert", _("Could not be marked")),
    "unreadable": ("question", _("Unreadable cells in the paper answers")),
    "resembles_classmate": ("flag", _("Worth a look: the answers fit a classmate’s variant")),
    "penalised": ("down", _("Lowered for lateness")),
    "overridden": ("pen", _("Manual mark")),
}
"""The icon and the meaning of each field of a `Standing` that calls for notice."""
_NONE: frozenset[str] = frozenset()


def kept_query() -> dict[str, str]:
    """What chose and ordered the students, to be handed on from page to page."""
    names = ("group", "sort", "name", "missing")
    return {name: request.args[name] for name in names if request.args.get(name)}


class Listing:
    """A course's or an assignment's marks, under the query's `group` and `sort`.

    `name` and `missing` narrow only `lines`, so that no file loses a student to a search.
    """

    def __init__(
        self,
        course_id: int | None = None,
        assignment_id: int | None = None,
        *,
        for_assistants: bool = False,
    ) -> None:
        if assignment_id is None:
            course = access.course_to_mark(db(), marker(), course_id or 0)
            groups = access.groups_to_mark(db(), marker(), course)
            shown = partial(access.shows_assignment, db(), groups=groups)
            interim = request.args.get("total") == "so_far"
            table = replace(mark_tables.course_table(db(), course, shown), interim=interim)
        else:
            assignment = access.assignment_to_mark(db(), marker(), assignment_id)
            table = mark_tables.assignment_table(db(), assignment)
        if not for_assistants:
            access.course(db(), instructor(), table.course.id)
        table = table.within(access.groups_to_mark(db(), marker(), table.course))
        self.group, self.order = request.args.get("group", ""), request.args.get("sort", "")
        self.is_empty = not table.lines
        self.table = table.of_group(self.group).sorted_by(self.order)
        self.name, self.missing = (
            request.args.get("name", "")[:200],
            bool(request.args.get("missing")),
        )
        self.lines = self.table.found(self.name, self.missing)

    def neighbours(self, student: Student) -> tuple[Student | None, Student | None]:
        """The previous and the next among `lines`, which the student may just have left."""
        order = [line.student for line in self.table.lines]
        if student not in order:
            return None, None
        place, shown = order.index(student), {line.student for line in self.lines}
        before, after = reversed(order[:place]), order[place + 1 :]
        return next(filter(shown.__contains__, before), None), next(
            filter(shown.__contains__, after), None
        )

    def url(self, endpoint: str | None = None, **changes: str | None) -> str:
        """Of this page, or of another about the same marks."""
        assignment = self.table.assignment
        owner = (
            {"assignment_id": assignment.id} if assignment else {"course_id": self.table.course.id}
        )
        kept = (
            {"group": self.group or None, "sort": self.order or None} if endpoint else kept_query()
        )
        values = kept | {"total": "so_far" if self.table.interim else None} | changes
        return url_for(endpoint or str(request.endpoint), **owner, **values)  # type: ignore[arg-type]

    @property
    def page(self) -> str:
        return "marks.of_assignment" if self.table.assignment else "marks.of_course"

    def direction(self, key: str) -> str | None:
        return {key: "ascending", f"-{key}": "descending"}.get(self.order)

    def sorting_url(self, key: str) -> str:
        return self.url(sort=f"-{key}" if self.order == key else key)

    def rows(self, percent: Callable[[float | None], str], signs: Callable[..., str]) -> Markup:
        """The lines as HTML. A template's loop is slow over a large class."""
        # As plain text, since each piece of `Markup` would be formatted by Python code.
        shown = cache(lambda mark: str(percent(mark)))
        signed = cache(lambda noted: str(signs(*filter(noted.__contains__, SIGNS))))
        muted = cache(lambda text: f'<small class="muted">{escape(text or "")}</small>')
        words = {name: muted(plain(text)) for name, text in EXEMPTIONS.items()}
        rows = []
        for line in self.lines:
            student_id, name = str(line.student.id), str(escape(line.student.name))
            cells = [
                f"<td>{signed(_NONE.union(*map(_noted, own))) if any(map(_noted, own)) else ''}"
                f'<a href="{start}{student_id}{end}">{shown(mark)}</a></td>'
                for (start, end), mark, own in zip(
                    self._links, line.marks, line.standings, strict=True
                )
            ]
            for place, exemption in line.exemptions.items():
                (start, end), word = self._links[place], words[exemption]
                link = f'<a href="{start}{student_id}{end}">{word}</a>'
                cells[place] = f"<td>{link if exemption == 'excused' else word}</td>"
            total = words[line.exemption] if line.exemption else shown(line.total)
            so_far = "" if self.table.assignment else f"<td>{shown(line.so_far)}</td>"
            if self.table.assignment:
                name = f'<a href="{self._links[0][0]}{student_id}{escape(self._query)}">{name}</a>'
            rows.append(
                f'<tr><th scope="row">{name} {muted(line.student.group)}</th>\n'
                f"<td><strong>{total}</strong></td>{so_far}{''.join(cells)}</tr>"
            )
        return Markup("\n".join(rows))

    @cached_property
    def _query(self) -> str:
        """For a student's page. A course's order and missing work do not fit one assignment."""
        fitting = kept_query() if self.table.assignment else ("group", "name")
        kept = {name: value for name, value in kept_query().items() if name in fitting}
        return f"?{urlencode(kept)}" if kept else ""

    @cached_property
    def _links(self) -> list[tuple[str, str]]:
        """For each column, what stands before and after a student's id in a mark's address."""
        assignment, links = self.table.assignment, []
        for column in self.table.columns:
            assignment_id = assignment.id if assignment else column.id
            address = url_for("marks.of_student", assignment_id=assignment_id, student_id=0)
            position = f"/{column.id}" if assignment else ""
            links.append((address.removesuffix("0"), f"{position}{escape(self._query)}"))
        return links


@lru_cache(maxsize=16384)
def _noted(standing: Standing) -> frozenset[str]:
    return frozenset(name for name in SIGNS if getattr(standing, name))
