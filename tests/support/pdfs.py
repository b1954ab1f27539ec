"""PDF files read back, and the faults that a proofreader would mark in them."""

import re
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

MM = 72 / 25.4
MARGIN = 9.5 * MM
"""What any office printer can reach."""


class Letter(NamedTuple):
    text: str
    left: float
    bottom: float
    right: float
    top: float
    piece: int
    """Letters of one piece of text may touch, as a kerned pair does."""


def page_texts(pdf):
    """Each page's text, with every run of white space as one space."""
    pages = pdfium.PdfDocument(pdf)
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pages]


def numbers_in(text):
    text = re.sub(r"(?<=\d)[\N{NARROW NO-BREAK SPACE} ](?=\d{3}\b)", "", text.replace(",", "."))
    return set(re.findall(r"\d+(?:\.\d+)?", text))


def _letters(page):
    text = page.get_textpage()
    for index in range(text.count_chars()):
        character = chr(raw.FPDFText_GetUnicode(text, index))
        if not character.isspace() and not raw.FPDFText_IsGenerated(text, index):
            piece = bytes(raw.FPDFText_GetTextObject(text, index))
            yield Letter(character, *text.get_charbox(index), hash(piece))


def _overlaps(letters, allowance=0.45):
    letters = sorted(letters, key=lambda letter: letter.bottom)
    for index, low in enumerate(letters):
        for high in letters[index + 1 : index + 500]:
            if high.bottom > low.top - allowance:
                break
            if high.left < low.right and low.left < high.right and low.piece != high.piece:
                across = min(low.right, high.right) - max(low.left, high.left)
                narrower = min(low.right - low.left, high.right - high.left)
                # The box of a slanted letter reaches a little way over its neighbour.
                if across > max(0.6 * narrower, allowance) and across > 1.6:
                    yield low, high


def _ink_bounds(page):
    image = page.render(scale=1, grayscale=True).to_pil().point(lambda grey: grey < 250)
    return image.getbbox()


def faults(pdf):
    found = []
    for number, page in enumerate(pdfium.PdfDocument(pdf), 1):
        width, height = page.get_size()
        letters = list(_letters(page))
        left, top, right, bottom = _ink_bounds(page)
        inside = min(left, top, width - right, height - bottom) >= MARGIN
        if not inside or any(
            not 0 < letter.right < width or letter.bottom < 0 for letter in letters
        ):
            found.append(f"page {number}: outside the margins")
        found += [
            f"page {number}: “{low.text}” overlaps “{high.text}” at height {low.top:.0f}"
            for low, high in _overlaps(letters)
        ]
        text = "".join(letter.text for letter in letters)
        if re.search(r"\[U\+|[\0-\x01\ufffd]", text):
            found.append(f"page {number}: a missing glyph")
    return found
