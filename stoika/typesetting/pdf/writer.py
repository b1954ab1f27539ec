"""A few pages of boxes as the bytes of a PDF file."""

from collections.abc import Iterable
from io import BytesIO

from reportlab.lib.pagesizes import A4

from stoika.phrases import Language
from stoika.runtime.garbage_collection import collecting_seldom
from stoika.typesetting.pdf.boxes import Box, Placed
from stoika.typesetting.pdf.operators import coded
from stoika.typesetting.pdf.pages import Page, Size
from stoika.typesetting.pdf.pdf_file import PdfFile


def write_pdf(
    pages: Iterable[Page], title: str, subject: str, language: Language | None, size: Size = A4
) -> bytes:
    """The file. Pages are taken one at a time, so they can be made as they are needed."""
    pdf = PdfFile(file := BytesIO(), size, title, subject, language)
    with collecting_seldom():
        for page in pages:
            pdf.add(coded(page))
    pdf.finish()
    return file.getvalue()


def box_pdf(box: Box) -> bytes:
    """One page, the size of the box."""
    return write_pdf([Page([Placed(0, box.depth, box)], [])], "", "", None, (box.width, box.height))
