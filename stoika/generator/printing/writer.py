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
from stoika.generator.cores import OBJECTS_BETWEEN_COLLECTIONS
from stoika.generator.figures.pdf import draw_picture, draw_traced
from stoika.generator.figures.picture import Picture
from stoika.generator.printing.operators import QUOTE, CodedPage, coded
from stoika.generator.printing.pages import Page
from stoika.phrases import Language

_LOCK = threading.Lock()
"""ReportLab's fonts are shared between documents, and are not safe across threads."""
_MOST_KEPT = 20_000
_LONGEST_NAME = 200

# Binary streams are a fifth smaller than ASCII85, and quicker to write.
rl_config.useA85 = 0


class _Writer:
    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._document = canvas._doc  # type: ignore[attr-defined]
        self._shown: dict[str, str] = {}

    def _show(self, quoted: str) -> str:
        name, size, text = quoted.split(" ", 2)
        font = typeface.font(name)
        code = self._shown[quoted] = "".join(
            f"{font.getSubsetInternalName(subset, self._document)} {size} Tf<{chunk.hex()}>Tj"
            for subset, chunk in font.splitString(text, self._document)
        )
        return code

    def write(self, page: CodedPage) -> None:
        canvas = self._canvas
        pieces = page.code.split(QUOTE)
        pieces[1::2] = [self._shown.get(quoted) or self._show(quoted) for quoted in pieces[1::2]]
        canvas.addLiteral("".join(pieces))
        for picture, (x, y, scale) in page.pictures:
            canvas.saveState()
            canvas.transform(scale, 0, 0, scale, x, y)
            draw_traced(canvas, picture, 0, 0)
            canvas.restoreState()
        for index, (title, depth) in enumerate(page.bookmarks):
            key = f"{canvas.getPageNumber()}.{index}"
            canvas.bookmarkPage(key)
            canvas.addOutlineEntry(_name(title), key, depth, closed=True)
        canvas.showPage()
        if len(self._shown) > _MOST_KEPT:
            self._shown.clear()


def _name(text: str) -> str:
    printable = "".join(filter(str.isprintable, " ".join(text.split())))
    return printable[:_LONGEST_NAME]


@contextmanager
def _collecting_seldom() -> Iterator[None]:
    usual = gc.get_threshold()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def write_pdf(pages: Iterable[Page], title: str, subject: str, language: Language) -> bytes:
    """The file. Pages are taken one at a time, so they can be made as they are needed."""
    return write_coded(map(coded, pages), title, subject, language)


def write_coded(pages: Iterable[CodedPage], title: str, subject: str, language: Language) -> bytes:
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
