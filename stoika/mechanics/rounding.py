"""How far a hand calculation, to three figures and with π = 3.14, can land from a formula."""

import math

from stoika.mechanics.formula import PI, Expr, Quantity
from stoika.mechanics.units import unit
from stoika.phrases import round_half_up

HAND_FIGURES = 3
HAND_PI = 3.14

Effects = dict[int, float]
"""For each place where a number is rounded, the most that this moves a value, with its sign."""


def _half_last_place(value: float) -> float:
    if not value or not math.isfinite(value):
        return 0.0
    return 0.5 * 10.0 ** (math.floor(math.log10(abs(value))) - HAND_FIGURES + 1)


def _in_kips_and_inches(node: Expr) -> float:
    if not isinstance(node, Quantity):
        return node.apply([_in_kips_and_inches(arg) for arg in node.args])
    force, length, *_others = node.unit.dimension
    return node.value / (unit("kip").factor ** force * unit("in").factor ** length)


def written_unit(term: Expr, in_inches: bool) -> float:
    """The SI size of the unit in which a person writes a term down, but for a power of ten."""
    size = term.value / (_in_kips_and_inches(term) or math.nan) if in_inches else 1
    return size if 0 < size < math.inf else 1


def cancels(node: Expr) -> bool:
    """Whether the node is a difference, whose terms a person writes down before subtracting."""
    if node.op not in ("+", "-"):
        return False
    return (node.args[0].value * node.args[1].value > 0) == (node.op == "-")


def _slopes(node: Expr) -> list[float]:
    values = [arg.value for arg in node.args]
    match node.op:
        case "+":
            return [1, 1]
        case "-":
            return [1, -1]
        case "*":
            return values[::-1]
        case "/" if values[1]:
            return [1 / values[1], -node.value / values[1]]
    slopes = []
    for index, value in enumerate(values):
        # Stepping towards zero stays inside a domain that ends at this value.
        nudge = -1e-6 * value or 1e-9
        moved = node.apply([*values[:index], value + nudge, *values[index + 1 :]])
        slopes.append((moved - node.value) / nudge if math.isfinite(moved) else 0.0)
    return slopes


class RoundingBound:
    """First-order worst cases. Each rounding is tracked on its own, so that one error which
    reaches a result along two paths cancels where it really does."""

    def __init__(self, with_angles: bool = False, in_inches: bool = False) -> None:
        """`with_angles` also rounds a computed angle before its sine, cosine or tangent."""
        self._rounded_before = ("sin", "cos", "tan") if with_angles else ()
        self._in_inches = in_inches
        self._known: dict[Expr, Effects] = {}

    def of(self, value: Expr) -> float:
        """In SI."""
        return sum(map(abs, self._effects(value).values()))

    def take_as_exact(self, value: Quantity) -> None:
        self._known[value] = {}

    def _effects(self, node: Expr) -> Effects:
        if (effects := self._known.get(node)) is None:
            effects = self._leaf(node) if isinstance(node, Quantity) else self._operation(node)
            self._known[node] = effects
        return effects

    def _leaf(self, leaf: Quantity) -> Effects:
        if leaf is PI:
            return {id(PI): math.pi - HAND_PI}
        if leaf.formula is not None:
            written_down = _half_last_place(leaf.magnitude) * leaf.unit.factor
            return self._effects(leaf.formula) | {id(leaf): written_down}
        if leaf.origin != "table":
            return {}
        copied = (round_half_up(leaf.magnitude, HAND_FIGURES) - leaf.magnitude) * leaf.unit.factor
        return {id(leaf): copied} if abs(copied) > 1e-12 * abs(leaf.value) else {}

    def _written_down(self, term: Expr) -> float:
        size = written_unit(term, self._in_inches)
        return _half_last_place(term.value / size) * size

    def _operation(self, node: Expr) -> Effects:
        terms = list(map(self._effects, node.args))
        if cancels(node) or node.op in self._rounded_before:
            terms = [
                effects | {id(arg): self._written_down(arg)} if arg.args else effects
                for arg, effects in zip(node.args, terms, strict=True)
            ]
        total: Effects = {}
        if any(terms):
            for slope, effects in zip(_slopes(node), terms, strict=True):
                for source, effect in effects.items():
                    total[source] = total.get(source, 0) + slope * effect
        return total
