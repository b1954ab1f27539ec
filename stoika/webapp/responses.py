"""Replies that several blueprints give: a form with its error, a file, a pause before a poll."""

import re
from collections.abc import Callable, Iterator
from datetime import datetime
from io import BytesIO

from flask import Response, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from stoika.classroom.models import now
from stoika.phrases import InputError, Text
from stoika.webapp.rendering import plain

MEDIA_TYPES = {
    "pdf": "application/pdf",
    "xml": "application/xml",
    "toml": "application/toml",
    "csv": "text/csv",
    "xls": "application/vnd.ms-excel",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
LONGEST_POLL_MS = 5000

_UNFIT_FOR_A_FILE_NAME = re.compile(r'[\\/:*?"<>|\x00-\x1f]+')


class TooManyTries(InputError):
    """A request that is refused for its rate, not its content."""


def status_of(error: InputError) -> int:
    return 429 if isinstance(error, TooManyTries) else 422


def form_page(
    template: str, on_post: Callable[[], ResponseReturnValue], **context: object
) -> ResponseReturnValue:
    """Show a form, or act on it. Refused input brings the form back, with the reason."""
    if request.method != "POST":
        return render_template(template, error=None, **context)
    try:
        return on_post()
    except InputError as error:
        return render_template(template, error=error.text, **context), status_of(error)


def see(endpoint: str, **values: object) -> ResponseReturnValue:
    return redirect(url_for(endpoint, **values), 303)  # type: ignore[arg-type]


def file_name(title: str, content: Text, extension: str) -> str:
    return f"{_UNFIT_FOR_A_FILE_NAME.sub(' ', title)[:80].strip()} - {plain(content)}.{extension}"


def download(
    data: bytes, title: str, content: Text, extension: str, ranges: bool = True
) -> Response:
    name = file_name(title, content, extension)
    response = send_file(BytesIO(data), MEDIA_TYPES[extension], True, name, conditional=ranges)
    response.headers["Cache-Control"] = "no-store"
    return response


def streamed(
    pieces: Iterator[bytes], length: int, title: str, content: Text, extension: str
) -> Response:
    """A download that is sent as it is fetched. Its length tells a browser if it was cut short."""
    response = download(b"", title, content, extension, ranges=False)
    response.response, response.content_length = pieces, length
    return response


def poll_delay(since: datetime) -> int:
    """In milliseconds: brief at first, longer as the wait drags on, to spare a busy server."""
    waited = (now() - since).total_seconds() * 1000
    return int(min(max(waited / 3, 250), LONGEST_POLL_MS))
