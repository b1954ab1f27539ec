"""The rows of a catalogue that a sheet prints."""

import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from stoika.generator.kit import (
    SECTION_MARGIN,
    Expr,
    Paragraph,
    Quantity,
    Section,
    Table,
    Text,
    Worksheet,
    _,
    is_economical,
    measured,
    verbatim,
)
from stoika.mechanics.cross_sections.catalogues import SERIES, catalogue

from .table_cells import column_heading

Columns = Callable[[Section], Sequence[Expr]]
"""The table values to print for a single rolled section."""

_EXTRACT_ROWS = 8
SIZE_NAME = _("Size")


def _extract(
    candidates: Sequence[Section], chosen: Section, salt: float, rows: int = _EXTRACT_ROWS
) -> Sequence[Section]:
    """Neighbouring rows around the chosen section.

    Its place among them depends on `salt`, any number of the variant, so that it tells nothing.
    """
    index = candidates.index(chosen)
    before = 1 + zlib.crc32(f"{salt:.6g}".encode()) % (rows - 2)
    start = max(0, min(index - before, len(candidates) - rows))
    return [
        section
        for place, section in enumerate(candidates)
        if start <= place < start + rows or (place > index and is_economical(section, chosen))
    ]


@lru_cache(maxsize=4096)
def _as_printed(magnitude: float) -> Text:
    return verbatim("{cell}", cell=measured("", magnitude, "", "table"))


def _table(ws: Worksheet, sections: Sequence[Section], columns: Columns) -> Iterator[Table]:
    singles = [section.part or section for section in sections]
    listed = [[ws.shown(v) for v in columns(s) if isinstance(v, Quantity)] for s in singles]
    header = [SIZE_NAME, *(column_heading(value.symbol, value.unit) for value in listed[0])]
    rows = [
        [single.size_name, *(_as_printed(value.magnitude) for value in values)]
        for single, values in zip(singles, listed, strict=True)
    ]
    title = SERIES[singles[0].series or ""].title
    if singles[0].family == "angle":
        title = _("{title} (values for one angle)", title=title)
    yield Table(title, header, rows)


def _economy_rule() -> Iterator[Paragraph]:
    yield Paragraph(
        _(
            "Choose the lightest section that passes; one up to {margin} heavier also counts.",
            margin=measured("", 100 * SECTION_MARGIN, "percent", "given"),
        )
    )


def offer_catalogue(
    ws: Worksheet, candidates: Sequence[Section], chosen: Section, columns: Columns, salt: Expr
) -> Sequence[Section]:
    """Put the rows to choose from on the sheet, and return them."""
    rows = _extract(candidates, chosen, salt.value)
    ws.provide(_economy_rule)
    ws.provide(_table, ws, rows, columns)
    return rows


def offer_properties(
    ws: Worksheet, section: Section, columns: Columns, salt: Expr, beside: Section | None = None
) -> None:
    """Put a given rolled section's row on the sheet, among its neighbours.

    A section `beside` it, if of the same kind, shares the table.
    """
    if not section.series:
        return
    listed, given = catalogue(section.series), [section]
    if beside and (beside.series, bool(beside.part)) == (section.series, bool(section.part)):
        given.append(beside)

    def table() -> Iterator[Table]:
        rows = 4 if len(given) == 1 else 3
        near = {row for s in given for row in _extract(listed, s.part or s, salt.value, rows)}
        return _table(ws, [row for row in listed if row in near], columns)

    ws.provide(table)
