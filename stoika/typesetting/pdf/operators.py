"""A page of boxes as PDF operators that fit any file, so that any process can make them."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from stoika.typesetting.pdf.boxes import Box, Glyphs, Ink, Mark, Placed
from stoika.typesetting.pdf.pages import Page

QUOTE = "\0"
"""Stands on both sides of “font size text”, since each file numbers its glyphs in its own way.

The typeface drops control characters, so no text holds it.
"""
STAMP = "\1"
"""Stands on both sides of operators that the file keeps only once if they recur."""


class CodedPage(NamedTuple):
    """Much quicker to pickle than the boxes that it is made from."""

    code: str
    bookmarks: list[tuple[str, int]]


def quoted(font: str, size: float, text: str) -> str:
    """What the writer will turn into the operators that show the text."""
    return f"{QUOTE}{font} {size:.2f} {text}{QUOTE}"


@lru_cache(maxsize=1024)
def _lettering(grey: float, stretch: float, font: str, size: float) -> str:
    """A template for the place and the text."""
    return f"BT {grey:g} g {stretch:g} Tw %.2f %.2f Td{quoted(font, size, '%s')} ET\n"


def _add(code: list[str], marks: Iterable[Mark], left: float, base: float) -> None:
    for mark in marks:
        x, y = left + mark.x, base + mark.y
        if isinstance(mark, Placed):
            box, scale = mark.box, mark.scale
            if scale != 1:
                code.append(f"q {scale:.4f} 0 0 {scale:.4f} {x:.2f} {y:.2f} cm {operators(box)}Q\n")
            elif box.shared:
                box.code = box.code or operators(box)
                code.append(f"q 1 0 0 1 {x:.2f} {y:.2f} cm {box.code}Q\n")
            else:
                _add(code, box.marks, x, y)
        elif isinstance(mark, Glyphs):
            template = _lettering(mark.grey, mark.stretch, mark.font, mark.size)
            code.append(template % (x, y, mark.text))
        else:
            code.append(f"q 1 0 0 1 {x:.2f} {y:.2f} cm {mark.operators} Q\n")


def _code(marks: Iterable[Mark]) -> str:
    code: list[str] = []
    _add(code, marks, 0, 0)
    return "".join(code)


def stamped(box: Box) -> Box:
    """For a large box that many pages may repeat. It must not hold another such box."""
    return Box(box.width, box.ascent, box.depth, [Ink(0, 0, STAMP + operators(box) + STAMP)])


def operators(box: Box) -> str:
    """As `Ink` takes them."""
    return _code(box.marks)


def coded(page: Page) -> CodedPage:
    """Writes the operators itself: ReportLab's text objects take several times as long."""
    return CodedPage(f"q {_code(page.marks)}Q", page.bookmarks)
