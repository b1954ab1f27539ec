"""A step's formula, flattened so that it is quickly evaluated again with a few nodes changed."""

import math
from collections.abc import Callable, Hashable, Mapping
from functools import cached_property
from typing import Any, TypeAlias

from stoika.mechanics.formula import Expr, Piecewise, Quantity, constant
from stoika.mechanics.interpolation import Interpolated

Site: TypeAlias = Hashable
"""What a node looks like. A student who goes wrong at one node does so at others of its site."""
Edit: TypeAlias = Callable[..., float]
"""A node's new value, from its right value and then those of its arguments."""
Edits: TypeAlias = Mapping[int, Edit]
"""By the node's place in its tree."""
Operation: TypeAlias = tuple[int, Any, tuple[int, ...]]
"""A node's place, its function (None for a leaf), and the places of its arguments."""

RESULT, TRIGONOMETRY = "result", ("sin", "cos", "tan")
"""Sites: the whole formula, and any use of each of these functions. A table is a site too."""


def value_site(quantity: Quantity) -> Site:
    """A datum or an answer goes by its value, since it may bear several symbols and signs."""
    return abs(quantity.value), quantity.unit.dimension


def is_number(node: Expr) -> bool:
    return isinstance(node, Quantity) and node.origin == "constant"


def _look(node: Expr) -> Hashable:
    if isinstance(node, Quantity):
        return node.value if node.origin == "constant" else node.symbol.partition("_")[0]
    return node.op


def site_of(node: Expr) -> Site:
    if isinstance(node, Quantity):
        return value_site(node)
    if isinstance(node, Piecewise):
        return node.table if isinstance(node, Interpolated) else "curve"
    return node.op if node.op in TRIGONOMETRY else (node.op, *map(_look, node.args))


def _same(value: float) -> float:
    return value


def _parts(node: Expr) -> tuple[tuple[Expr, ...], Callable[..., float]]:
    """What an operation is computed from, and how."""
    if not isinstance(node, Piecewise):
        return node.args, node.function()
    curve, usual, piece = node.curve, node.argument.value, node.value
    if isinstance(node, Interpolated):
        return (node.argument,), lambda x: piece if x == usual else curve(constant(x)).value
    return (
        (node.argument, Expr(node.op, *node.args)),
        lambda x, piece: piece if x == usual else curve(constant(x)).value,
    )


class Tree:
    """Nodes by place, each after its arguments. Lines that were not answered are opened up."""

    def __init__(self, result: Quantity) -> None:
        self.nodes: list[Expr] = []
        self.lines: list[Quantity] = []
        """The line of the solution in which each node stands."""
        self.sites: dict[Site, list[int]] = {}
        self.values: list[float] = []
        self._operations: list[Operation] = []
        self._places: dict[Hashable, int] = {}
        self._add(result, result)
        self._orders: dict[tuple[int, ...], list[Operation]] = {}
        self.effort = 0
        """How many nodes have been evaluated again."""

    def _add(self, node: Expr, line: Quantity) -> int:
        if (known := self._places.get(node)) is not None:
            return known
        arguments: tuple[int, ...]
        if isinstance(node, Quantity):
            name, function = node.symbol, _same if node.formula else None
            arguments = (self._add(node.formula, node if name else line),) if node.formula else ()
        else:
            name, (parts, function) = node.op, _parts(node)
            arguments = tuple([self._add(part, line) for part in parts])
        # Equal parts are one node: a student works them out once.
        new = len(self.nodes)
        place = self._places[node] = self._places.setdefault((name, node.value, arguments), new)
        if place == new:
            self.nodes.append(node)
            self.values.append(node.value)
            self.lines.append(line)
            self._operations.append((place, function, arguments))
            self.sites.setdefault(RESULT if node is line else site_of(node), []).append(place)
        return place

    @cached_property
    def _users(self) -> list[set[int]]:
        """For each node, those that change with it. Most trees are only asked what they read."""
        users = [{place} for place in range(len(self.nodes))]
        for place, _function, arguments in reversed(self._operations):
            for argument in arguments:
                users[argument] |= users[place]
        return users

    def reads(self, quantity: Quantity) -> bool:
        return value_site(quantity) in self.sites

    def evaluate(self, edits: Edits) -> float:
        if (order := self._orders.get(places := tuple(edits))) is None:
            users = {user for place in places for user in self._users[place]}
            order = self._orders[places] = [self._operations[place] for place in sorted(users)]
        self.effort += len(order)
        values = self.values.copy()
        try:
            for place, function, arguments in order:
                if place in edits:
                    if function is None:
                        values[place] = edits[place](values[place])
                    else:
                        inputs = [values[argument] for argument in arguments]
                        values[place] = edits[place](function(*inputs), *inputs)
                elif len(arguments) == 2:
                    values[place] = function(values[arguments[0]], values[arguments[1]])
                elif len(arguments) == 1:
                    values[place] = function(values[arguments[0]])
                else:
                    values[place] = function(*[values[argument] for argument in arguments])
        except (ArithmeticError, ValueError):
            return math.nan
        return values[-1]

    def stray_dimension(self, edits: Edits) -> tuple[int, int]:
        """The powers of force and of length that the edits leave over in the result."""
        powers = []
        for base in (0, 1):
            doubled = {
                place: (lambda value, power=node.unit.dimension[base]: value * 2.0**power)
                for place, node in enumerate(self.nodes)
                if isinstance(node, Quantity) and node.formula is None
            }
            try:
                right = self.evaluate(doubled) / self.values[-1]
                wrong = self.evaluate({**doubled, **edits}) / self.evaluate(edits)
                power = math.log2(wrong / right)
                powers.append(round(power) if math.isclose(power, round(power)) else 0)
            except (ArithmeticError, ValueError):
                powers.append(0)
        return powers[0], powers[1]
