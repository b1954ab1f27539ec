"""Says where in which file something went wrong."""

import errno
from collections.abc import Sequence

from stoika.phrases import Text, _, joined, verbatim

_MOST_LISTED = 10
_CAUSES = {
    errno.ENOENT: _("no such file or folder"),
    errno.EACCES: _("no permission, or another program has it open"),
    errno.EISDIR: _("this is a folder, not a file"),
    errno.ENOTDIR: _("a part of this path is not a folder"),
    errno.EEXIST: _("a file of this name is in the way"),
    errno.ENOSPC: _("the disk is full"),
}


def file_failure(error: OSError) -> Text:
    cause = _CAUSES.get(error.errno or 0, error.strerror or str(error))
    path = error.filename2 or error.filename
    return verbatim("{path}: {cause}" if path else "{cause}", path=path, cause=cause)


def listed(places: Sequence[Text]) -> Text:
    return joined([*places[:_MOST_LISTED], "…"] if places[_MOST_LISTED:] else places, "; ")
