"""Rounding and printing of numbers, the same on the sheet, the page and the key."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache

from stoika.phrases.languages import Language

FIGURES = 4
"""Significant figures of a computed value: one more than a hand calculation keeps."""
IN_FULL = 9
"""Enough figures to print a given or a table value exactly."""

GROUP_SEPARATOR = "\N{NARROW NO-BREAK SPACE}"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@cache
def _to_figures(figures: int) -> Context:
    return Context(figures, ROUND_HALF_UP)


def _rounded(value: float, figures: int) -> Decimal:
    # Twelve figures shed the binary noise that would turn 1.4175 into 1.41749999….
    exact = Decimal(f"{value:.12g}")
    return exact.normalize(_to_figures(figures))


def round_half_up(value: float, figures: int = FIGURES) -> float:
    """Round to significant figures as people do: halves go away from zero."""
    return float(_rounded(value, figures)) if math.isfinite(value) else value


def bare_number(value: float, figures: int = FIGURES) -> str:
    """ASCII digits with a decimal point, for data files and for pasting."""
    return f"{_rounded(value, figures):f}" if value else "0"


def superscript(power: int) -> str:
    return str(power).translate(_SUPERSCRIPTS)


@lru_cache(maxsize=8192)
def format_number(value: float, language: Language, figures: int = FIGURES) -> str:
    """A number as a textbook prints it: true minus, digit groups, a power of ten if extreme."""
    if not math.isfinite(value):
        return "—"
    if value == 0:
        return "0"
    number = _rounded(abs(value), figures)
    power = number.adjusted()
    if -4 <= power < 6:
        digits = f"{number:,f}".replace(",", GROUP_SEPARATOR) if power >= 4 else f"{number:f}"
    else:
        digits = f"{number.scaleb(-power):f}·10{superscript(power)}"
    if language == "ru":
        digits = digits.replace(".", ",")
    return f"−{digits}" if value < 0 else digits
