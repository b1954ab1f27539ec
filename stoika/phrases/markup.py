"""The small markup inside phrases, and its reading into styled spans.

Between dollar signs stands notation: `$σ_cr$`, `$I_{y1}$`, `$l^2$`, `$λ ≤ 0.5λ_0$`. Letters are
italic, `_` and `^` take the next word or braced group, and Russian gets its own subscripts,
function names and decimal comma; a braced subscript, such as a joint's name, stays as written.
A tag after a symbol, as in `$x@strong-axis$`, tells a tradition what it means, and is not printed.
Outside them, `\\$` is a dollar sign and `\\\\` a backslash.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from stoika.phrases.languages import Language

Level = Literal["base", "sub", "super"]

RUSSIAN_SUBSCRIPTS = {
    "giv": "зад",
    "adm": "доп",
    "b": "в",
    "cr": "кр",
    "d": "р",
    "e": "э",
    "eq": "экв",
    "lim": "пред",
    "pr": "пц",
    "req": "тр",
    "span": "пр",
    "st": "у",
    "Y": "т",
}
RUSSIAN_FUNCTIONS = {"tan": "tg", "cot": "ctg", "arctan": "arctg"}
FUNCTIONS = r"arcsin|arccos|arctan|arctg|ctg|tg|sin|cos|tan|cot|sec|min|max|det|ln|F\.S\."
LETTER = "[A-Za-zα-ω]"
MEANING = "@(?P<meaning>[a-z-]+)"

_PIECE = re.compile(r"\\(.)|\$([^$]*)\$|([^\\$]+|.)", re.DOTALL)
_SCRIPT = re.compile(r"([_^])(?:\{([^}]*)\}|(\w+?)(?=_|\b))|([^_^]+)")
_SHORT_BRACKET = re.compile(r"\([^()]{1,9}\)")
"""No line breaks inside one."""
_WORD = re.compile(rf"({FUNCTIONS})|({LETTER}+)|([^A-Za-zα-ω]+)")


class Span(NamedTuple):
    text: str
    italic: bool = False
    level: Level = "base"


def escape(text: str) -> str:
    return text.replace("\\", "\\\\").replace("$", "\\$")


def _script_spans(text: str, level: Level, in_russian: bool) -> Iterator[Span]:
    for part in re.findall(r"[^\W\d]+|[\W\d]+", text):
        if in_russian and level == "sub" and part in RUSSIAN_SUBSCRIPTS:
            yield Span(RUSSIAN_SUBSCRIPTS[part], level=level)
        else:
            # One letter is a variable or a point; several abbreviate a word.
            yield Span(part, len(part) == 1 and part.isascii() and part.isalpha(), level)


def _notation_spans(source: str, language: Language) -> Iterator[Span]:
    source = re.sub(MEANING, "", source)
    source = _SHORT_BRACKET.sub(lambda bracket: bracket[0].replace(" ", "\u00a0"), source)
    if language == "ru":
        source = re.sub(r"(?<=\d)\.(?=\d)", ",", source)
    for mark, braced, word, base in _SCRIPT.findall(source):
        if mark:
            in_russian = language == "ru" and not braced
            yield from _script_spans(braced or word, "sub" if mark == "_" else "super", in_russian)
            continue
        for function, letters, other in _WORD.findall(base):
            if function and language == "ru":
                function = RUSSIAN_FUNCTIONS.get(function, function)
            yield Span(function or letters or other, italic=bool(letters))


@lru_cache(maxsize=4096)
def parse(markup: str, language: Language) -> tuple[Span, ...]:
    if markup and "$" not in markup and "\\" not in markup:
        return (Span(markup),)
    spans: list[Span] = []
    for escaped, math, text in _PIECE.findall(markup):
        for span in _notation_spans(math, language) if math else [Span(escaped or text)]:
            if spans and spans[-1][1:] == span[1:]:
                spans[-1] = span._replace(text=spans[-1].text + span.text)
            else:
                spans.append(span)
    return tuple(spans)
