"""The fonts of sheets and figures: which one has a letter, and how wide text is."""

import threading
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple, cast

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from stoika.phrases.markup import Span
from stoika.typesetting import shaping
from stoika.typesetting.direction import in_page_order
from stoika.typesetting.shaping import FONT_FOLDER
from stoika.typesetting.spans import MACRON, with_exponents

REGULAR, ITALIC, BOLD = "STIXTwoText-Regular", "STIXTwoText-Italic", "STIXTwoText-SemiBold"
NOTO, NOTO_BOLD = "NotoSerif-Regular", "NotoSerif-SemiBold"
FALLBACKS = (REGULAR, "STIXTwoMath-Regular", NOTO, "DroidSansFallback")
"""Tried in turn, and loaded only when needed: signs; Kazakh and the like; Chinese and Japanese."""

NOTO_SCALE = 0.9
"""Brings its letters to the height of their neighbours."""
SCRIPT_SCALE = 0.72
RISE = {"base": 0.0, "sub": -0.18, "super": 0.38}
"""Baseline shifts, as fractions of the font size."""
_FIXED_SPACES = "\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}"
JOINERS = "\N{ZERO WIDTH NON-JOINER}\N{ZERO WIDTH JOINER}"
"""Part of the spelling of Persian and Indian names."""
_MACRON_RISE = 0.22
"""The fonts set a macron for short letters, and in λ̄ it must clear a tall one."""
_LOADING = threading.Lock()


class Run(NamedTuple):
    """Text in one font, as it stands from left to right.

    `size`, `rise` and `width` are fractions of the surrounding font size.
    """

    text: str
    font: str
    size: float
    rise: float
    width: float


@cache
def font(name: str) -> TTFont:
    """The font, registered with ReportLab on first use."""
    # Two threads may both get here; they must end up with the one font that is registered.
    with _LOADING:
        if name not in pdfmetrics.getRegisteredFontNames():
            pdfmetrics.registerFont(TTFont(name, FONT_FOLDER / f"{name}.ttf"))
    return cast(TTFont, pdfmetrics.getFont(name))


@lru_cache(maxsize=4096)
def _glyph(character: str, preferred: str) -> tuple[str, str] | None:
    """A font that has the character, and what it shows for it."""
    if character.isspace() and character not in _FIXED_SPACES:
        character = " "
    is_selector = unicodedata.name(character, "").startswith("VARIATION SELECTOR")
    if is_selector or unicodedata.category(character) in ("Cc", "Cf"):
        return preferred, ""
    if shaped := shaping.font_for(character, preferred == BOLD):
        return shaped, character
    for name in (preferred, *FALLBACKS):
        # ReportLab cannot name a character past the basic plane in a PDF's text layer.
        if ord(character) <= 0xFFFF and font(name).face.charToGlyph.get(ord(character)):
            return NOTO_BOLD if (name, preferred) == (NOTO, BOLD) else name, character
    return None


def lacking(text: str) -> list[str]:
    """The characters that no font has. They print as their code points, so that no box is blank."""
    return [c for c in dict.fromkeys(unicodedata.normalize("NFC", text)) if not _glyph(c, REGULAR)]


@cache
def _own_characters(name: str) -> frozenset[str]:
    """Those that the font shows as they are, and on the line."""
    known = (chr(code) for code, glyph in font(name).face.charToGlyph.items() if glyph)
    usual = (c for c in known if (c.isprintable() or c in _FIXED_SPACES) and c <= "\uffff")
    return frozenset(usual) - {MACRON}


@cache
def _simple_widths(name: str) -> dict[str, float]:
    """Of the font's own characters that stand alone on the line, in thousandths."""
    widths = font(name).face.charWidths
    return {
        c: widths[ord(c)]
        for c in _own_characters(name)
        if not unicodedata.combining(c)
        and unicodedata.is_normalized("NFC", c)
        and with_exponents([Span(c)]) == [Span(c)]
    }


def _stretches(text: str, preferred: str) -> Iterator[tuple[str, str]]:
    """Fonts, each with its stretch of the text. A macron is a stretch of its own."""
    glyphs: list[tuple[str, str]] = []
    for character in in_page_order(text):
        if character in JOINERS and glyphs and glyphs[-1][0] in shaping.FONTS:
            glyphs.append((glyphs[-1][0], character))
        else:
            glyphs.append(_glyph(character, preferred) or (preferred, f"[U+{ord(character):04X}]"))
    for (name, _is_bar), group in groupby(glyphs, lambda glyph: (glyph[0], glyph[1] == MACRON)):
        yield name, "".join(glyph[1] for glyph in group)


def _runs_of(span: Span, bold: bool) -> Iterator[Run]:
    preferred = ITALIC if span.italic else BOLD if bold else REGULAR
    size = 1.0 if span.level == "base" else SCRIPT_SCALE
    whole = unicodedata.normalize("NFC", span.text)
    is_usual = _own_characters(preferred).issuperset(whole)
    for name, text in [(preferred, whole)] if is_usual else _stretches(whole, preferred):
        rise = RISE[span.level] + text.startswith(MACRON) * _MACRON_RISE * size
        if script := shaping.FONTS.get(name):
            scale = size * script.scale
            yield Run(text, name, scale, rise, shaping.width(name, text, scale))
        else:
            scale = size * NOTO_SCALE if name in (NOTO, NOTO_BOLD) else size
            yield Run(text, name, scale, rise, font(name).stringWidth(text, scale))


@lru_cache(maxsize=16384)
def _span_runs(span: Span, bold: bool) -> tuple[Run, ...]:
    text, italic, level = span
    widths = _simple_widths(name := ITALIC if italic else BOLD if bold else REGULAR)
    if text and level == "base":
        # Most text that is new is a number, which needs none of the care below.
        with suppress(KeyError):
            return (Run(text, name, 1.0, 0.0, 0.001 * sum(map(widths.__getitem__, text))),)
    return tuple(run for part in with_exponents([span]) for run in _runs_of(part, bold))


def runs(spans: Iterable[Span], bold: bool = False) -> list[Run]:
    return [run for span in spans for run in _span_runs(span, bold)]


def width(spans: Iterable[Span], size: float, bold: bool = False) -> float:
    return size * sum(run.width for run in runs(spans, bold))
