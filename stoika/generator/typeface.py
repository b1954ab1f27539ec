"""The fonts of sheets and figures: which one has a letter, and how wide text is."""

from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from stoika.phrases.markup import Span

FONT_FOLDER = Path(__file__).parent / "fonts"
REGULAR, ITALIC, BOLD = "STIXTwoText-Regular", "STIXTwoText-Italic", "STIXTwoText-SemiBold"
MATH, FALLBACK = "STIXTwoMath-Regular", "NotoSerif-Regular"

SCRIPT_SCALE = 0.72
RISE = {"base": 0.0, "sub": -0.18, "super": 0.38}
"""Baseline shifts, as fractions of the font size."""


class Run(NamedTuple):
    """Text in one font. `size`, `rise` and `width` are fractions of the surrounding font size."""

    text: str
    font: str
    size: float
    rise: float
    width: float


@cache
def font(name: str) -> TTFont:
    """The font, registered with ReportLab on first use."""
    loaded = TTFont(name, FONT_FOLDER / f"{name}.ttf")
    pdfmetrics.registerFont(loaded)
    return loaded


@lru_cache(maxsize=4096)
def _glyph(character: str, preferred: str) -> tuple[str, str]:
    """A font that has the character; failing that, its code point, so that no box is blank."""
    for name in (preferred, REGULAR, MATH, FALLBACK):
        if font(name).face.charToGlyph.get(ord(character)):
            return name, character
    return preferred, " " if character.isspace() else f"[U+{ord(character):04X}]"


@lru_cache(maxsize=16384)
def _span_runs(span: Span, bold: bool) -> tuple[Run, ...]:
    preferred = ITALIC if span.italic else BOLD if bold else REGULAR
    size = 1.0 if span.level == "base" else SCRIPT_SCALE
    glyphs = (_glyph(character, preferred) for character in span.text)
    found = []
    for name, group in groupby(glyphs, key=lambda glyph: glyph[0]):
        text = "".join(glyph[1] for glyph in group)
        found.append(Run(text, name, size, RISE[span.level], font(name).stringWidth(text, size)))
    return tuple(found)


def runs(spans: Iterable[Span], bold: bool = False) -> list[Run]:
    return [run for span in spans for run in _span_runs(span, bold)]


def width(spans: Iterable[Span], size: float, bold: bool = False) -> float:
    return size * sum(run.width for run in runs(spans, bold))
