"""How large a table may be."""

from stoika.phrases import InputError, _

MEGABYTE = 2**20
MAX_BYTES = 10 * MEGABYTE
MAX_UNPACKED_BYTES = 100 * MEGABYTE
MAX_ROWS = 50_000
MAX_COLUMNS = 16_384
MAX_CELLS = 5_000_000
LONGEST_TEXT = 500
"""What is looked at of a cell or a line: more than any name, answer or heading can hold."""

_ROWS_SHOWN = float(MAX_ROWS)  # A phrase groups the digits of a float, but not of an int.
LIMITS_IN_WORDS = _(
    "Up to {megabytes} MB and {rows} rows.", megabytes=MAX_BYTES // MEGABYTE, rows=_ROWS_SHOWN
)


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(_("The file is larger than {limit} MB.", limit=MAX_BYTES // MEGABYTE))


def check_unpacked_size(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise InputError(
            _(
                "The workbook unpacks to more than {limit} MB. Keep only the sheets needed.",
                limit=MAX_UNPACKED_BYTES // MEGABYTE,
            )
        )


class Extent:
    """The rows and cells of all of a file's sheets so far. It refuses once they pass a limit."""

    def __init__(self) -> None:
        self._earlier_rows = self._earlier_cells = self._height = self._width = 0

    def next_sheet(self) -> None:
        self._earlier_rows += self._height
        self._earlier_cells += self._height * self._width
        self._height = self._width = 0

    def reach(self, row: int, column: int) -> None:
        """Take in a filled cell; rows and columns count from 1."""
        if row <= self._height and column <= self._width:
            return
        self._height, self._width = max(self._height, row), max(self._width, column)
        if self._earlier_rows + self._height > MAX_ROWS:
            raise InputError(
                _("The table is too long. The limit in rows is {limit}.", limit=_ROWS_SHOWN)
            )
        cells = self._earlier_cells + self._height * self._width
        if cells > MAX_CELLS or self._width > MAX_COLUMNS:
            raise InputError(
                _(
                    "The table is too large. The limit in cells is {limit} million, "
                    "and in columns {columns}.",
                    columns=MAX_COLUMNS,
                    limit=MAX_CELLS // 10**6,
                )
            )
