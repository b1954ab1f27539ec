"""Pages of boxes into a PDF file."""

import gc
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any

from reportlab import rl_config
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

from stoika.generator import typeface
from stoika.generator.figures.pdf import draw_picture
from stoika.generator.figures.picture import Picture
from stoika.generator.printing.boxes import Box, Glyphs, Ink, Mark
from stoika.generator.printing.pages import Page
from stoika.phrases import Language

_LOCK = threading.Lock()
"""ReportLab's fonts are shared between documents, and are not safe across threads."""
_MOST_KEPT = 20_000
_LONGEST_NAME = 200
_OBJECTS_BETWEEN_COLLECTIONS = 50_000

# Binary streams are a fifth smaller than ASCII85, and quicker to write.
rl_config.useA85 = 0


class _Writer:
    """Writes the operators itself: ReportLab's text objects take several times as long."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._document = canvas._doc  # type: ignore[attr-defined]
        self._shown: dict[tuple[str, str, float], str] = {}
        self._boxes: dict[Box, str] = {}
        self._pictures: list[tuple[Picture, float, float, float]] = []

    def _show(self, text: str, name: str, size: float) -> str:
        if (code := self._shown.get((text, name, size))) is None:
            font = typeface.font(name)
            code = self._shown[text, name, size] = "".join(
                f"{font.getSubsetInternalName(subset, self._document)} {size:.2f} Tf"
                f"<{chunk.hex()}>Tj"
                for subset, chunk in font.splitString(text, self._document)
            )
        return code

    def _shared(self, box: Box) -> str:
        if (code := self._boxes.get(box)) is None:
            code = self._boxes[box] = self._code(box.marks, 0, 0, (0, 0, 1))
        return code

    def _code(
        self, marks: Iterable[Mark], left: float, base: float, frame: tuple[float, float, float]
    ) -> str:
        """`frame` is the origin and the scale of the present coordinates on the page."""
        code = []
        for mark in marks:
            x, y = left + mark.x, base + mark.y
            if isinstance(mark, Glyphs):
                shown = self._show(mark.text, mark.font, mark.size)
                code.append(f"BT {mark.grey} g {mark.stretch} Tw {x:.2f} {y:.2f} Td{shown} ET\n")
            elif isinstance(mark, Ink):
                code.append(f"q 1 0 0 1 {x:.2f} {y:.2f} cm {mark.operators} Q\n")
            elif isinstance(mark.content, Box) and mark.scale == 1:
                if mark.content.shared:
                    code.append(f"q 1 0 0 1 {x:.2f} {y:.2f} cm {self._shared(mark.content)}Q\n")
                else:
                    code.append(self._code(mark.content.marks, x, y, frame))
            else:
                inner = frame[0] + frame[2] * x, frame[1] + frame[2] * y, frame[2] * mark.scale
                if isinstance(mark.content, Picture):
                    self._pictures.append((mark.content, *inner))
                    continue
                scaled = self._code(mark.content.marks, 0, 0, inner)
                code.append(
                    f"q {mark.scale:.4f} 0 0 {mark.scale:.4f} {x:.2f} {y:.2f} cm {scaled}Q\n"
                )
        return "".join(code)

    def write(self, page: Page) -> None:
        canvas = self._canvas
        canvas.addLiteral(f"q {self._code(page.marks, 0, 0, (0, 0, 1))}Q")
        for picture, x, y, scale in self._pictures:
            canvas.saveState()
            canvas.transform(scale, 0, 0, scale, x, y)
            draw_picture(canvas, picture, 0, 0)
            canvas.restoreState()
        self._pictures.clear()
        for index, (title, depth) in enumerate(page.bookmarks):
            key = f"{canvas.getPageNumber()}.{index}"
            canvas.bookmarkPage(key)
            canvas.addOutlineEntry(_name(title), key, depth, closed=True)
        canvas.showPage()
        if len(self._boxes) + len(self._shown) > _MOST_KEPT:
            self._boxes.clear()
            self._shown.clear()


def _name(text: str) -> str:
    printable = "".join(filter(str.isprintable, " ".join(text.split())))
    return printable[:_LONGEST_NAME]


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    """A page is thousands of short-lived tuples, and looking among them for cycles finds none."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def write_pdf(pages: Iterable[Page], title: str, subject: str, language: Language) -> bytes:
    """The file. Pages are taken one at a time, so they can be made as they are needed."""
    file = BytesIO()
    with _LOCK, _collecting_seldom():
        # Without a first font, every page would name Helvetica, which the file does not embed.
        first_font: Any = typeface.font(typeface.REGULAR).fontName
        canvas = Canvas(file, A4, pageCompression=1, initialFontName=first_font, lang=language)
        canvas.setTitle(_name(title))
        canvas.setSubject(subject)
        canvas.setAuthor("")
        canvas.setCreator("Stoika")
        writer = _Writer(canvas)
        for page in pages:
            writer.write(page)
        canvas.save()
    return file.getvalue()


def picture_pdf(picture: Picture) -> bytes:
    """One page, the size of the picture."""
    file = BytesIO()
    with _LOCK:
        canvas = Canvas(file, (picture.width, picture.height))
        draw_picture(canvas, picture, 0, 0)
        canvas.save()
    return file.getvalue()
