"""A page of boxes as PDF operators that fit any file, so that any process can make them."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from stoika.generator.figures.pdf import Traced, traced
from stoika.generator.figures.picture import Picture
from stoika.generator.printing.boxes import Box, Glyphs, Ink, Mark
from stoika.generator.printing.pages import Page

QUOTE = "\0"
"""Stands on both sides of “font size text”, since each file numbers its glyphs in its own way.

The typeface drops control characters, so no text holds it.
"""

Frame = tuple[float, float, float]
"""The origin and the scale of the present coordinates on the page."""
_WHOLE_PAGE: Frame = (0, 0, 1)


class CodedPage(NamedTuple):
    """Much quicker to pickle than the boxes that it is made from."""

    code: str
    pictures: list[tuple[Traced, Frame]]
    bookmarks: list[tuple[str, int]]


@lru_cache(maxsize=4096)
def _shared(box: Box) -> str:
    return _code(box.marks, 0, 0, _WHOLE_PAGE, [])


def _code(
    marks: Iterable[Mark],
    left: float,
    base: float,
    frame: Frame,
    pictures: list[tuple[Traced, Frame]],
) -> str:
    """Pictures are set aside in `pictures`."""
    code = []
    for mark in marks:
        x, y = left + mark.x, base + mark.y
        if isinstance(mark, Glyphs):
            code.append(
                f"BT {mark.grey} g {mark.stretch} Tw {x:.2f} {y:.2f} Td"
                f"{QUOTE}{mark.font} {mark.size:.2f} {mark.text}{QUOTE} ET\n"
            )
        elif isinstance(mark, Ink):
            code.append(f"q 1 0 0 1 {x:.2f} {y:.2f} cm {mark.operators} Q\n")
        elif isinstance(mark.content, Box) and mark.scale == 1:
            if mark.content.shared:
                code.append(f"q 1 0 0 1 {x:.2f} {y:.2f} cm {_shared(mark.content)}Q\n")
            else:
                code.append(_code(mark.content.marks, x, y, frame, pictures))
        else:
            inner = frame[0] + frame[2] * x, frame[1] + frame[2] * y, frame[2] * mark.scale
            if isinstance(mark.content, Picture):
                pictures.append((traced(mark.content), inner))
                continue
            scaled = _code(mark.content.marks, 0, 0, inner, pictures)
            code.append(f"q {mark.scale:.4f} 0 0 {mark.scale:.4f} {x:.2f} {y:.2f} cm {scaled}Q\n")
    return "".join(code)


def coded(page: Page) -> CodedPage:
    """Writes the operators itself: ReportLab's text objects take several times as long."""
    pictures: list[tuple[Traced, Frame]] = []
    code = _code(page.marks, 0, 0, _WHOLE_PAGE, pictures)
    return CodedPage(f"q {code}Q", pictures, page.bookmarks)
