"""Numbers that remember how they were made.

Arithmetic on an `Expr` gives the value, in SI, and a tree that can be typeset or evaluated again.
Outside a formula's domain the value is NaN rather than an exception, because a working is also run
on students' own, possibly absurd, numbers.
"""

import math
import operator
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Literal, TypeAlias

from stoika.mechanics.units import NO_UNIT, Unit, unit
from stoika.phrases import Language, format_number
from stoika.phrases.numbers import FIGURES, IN_FULL

Real: TypeAlias = "Expr | float"
Origin = Literal["constant", "given", "table", "drawing", "step"]
"""Where a student gets a quantity. `drawing` is a dimension, or a sum of them, on the figure."""


def _add(first: float, second: float) -> float:
    """A sum in which terms that cancel leave a true zero, not binary noise."""
    total = first + second
    return 0.0 if abs(total) < 1e-12 * abs(first) else total


def _subtract(first: float, second: float) -> float:
    total = first - second
    return 0.0 if abs(total) < 1e-12 * abs(first) else total


def _arcsin(sine: float) -> float:
    """Binary noise may carry a right angle's sine just past 1."""
    return math.asin(round(sine, 14))


OPERATIONS: dict[str, Callable[..., float]] = {
    "+": _add,
    "-": _subtract,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    "abs": abs,
    "sqrt": math.sqrt,
    "cbrt": math.cbrt,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "arctan": math.atan,
    "arcsin": _arcsin,
    "min": min,
    "max": max,
}


def _operator(op: str, reflected: bool = False) -> Callable[["Expr", Real], "Expr"]:
    """`Expr(op, left, right)` as a method, written out because marking spends its time here."""
    function, new = OPERATIONS[op], object.__new__

    def method(self: "Expr", other: Real) -> "Expr":
        if not isinstance(other, Expr):
            other = constant(other)
        node = new(Expr)
        node.op = op
        node.args = left, right = (other, self) if reflected else (self, other)
        try:
            node.value = function(left.value, right.value)
        except (ArithmeticError, ValueError):
            node.value = math.nan
        return node

    return method


def _function(op: str) -> Callable[[Real], "Expr"]:
    """`Expr(op, argument)`, written out likewise."""
    function, new = OPERATIONS[op], object.__new__

    def applied(argument: Real) -> "Expr":
        if not isinstance(argument, Expr):
            argument = constant(argument)
        node = new(Expr)
        node.op = op
        node.args = (argument,)
        try:
            node.value = function(argument.value)
        except (ArithmeticError, ValueError):
            node.value = math.nan
        return node

    return applied


class Expr:
    """An operation, one of OPERATIONS, on other expressions."""

    __slots__ = ("args", "op", "value")
    value: float
    args: tuple["Expr", ...]

    def __init__(self, op: str, *args: Real) -> None:
        self.op = op
        self.args = tuple([arg if isinstance(arg, Expr) else constant(arg) for arg in args])
        self.value = self.apply([arg.value for arg in self.args])

    def function(self) -> Callable[..., float]:
        return OPERATIONS[self.op]

    def apply(self, values: list[float]) -> float:
        """This node's operation on other arguments."""
        try:
            return self.function()(*values)
        except (ArithmeticError, ValueError):
            return math.nan

    def quantities(self) -> Iterator["Quantity"]:
        """The leaves of the tree, left to right."""
        waiting = [self]
        while waiting:
            if isinstance(node := waiting.pop(), Quantity):
                yield node
            else:
                waiting += node.args[::-1]

    @property
    def is_customary(self) -> bool:
        """Whether it is worked in US units."""
        return any(leaf.unit.is_customary for leaf in self.quantities())

    def __float__(self) -> float:
        return float(self.value)

    __add__, __radd__ = _operator("+"), _operator("+", reflected=True)
    __sub__, __rsub__ = _operator("-"), _operator("-", reflected=True)
    __mul__, __rmul__ = _operator("*"), _operator("*", reflected=True)
    __truediv__, __rtruediv__ = _operator("/"), _operator("/", reflected=True)
    __pow__, __rpow__ = _operator("^"), _operator("^", reflected=True)
    __neg__, __abs__ = _function("neg"), _function("abs")

    def __lt__(self, other: Real) -> bool:
        return self.value < (other.value if isinstance(other, Expr) else float(other))

    def __le__(self, other: Real) -> bool:
        return self.value <= (other.value if isinstance(other, Expr) else float(other))

    def __gt__(self, other: Real) -> bool:
        return self.value > (other.value if isinstance(other, Expr) else float(other))

    def __ge__(self, other: Real) -> bool:
        return self.value >= (other.value if isinstance(other, Expr) else float(other))


