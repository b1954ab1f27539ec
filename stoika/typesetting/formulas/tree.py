"""The display tree: what a formula looks like, whichever back end draws it.

Nodes are tuples, which are quick to make and to look up. No two kinds have the same shape, so
nodes of different kinds are never equal.
"""

from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

Kind = Literal["letter", "word", "number", "operator", "sign", "space", "hair"]
"""A `letter` is italic and a `word` upright; an `operator` has room beside it, a `sign` none."""


class Token(NamedTuple):
    kind: Kind
    text: str


class Row(NamedTuple):
    items: tuple["Node", ...]


class Fraction(NamedTuple):
    top: "Node"
    bottom: "Node"


class Radical(NamedTuple):
    body: "Node"
    degree: str = ""


class Scripts(NamedTuple):
    base: "Node"
    sub: "Node | None" = None
    sup: "Node | None" = None


class Fence(NamedTuple):
    body: "Node"
    brackets: Literal["()", "||"] = "()"


Node: TypeAlias = Token | Row | Fraction | Radical | Scripts | Fence

PLUS, MINUS, EQUALS = Token("operator", "+"), Token("operator", "−"), Token("operator", "=")
DOT = Token("operator", "·")
NEGATIVE, SLASH, DEGREE = Token("sign", "−"), Token("sign", "/"), Token("sign", "°")
JUXTAPOSED, BEFORE_FUNCTION = Token("hair", "·"), Token("space", "·")
"""Between the factors of a product. A space's text stands for it where all is on one line."""
THIN_SPACE = Token("space", " ")


def items(node: Node) -> tuple[Node, ...]:
    return node.items if isinstance(node, Row) else (node,)


def row(*nodes: Node) -> Node:
    """Nodes side by side, with no row inside a row."""
    flat: list[Node] = []
    for node in nodes:
        if isinstance(node, Row):
            flat += node.items
        else:
            flat.append(node)
    return flat[0] if len(flat) == 1 else Row(tuple(flat))


@lru_cache(maxsize=2048)
def length(node: Node | None) -> float:
    """Roughly how wide a node is, in digits."""
    match node:
        case Token("operator", text):
            return 1.2 if text == "·" else 2.4
        case Token("space" | "hair"):
            return 0.3
        case Token(_, text):
            return len(text)
        case Row(parts):
            return sum(map(length, parts))
        case Fraction(top, bottom):
            return max(length(top), length(bottom)) + 0.5
        case Radical(body) | Fence(body):
            return length(body) + 2
        case Scripts(base, sub, sup):
            return length(base) + 0.75 * max(length(sub), length(sup))
    return 0


@lru_cache(maxsize=2048)
def is_tall(node: Node) -> bool:
    """Whether brackets around the node have to grow."""
    match node:
        case Row(parts):
            return any(map(is_tall, parts))
        case Radical(body) | Fence(body) | Scripts(body):
            return is_tall(body)
    return isinstance(node, Fraction)
