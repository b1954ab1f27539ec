"""Runs `pictures` apart from the site, which no file may crash, stall or run out of memory."""

import json
import logging
import os
import subprocess
import sys
import threading
from base64 import b64decode

from stoika.classroom.files.tables.limits import MEGABYTE
from stoika.classroom.working import pictures
from stoika.classroom.working.pictures import Page
from stoika.phrases import InputError, Text, _

LARGEST_FILE_MB = 30
LARGEST_FILE = LARGEST_FILE_MB * MEGABYTE
LONGEST_SECONDS = 30
AT_ONCE, MOST_IN_LINE = 1, 10
"""In each site process. The line is short, so that threads are left for answers."""

TOO_LARGE = _("The file is larger than {most} MB.", most=LARGEST_FILE_MB)

_turn, _line = threading.Semaphore(AT_ONCE), threading.Semaphore(MOST_IN_LINE)
log = logging.getLogger(__name__)


class Busy(InputError):
    def __init__(self) -> None:
        super().__init__(_("The site is busy with other files. Try again in a minute."))


def convert(data: bytes) -> list[Page]:
    if not data:
        raise InputError(_("The file is empty. If it is kept in a cloud, download it first."))
    if len(data) > LARGEST_FILE:
        raise InputError(TOO_LARGE)
    if not _line.acquire(blocking=False):
        raise Busy
    try:
        with _turn:
            reply = json.loads(_run(data))
    finally:
        _line.release()
    if "refusal" in reply:
        raise InputError(Text.from_dict(reply["refusal"]))
    return [
        Page(width, height, b64decode(thumbnail), b64decode(picture))
        for width, height, thumbnail, picture in reply["pages"]
    ]


def _run(data: bytes) -> bytes:
    try:
        return subprocess.run(
            [sys.executable, "-P", "-m", pictures.__name__],
            input=data,
            capture_output=True,
            check=True,
            timeout=LONGEST_SECONDS,
            env={name: text for name, text in os.environ.items() if not name.startswith("STOIKA_")},
        ).stdout
    except subprocess.SubprocessError as error:
        log.warning("A file was not converted: %s %r", error, getattr(error, "stderr", None))
        raise InputError(
            _("The file is damaged, or too complex to open. Attach photos of its pages instead.")
        ) from error
