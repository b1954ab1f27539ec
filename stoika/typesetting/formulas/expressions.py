"""From a formula to its display tree, in letters or in numbers, with the brackets it needs."""

from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from stoika.mechanics.formula import PI, Expr, Quantity, Solved
from stoika.phrases import Language, format_number, round_half_up
from stoika.phrases.numbers import FIGURES
from stoika.typesetting.formulas import atoms
from stoika.typesetting.formulas.tree import (
    BEFORE_FUNCTION,
    DEGREE,
    DOT,
    JUXTAPOSED,
    MINUS,
    NEGATIVE,
    PLUS,
    SLASH,
    THIN_SPACE,
    Fence,
    Fraction,
    Node,
    Radical,
    Scripts,
    Token,
    items,
    row,
)


class Binding(IntEnum):
    """How tightly a piece of a formula holds together."""

    SUM = 0
    SLASHED = 1
    PRODUCT = 2
    FACTOR = 3
    ATOM = 4


class Term(NamedTuple):
    node: Node
    binding: Binding
    open_ended: bool = False
    """Ends like `sin α`, which would seem to take in a letter set after it."""

    def at_least(self, binding: Binding) -> Node:
        return self.node if self.binding >= binding else Fence(self.node)

    def following(self, binding: Binding) -> Node:
        """As it stands after an operator, where a minus sign needs brackets too."""
        return Fence(self.node) if items(self.node)[0] == NEGATIVE else self.at_least(binding)


def _leaf(node: Node) -> Term:
    """A symbol or a number, which may itself be a sum or a product: `a + b`, `EI`, `2·10⁶`."""
    parts = items(node)
    if parts[0] == NEGATIVE or PLUS in parts or MINUS in parts:
        return Term(node, Binding.SUM)
    if SLASH in parts:
        return Term(node, Binding.SLASHED)
    whole = len(parts) == 1 or parts[0] == Token("sign", "[")
    return Term(node, Binding.ATOM if whole else Binding.PRODUCT)


def _joint(left: Term, right: Node) -> Token:
    """What stands between two factors in letters: a dot only where they would run together."""
    first, last = items(right)[0], items(left.node)[-1]
    while isinstance(first, Scripts):
        first = first.base
    match last, first:
        case (_, Token("number") | Radical(degree="3")) | (
            Fraction() | Token("number"),
            Fraction(),
        ):
            return DOT
        case _, Token("word", name) if len(name) > 1:
            return BEFORE_FUNCTION
    return DOT if left.open_ended else JUXTAPOSED


@lru_cache(maxsize=2048)
def _symbol(source: str, language: Language) -> Term:
    return _leaf(atoms.symbol(source, language))


@lru_cache(maxsize=2048)
def _number(magnitude: float, figures: int, language: Language) -> Term:
    # A value that never ends, such as 60° in radians, is cut like a computed one.
    if figures != FIGURES and round_half_up(magnitude, figures) != round_half_up(magnitude, 12):
        figures = FIGURES
    return _leaf(atoms.number(format_number(magnitude, language, figures)))


class _Setter(NamedTuple):
    language: Language
    in_numbers: bool
    cramped: bool = False
    """Inside a fraction or an exponent, where a simple fraction takes a slash."""

    def term(self, expr: Expr) -> Term:
        if isinstance(expr, Quantity):
            return self.quantity(expr)
        if isinstance(expr, Solved):
            return _leaf(atoms.number(format_number(expr.value, self.language)))
        match expr.op, expr.args:
            case "*", (left, right):
                return self.product(left, right)
            case "/", (top, bottom):
                return self.quotient(top, bottom)
            case "+", (left, right):
                tail = self.term(right).following(Binding.SUM)
                return Term(row(self.term(left).node, PLUS, tail), Binding.SUM)
            case "-", (left, right):
                tail = self.term(right).following(Binding.SLASHED)
                return Term(row(self.term(left).node, MINUS, tail), Binding.SUM)
            case "neg", (body,):
                negated = self.term(body)
                node = row(NEGATIVE, negated.following(Binding.SLASHED))
                binding = Binding.SLASHED if negated.binding == Binding.SLASHED else Binding.PRODUCT
                return Term(node, binding, negated.open_ended)
            case "^", (base, exponent):
                return self.power(base, exponent)
            case "abs", (body,):
                return Term(Fence(self.term(body).node, "||"), Binding.ATOM)
            case "sqrt" | "cbrt", (body,):
                index = "3" if expr.op == "cbrt" else ""
                return Term(Radical(self.term(body).node, index), Binding.FACTOR, True)
        return self.function(expr)

    def quantity(self, leaf: Quantity) -> Term:
        if leaf.symbol and (not self.in_numbers or leaf.symbol == PI.symbol):
            return _symbol(leaf.symbol, self.language)
        digits = _number(leaf.magnitude, leaf.figures, self.language)
        if leaf.unit.id != "deg":
            return digits
        return Term(row(digits.node, DEGREE), min(digits.binding, Binding.FACTOR))

    def product(self, left: Expr, right: Expr) -> Term:
        first, second = self.term(left), self.term(right)
        head, tail = first.at_least(Binding.PRODUCT), second.following(Binding.PRODUCT)
        joint = DOT if self.in_numbers else _joint(first, tail)
        return Term(row(head, joint, tail), Binding.PRODUCT, second.open_ended)

    def quotient(self, top: Expr, bottom: Expr) -> Term:
        while top.op == "/":
            top, bottom = top.args[0], top.args[1] * bottom
        inner = _Setter(self.language, self.in_numbers, cramped=True)
        over, under = inner.term(top), inner.term(bottom)
        simple = over.binding >= Binding.PRODUCT and under.binding == Binding.ATOM
        if self.cramped and simple and not over.open_ended:
            return Term(row(over.node, SLASH, under.node), Binding.SLASHED)
        return Term(Fraction(over.node, under.node), Binding.FACTOR)

    def power(self, base: Expr, exponent: Expr) -> Term:
        raised = _Setter(self.language, self.in_numbers, cramped=True).term(exponent).node
        if base.op in ("sin", "cos", "tan") and isinstance(raised, Token):
            return self.function(base, raised)
        node = self.term(base).at_least(Binding.ATOM)
        if isinstance(node, Scripts) and node.sup is None:
            return Term(Scripts(node.base, node.sub, raised), Binding.ATOM)
        whole = Fence(node) if isinstance(node, Scripts) else node
        return Term(Scripts(whole, sup=raised), Binding.ATOM)

    def function(self, expr: Expr, exponent: Node | None = None) -> Term:
        name = atoms.symbol(expr.op, self.language)
        if exponent:
            name = Scripts(name, sup=exponent)
        first, *others = [self.term(arg) for arg in expr.args]
        if not others and isinstance(expr.args[0], Quantity) and first.binding >= Binding.FACTOR:
            return Term(row(name, THIN_SPACE, first.node), Binding.FACTOR, True)
        comma = Token("sign", ";" if self.language == "ru" else ",")
        listed = [node for other in others for node in (comma, THIN_SPACE, other.node)]
        return Term(row(name, Fence(row(first.node, *listed))), Binding.FACTOR)


def in_letters(formula: Expr, language: Language) -> Node:
    return _Setter(language, in_numbers=False).term(formula).node


def in_numbers(formula: Expr, language: Language) -> Node:
    """With each leaf's magnitude in its own unit: see `substitution` for making those agree."""
    return _Setter(language, in_numbers=True).term(formula).node
