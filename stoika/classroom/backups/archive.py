"""The backup file: lines of JSON in gzip, whose checksum shows any damage.

The first line names the format and the schema's revision. Each table follows as a heading and a
list for each row. The last line counts the rows.
"""

import gzip
import json
import os
import zlib
from base64 import b64decode, b64encode
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from sqlalchemy import MetaData, Table

from stoika.classroom.models import now
from stoika.classroom.schema import is_known
from stoika.phrases import InputError, _

FORMAT, VERSION = "stoika-backup", 1
BATCH_BYTES = 1 << 20
_LONGEST_HEADER = 1000

_to_json = json.JSONEncoder(
    separators=(",", ":"),
    default=lambda value: (
        value.isoformat() if isinstance(value, date) else b64encode(value).decode()
    ),
).encode
_FROM_TEXT: dict[type, Callable[[str], object]] = {
    bytes: b64decode,
    date: date.fromisoformat,
    datetime: datetime.fromisoformat,
}


Report = Callable[[int, int], None]
"""Is told how much is done, and how much there is."""


def unreported(_done: int, _total: int) -> None:
    pass


class Part(NamedTuple):
    """A table's rows, or some of them, with their values in the order of its columns."""

    table: Table
    last_id: int | None
    """The greatest id that the table ever gave out, even to a row since deleted."""
    rows: Iterable[Sequence[Any]]


def write(
    file: BinaryIO, revision: str, parts: Iterable[Part], on_row: Callable[[int], None]
) -> int:
    """Returns the number of rows. `on_row` is given the number so far."""
    count = 0
    with gzip.GzipFile("", "wb", 3, file) as packed:

        def put(line: object) -> None:
            packed.write(_to_json(line).encode() + b"\n")

        put({"format": FORMAT, "version": VERSION, "revision": revision, "made_at": now()})
        for table, last_id, rows in parts:
            put({"table": table.name, "columns": table.columns.keys(), "last_id": last_id})
            for row in rows:
                put(tuple(row))
                count += 1
                on_row(count)
        put({"rows": count})
    return count


def is_backup(path: Path) -> bool:
    return _header(path) is not None


def check_backup(path: Path, report: Report = unreported) -> str:
    """Reads the file to its end, and returns the revision of its schema. It reports in kB."""
    header = _header(path)
    if header is None:
        raise InputError(
            _("{file} is not a Stoika backup, or its beginning is damaged.", file=path)
        )
    with _unpacked(path) as packed:
        while packed.read(BATCH_BYTES):
            report(*_kilobytes_read(packed))
    revision = str(header.get("revision"))
    if header.get("version") != VERSION or not is_known(revision):
        raise InputError(
            _(
                "{file} was made by a newer version of Stoika. Upgrade Stoika to restore it.",
                file=path,
            )
        )
    return revision


def read(path: Path, schema: MetaData, report: Report) -> Iterator[Part]:
    """Every table of the schema, in one part or several of about `BATCH_BYTES`."""
    with _unpacked(path) as packed:
        packed.readline()
        entry, count, awaited = json.loads(packed.readline()), 0, dict(schema.tables)
        while "table" in entry:
            table, heading = awaited.pop(entry["table"]), entry
            decode, entry = _decoder(table, heading["columns"]), None
            while entry is None:
                rows, entry = _batch(packed)
                count += len(rows)
                yield Part(table, heading["last_id"], list(map(decode, rows)))
                report(*_kilobytes_read(packed))
        if awaited or entry["rows"] != count or packed.read(1):
            raise damaged(path)


def damaged(path: Path) -> InputError:
    return InputError(_("{file} is damaged or incomplete. Nothing was changed.", file=path))


def _header(path: Path) -> dict[str, Any] | None:
    try:
        with _unpacked(path) as packed:
            header = json.loads(packed.readline(_LONGEST_HEADER))
            return header if header["format"] == FORMAT else None
    except InputError:
        return None


@contextmanager
def _unpacked(path: Path) -> Iterator[gzip.GzipFile]:
    try:
        with gzip.open(path) as packed:
            yield packed
    except (gzip.BadGzipFile, zlib.error, EOFError, LookupError, TypeError, ValueError) as error:
        raise damaged(path) from error


def _kilobytes_read(packed: gzip.GzipFile) -> tuple[int, int]:
    """And the file's size."""
    file = packed.fileno()
    return os.lseek(file, 0, os.SEEK_CUR) // 1000, os.fstat(file).st_size // 1000


def _batch(packed: gzip.GzipFile) -> tuple[list[list[Any]], dict[str, Any] | None]:
    """Some rows, and the heading after them if they are their table's last."""
    rows: list[list[Any]] = []
    start = packed.tell()
    while packed.tell() - start < BATCH_BYTES:
        entry = json.loads(packed.readline())
        if isinstance(entry, dict):
            return rows, entry
        rows.append(entry)
    return rows, None


def _decoder(table: Table, names: list[str]) -> Callable[[list[Any]], list[Any]]:
    if sorted(names) != sorted(table.columns.keys()):
        raise ValueError(f"The columns of {table.name}")
    plan = [(names.index(c.name), _FROM_TEXT.get(c.type.python_type)) for c in table.columns]
    return lambda row: [
        convert(row[at]) if convert and row[at] is not None else row[at] for at, convert in plan
    ]
