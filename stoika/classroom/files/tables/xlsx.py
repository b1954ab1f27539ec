"""Excel workbooks. Calamine reads the values; a pass before it finds what it cannot.

It lays a sheet out as one dense block, so a stray far cell has to be refused first, and it
knows no number formats, which is where the leading zeros of an id often are.
"""

import io
from datetime import date, time, timedelta
from pathlib import PurePosixPath
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from stoika.classroom.files.tables.limits import Extent
from stoika.classroom.files.tables.sheet import DateCell, Sheet, changes_meaning, number_text

Formats = dict[tuple[int, int], str]
"""Number formats by row and column, both from 1."""

WORKBOOK = "xl/workbook.xml"
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}


def _elements(archive: ZipFile, part: str, path: str) -> list[ElementTree.Element]:
    present = part in archive.namelist()
    return ElementTree.fromstring(archive.read(part)).findall(path) if present else []


def _sheet_parts(archive: ZipFile) -> dict[str, str]:
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "{*}Relationship")
    targets = {link.attrib["Id"]: link.attrib["Target"] for link in links}
    return {
        sheet.attrib["name"]: str(PurePosixPath("/xl", targets[link_id])).lstrip("/")
        for sheet in _elements(archive, WORKBOOK, "{*}sheets/{*}sheet")
        for attribute, link_id in sheet.attrib.items()
        if attribute.endswith("}id")
    }


def _formats_by_style(archive: ZipFile) -> dict[str, str]:
    codes = _BUILT_IN_FORMATS | {
        custom.attrib["numFmtId"]: custom.attrib["formatCode"]
        for custom in _elements(archive, "xl/styles.xml", "{*}numFmts/{*}numFmt")
    }
    styles = _elements(archive, "xl/styles.xml", "{*}cellXfs/{*}xf")
    used = (codes.get(style.get("numFmtId", ""), "") for style in styles)
    return {str(index): code for index, code in enumerate(used) if changes_meaning(code)}


def _column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


def _survey(xml: bytes, by_style: dict[str, str], extent: Extent) -> Formats:
    formats: Formats = {}
    row, column, style = 0, 0, ""

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal row, column, style
        tag = tag.rpartition(":")[2]
        if tag == "row":
            row, column = int(attributes.get("r", row + 1)), 0
        elif tag == "c":
            style, column = attributes.get("s", ""), column + 1
            if reference := attributes.get("r"):
                letters = reference.rstrip("0123456789")
                row, column = int(reference[len(letters) :]), _column_number(letters[:4])
        elif tag in ("v", "is"):
            extent.reach(row, column)
            if style in by_style:
                formats[row, column] = by_style[style]

    extent.next_sheet()
    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.Parse(xml, True)
    return formats


def _text(value: object, number_format: str) -> str:
    if isinstance(value, str | bool):
        return str(value)
    if isinstance(value, date | time | timedelta):
        return DateCell(value)
    return number_text(value, number_format) if isinstance(value, int | float) else ""


def read_xlsx(data: bytes, archive: ZipFile) -> list[Sheet]:
    parts, by_style, extent = _sheet_parts(archive), _formats_by_style(archive), Extent()
    workbook, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), []
    for about in workbook.sheets_metadata:
        if about.visible != SheetVisibleEnum.Visible or about.typ != SheetTypeEnum.WorkSheet:
            continue
        formats = _survey(archive.read(parts[about.name]), by_style, extent)
        source, sheet = workbook.get_sheet_by_name(about.name), Sheet(about.name)
        for row, values in enumerate(source.to_python(skip_empty_area=False), 1):
            cells = enumerate(values, 1)
            sheet.add(row, (_text(value, formats.get((row, at), "")) for at, value in cells))
        for (top, left), (bottom, _right) in source.merged_cell_ranges or ():
            sheet.merged_down[top + 1, left] = bottom + 1
        sheets.append(sheet)
    return sheets
