"""The finer points of running text: true exponents, and spaces where a line must not break."""

import re
from collections.abc import Iterable

from stoika.phrases.markup import Span

NO_BREAK = "\N{NO-BREAK SPACE}"
_RAISED = re.compile("([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")
_TIE = re.compile(
    r"(?<=\b[авикосуАВИКОСУ]) |(?<=[=≤≥<>≈№]) | (?=[—=≤≥<>≈%])",
)


def with_exponents(spans: Iterable[Span]) -> list[Span]:
    """Digits such as the one in cm⁴ as superscripts: the text font has only some of them."""
    return [
        Span(part.translate(_LOWERED), level="super") if index % 2 else Span(part, *span[1:])
        for span in spans
        for index, part in enumerate(_RAISED.split(span.text))
        if part
    ]


def tied(spans: Iterable[Span]) -> list[Span]:
    """No break after a one-letter Russian word, before a dash, or beside a relation."""
    return [Span(_TIE.sub(NO_BREAK, text), italic, level) for text, italic, level in spans]
