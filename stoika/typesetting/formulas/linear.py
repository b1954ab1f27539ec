"""A display tree on one line of plain text."""

from typing import NamedTuple

from stoika.mechanics.formula import Expr
from stoika.phrases import Language, Text, verbatim
from stoika.phrases.numbers import superscript
from stoika.typesetting.formulas.expressions import in_letters
from stoika.typesetting.formulas.lines import Line
from stoika.typesetting.formulas.tree import (
    BEFORE_FUNCTION,
    DEGREE,
    DOT,
    JUXTAPOSED,
    MINUS,
    PLUS,
    SLASH,
    THIN_SPACE,
    Fence,
    Fraction,
    Node,
    Radical,
    Row,
    Scripts,
    Token,
    items,
)

_UNBROKEN = 24
"""A formula of up to so many characters fits a phone's line."""


def _whole(node: Node) -> str:
    """Bracketed, unless it is a single thing."""
    first, *rest = items(node)
    bracketed = first == Token("sign", "[") and Token("sign", "]") not in rest[:-1]
    single = rest == [DEGREE] or not isinstance(node, Row | Fraction)
    single = single or (bracketed and rest[-1] == Token("sign", "]"))
    return linear(node) if single else f"({linear(node)})"


def _exponent(node: Node) -> str:
    digits = linear(node).replace("−", "-")
    return superscript(int(digits)) if digits.removeprefix("-").isdecimal() else f"^{_whole(node)}"


def _row(parts: tuple[Node, ...]) -> str:
    beside = zip((None, *parts), parts, (*parts[1:], None), strict=False)
    return "".join(
        _whole(part)
        if {before, after} & {DOT, JUXTAPOSED, BEFORE_FUNCTION, SLASH}
        else linear(part)
        for before, part, after in beside
    )


def linear(node: Node) -> str:
    match node:
        case Token(kind, text):
            return f" {text} " if kind == "operator" and node != DOT else text
        case Row(parts):
            return _row(parts)
        case Fraction(top, bottom):
            loose = isinstance(top, Fraction) or {PLUS, MINUS, SLASH} & set(items(top))
            ends_in_function = THIN_SPACE in items(top)
            return f"{_whole(top) if loose or ends_in_function else linear(top)}/{_whole(bottom)}"
        case Radical(body, index):
            inside = linear(body) if isinstance(body, Token) else f"({linear(body)})"
            return ("∛" if index else "√") + inside
        case Scripts(base, sub, sup):
            return linear(base) + (linear(sub) if sub else "") + (_exponent(sup) if sup else "")
        case Fence(body, brackets):
            return brackets[0] + linear(body) + brackets[1]


def _marked(node: Node) -> Node:
    """With each subscript behind the underscore of a phrase's notation."""
    match node:
        case Row(parts):
            return Row(tuple(map(_marked, parts)))
        case Fraction(top, bottom):
            return Fraction(_marked(top), _marked(bottom))
        case Radical(body) | Fence(body):
            return node._replace(body=_marked(body))
        case Scripts(base, sub, sup):
            return Scripts(_marked(base), sub and Token("word", f"_{{{linear(sub)}}}"), sup)
    return node


class Lettered(NamedTuple):
    """A formula in letters, after any `symbol =`, as a value of a phrase."""

    formula: Expr
    symbol: str

    def markup(self, language: Language) -> str:
        head = f"{self.symbol} = " if self.symbol else ""
        letters = linear(_marked(in_letters(self.formula, language)))
        if len(letters) <= _UNBROKEN:
            letters = letters.replace(" ", "\N{NO-BREAK SPACE}")
        return f"${head}{letters}$"


def formula_phrase(formula: Expr, symbol: str = "") -> Text:
    return verbatim("{formula}", formula=Lettered(formula, symbol))


def line_text(line: Line) -> str:
    text = "".join(
        (linear(part.relation) if part.relation else "") + linear(part.node) for part in line.parts
    )
    return f"{text}  {line.note}".rstrip()