class Solved(Expr):
    """A value with no closed form, such as a root. It is printed as its result alone."""

    __slots__ = ("_solver",)

    def __init__(self, solver: Callable[..., float], *args: Real) -> None:
        self._solver = solver
        super().__init__("solved", *args)

    def function(self) -> Callable[..., float]:
        return self._solver


class Root(Solved):
    """The zero of a function, to first order about a point at or near it."""

    __slots__ = ("equation",)

    def __init__(self, equation: Callable[[Expr], Expr], near: float) -> None:
        nudge = 1e-6 * near or 1e-9
        residual = equation(constant(near))
        slope = (equation(constant(near + nudge)).value - residual.value) / nudge
        super().__init__(lambda left_over: near - left_over / slope, residual)
        self.equation = equation


class Piecewise(Expr):
    """The piece of a curve that holds at an argument. It can give the curve at any other."""

    __slots__ = ("argument", "curve")

    def __init__(self, piece: Expr, curve: Callable[[Expr], Expr], argument: Real) -> None:
        # A bare value, such as a yield stress, has no operation to stand for.
        self.op, self.args = (piece.op, piece.args) if piece.args else ("abs", (piece,))
        self.value, self.curve, self.argument = piece.value, curve, as_expr(argument)


class Quantity(Expr):
    """A leaf: a value with its symbol (notation, such as `σ_cr`) and the unit it is shown in."""

    __slots__ = ("formula", "origin", "symbol", "unit")

    def __init__(
        self,
        symbol: str,
        value: float,
        unit: Unit = NO_UNIT,
        origin: Origin = "constant",
        formula: Expr | None = None,
    ) -> None:
        self.op, self.args, self.value = "", (), value
        self.symbol, self.unit, self.origin = symbol, unit, origin
        self.formula = formula
        """How a step was computed; None for every other origin."""

    @property
    def magnitude(self) -> float:
        """The value in the quantity's own unit."""
        return self.value / self.unit.factor

    @property
    def figures(self) -> int:
        return FIGURES if self.origin == "step" else IN_FULL

    def named(self, symbol: str) -> "Quantity":
        return Quantity(symbol, self.value, self.unit, self.origin, self.formula)

    def unsigned(self) -> "Quantity":
        """A given's size, where a figure or a formula shows its direction."""
        return Quantity(self.symbol, abs(self.value), self.unit, self.origin)

    def number(self, language: Language) -> str:
        return format_number(self.magnitude, language, self.figures)

    def markup(self, language: Language) -> str:
        """The number and the unit, as in `27,5 кН`."""
        space = "" if self.unit.id in ("", "deg") else "\N{NO-BREAK SPACE}"
        return self.number(language) + space + self.unit.markup(language)

    def __repr__(self) -> str:
        return f"Quantity({self.symbol} = {self.markup('en')})"


@lru_cache(maxsize=1024, typed=True)
def constant(value: float) -> Quantity:
    return Quantity("", value)


def as_expr(value: Real) -> Expr:
    return value if isinstance(value, Expr) else constant(value)


def measured(symbol: str, magnitude: float, unit_id: str, origin: Origin) -> Quantity:
    """A quantity from its magnitude in a unit."""
    shown_in = unit(unit_id)
    return Quantity(symbol, magnitude * shown_in.factor, shown_in, origin)


def symbols(names: str) -> list[Quantity]:
    """Quantities with no value, to print a formula in letters: `symbols("E λ")`."""
    return [Quantity(name, math.nan) for name in names.split()]


PI = Quantity("π", math.pi)

sqrt, cbrt = _function("sqrt"), _function("cbrt")
sin, cos, tan = _function("sin"), _function("cos"), _function("tan")
arcsin, arctan = _function("arcsin"), _function("arctan")


def least(*values: Real) -> Expr:
    return Expr("min", *values)


def greatest(*values: Real) -> Expr:
    return Expr("max", *values)


def signed_sum(terms: list[tuple[float, Expr]]) -> Expr:
    """Terms added or subtracted by the sign beside each, written as a person would write them."""
    total = None
    for sign, term in terms:
        if not sign < 0:
            total = term if total is None else total + term if sign > 0 else total - term
    for sign, term in terms:
        if sign < 0:
            total = -term if total is None else total - term
    return constant(0) if total is None else total
