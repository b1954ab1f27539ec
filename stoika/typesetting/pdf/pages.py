"""The page: its margins, the flow of boxes down it, and its footer."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reportlab.lib.pagesizes import A4, LETTER
from reportlab.lib.units import mm

from stoika.phrases import Language, _
from stoika.typesetting.pdf.boxes import Box, Mark, Placed, stacked
from stoika.typesetting.pdf.prose import NOTE, label, paragraph, plain

Size = tuple[float, float]
SIZES: dict[str, Size] = {"a4": A4, "letter": LETTER}
"""The text is as wide on each, so that a laid-out box serves all."""
PAGE_WIDTH, PAGE_HEIGHT = A4
LEFT, RIGHT, TOP, BOTTOM = 16 * mm, 12 * mm, 11 * mm, 10 * mm
FOOTER = 22.0
"""Its line of text, and a clear line above that."""
WIDTH = PAGE_WIDTH - LEFT - RIGHT
HEIGHT = PAGE_HEIGHT - TOP - BOTTOM - FOOTER
SMALLEST_SCALE = 0.85
"""How far a page may be reduced to keep its last lines from running on to another."""


class Item(NamedTuple):
    """A box in the flow. A page may end before any item, unless the last one `keeps` to it."""

    box: Box
    space: float = 0
    """Above it, except at the top of a page."""
    keeps: bool = False
    head: Box | None = None
    """What to repeat above it if it opens a page, such as a table's head."""
    bookmark: str = ""


@dataclass
class Page:
    marks: list[Mark]
    """From the page's lower-left corner."""
    bookmarks: list[tuple[str, int]]
    """Each with its depth in the outline."""


def text_height(size: Size) -> float:
    return HEIGHT + size[1] - PAGE_HEIGHT


def _left(size: Size) -> float:
    return LEFT + (size[0] - PAGE_WIDTH) / 2


def kept_together(boxes: Sequence[Box], space: float = 0, between: float = 0) -> list[Item]:
    last = len(boxes) - 1
    return [Item(box, between if at else space, at < last) for at, box in enumerate(boxes)]


def _groups(items: Iterable[Item]) -> Iterator[list[Item]]:
    group: list[Item] = []
    for item in items:
        group.append(item)
        if not item.keeps:
            yield group
            group = []
    if group:
        yield group


def _height(items: Iterable[Item]) -> float:
    return sum([item.space + item.box.height for item in items])


class Flow:
    """Pages that items are added to. All but the last are finished, and may be taken away."""

    def __init__(self, size: Size) -> None:
        self.pages = [Page([], [])]
        self._size, self._used = size, 0.0

    def add(self, items: Iterable[Item]) -> None:
        pages, size, used, room = self.pages, self._size, self._used, text_height(self._size)
        for group in _groups(items):
            fits = (height := _height(group)) <= room
            for unbroken in [group] if fits else [[item] for item in group]:
                if used and used + (height if fits else _height(unbroken)) > room:
                    pages.append(Page([], []))
                    used = 0
                    if head := unbroken[0].head:
                        unbroken = [Item(head), *unbroken]
                for item in unbroken:
                    used += item.space if used else 0
                    scale = min(1, (room - used) / item.box.height) if item.box.height else 1
                    baseline = size[1] - TOP - used - scale * item.box.ascent
                    pages[-1].marks.append(Placed(_left(size), baseline, item.box, scale))
                    if item.bookmark:
                        pages[-1].bookmarks.append((item.bookmark, 0))
                    used += scale * item.box.height
        self._used = used


def paginate(items: Iterable[Item], size: Size = A4) -> list[Page]:
    flow = Flow(size)
    flow.add(items)
    return flow.pages


def on_one_page_if_possible(items: Sequence[Item], size: Size = A4) -> list[Page]:
    height, room = _height(items), text_height(size)
    if not room < height <= room / SMALLEST_SCALE:
        return paginate(items, size)
    column = stacked([box for item in items for box in (Box(0, 0, item.space), item.box)])
    scale = room / height
    return [Page([Placed(_left(size) + (1 - scale) * WIDTH / 2, size[1] - TOP, column, scale)], [])]


def add_footers(pages: Sequence[Page], words: str, language: Language, size: Size = A4) -> None:
    """Put the words, and “page 2 of 4”, at the foot of pages that belong together."""
    owner = paragraph(plain(words), 0.75 * WIDTH, NOTE, most=1)
    for number, page in enumerate(pages, 1):
        folio = _("Page {number} of {count}", number=number, count=len(pages))
        right = label(folio.spans(language), NOTE)
        page.marks.append(Placed(_left(size), BOTTOM + owner.depth, owner))
        page.marks.append(Placed(_left(size) + WIDTH - right.width, BOTTOM + right.depth, right))
