"""One reader for every table that people hand in: pasted text, CSV, xlsx, xls and ods."""

from stoika.classroom.files.tables.formats import read_file, read_sheets
from stoika.classroom.files.tables.limits import MAX_BYTES, MAX_ROWS
from stoika.classroom.files.tables.sheet import DateCell, Row, Sheet
from stoika.classroom.files.tables.text import read_text

__all__ = [
    "MAX_BYTES",
    "MAX_ROWS",
    "DateCell",
    "Row",
    "Sheet",
    "read_file",
    "read_sheets",
    "read_text",
]
