"""Writes a table that Excel opens as meant: IDs stay text, and no name becomes a formula."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Literal

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from stoika.phrases import Language, Text

Cell = str | Text | int | float | None
TableKind = Literal["csv", "xlsx"]

AS_TEXT = {"num_format": 49}  # Excel’s built-in “Text”
HEADING = {"bold": True, "text_wrap": True, "valign": "top", "bg_color": "#EEEEEE", "bottom": 1}
MONTH = (
    "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
    "|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек)"
)
"""A pattern for the names that Excel reads and writes in dates."""
_NARROWEST, _WIDEST = 8, 45
_FORMULA_START = ("=", "+", "-", "@", "\t", "\r", "\n")
_TAKEN_FOR_A_NUMBER = re.compile(
    rf"0[0-9]+|[0-9]{{12,}}|[0-9]+(?:[-./,:e][0-9]+)+|{MONTH}[-./ ]?[0-9]+", re.IGNORECASE
)


@contextmanager
def new_sheet(file: io.BytesIO, title: str) -> Iterator[tuple[Workbook, Worksheet]]:
    """A workbook of one sheet, named as near to `title` as Excel allows."""
    name = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", title)[:31].strip(" '")
    with Workbook(file, {"in_memory": True}) as workbook:
        yield workbook, workbook.add_worksheet(name or None)


def column_width(texts: Iterable[str]) -> int:
    return min(max(_NARROWEST, max(map(len, texts), default=0) + 3), _WIDEST)


def defused(text: str) -> str:
    """For a file with no types: an apostrophe goes before what would run as a formula."""
    return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_START) else text


def write_text(sheet: Worksheet, row: int, column: int, text: str, style: Format) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take it for the XML of its own rich text.
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)


def _csv_cell(cell: str | float | None, language: Language) -> str:
    if cell is None:
        return ""
    if not isinstance(cell, str):
        return f"{cell:.15g}".replace(".", "," if language == "ru" else ".")
    # CSV has no types. A trailing tab keeps Excel from reading 007 as 7, or 1-21 as a date.
    return f"{cell}\t" if _TAKEN_FOR_A_NUMBER.fullmatch(cell) else defused(cell)


def _csv(table: list[list[str | float | None]], language: Language) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if language == "ru" else ",")
    writer.writerows([_csv_cell(cell, language) for cell in row] for row in table)
    return text.getvalue().encode("utf-8-sig")


def _xlsx(table: list[list[str | float | None]], title: str) -> bytes:
    file = io.BytesIO()
    with new_sheet(file, title) as (workbook, sheet):
        heading, as_text = workbook.add_format(HEADING | AS_TEXT), workbook.add_format(AS_TEXT)
        for row, cells in enumerate(table):
            for column, cell in enumerate(cells):
                if isinstance(cell, str):
                    write_text(sheet, row, column, cell, as_text if row else heading)
                elif cell is not None:
                    sheet.write_number(row, column, cell)
        for column, (name, *below) in enumerate(zip(*table, strict=True)):
            texts = [*str(name).split(), str(name)[:18], *(str(cell or "") for cell in below)]
            sheet.set_column(column, column, column_width(texts))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, len(table) - 1, len(table[0]) - 1)
    return file.getvalue()


def write_table(
    header: Sequence[str | Text],
    rows: Iterable[Sequence[Cell]],
    kind: TableKind,
    language: Language,
    title: str,
    excel: Language | None = None,
) -> bytes:
    """Strings stay text and numbers stay numbers.

    CSV takes the separator and the decimal mark of `excel`, or else of `language`.
    """
    table = [
        [cell.plain(language) if isinstance(cell, Text) else cell for cell in row]
        for row in (header, *rows)
    ]
    return _csv(table, excel or language) if kind == "csv" else _xlsx(table, title)
