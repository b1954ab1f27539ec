"""Display trees as boxes of text and rules."""

from functools import lru_cache

from stoika.phrases import Language
from stoika.phrases.markup import Span
from stoika.typesetting import typeface
from stoika.typesetting.formulas.lines import Line, Part
from stoika.typesetting.formulas.tree import (
    DOT,
    Fence,
    Fraction,
    Node,
    Radical,
    Row,
    Scripts,
    Token,
    is_tall,
    items,
)
from stoika.typesetting.pdf.boxes import (
    Box,
    Glyphs,
    Ink,
    Placed,
    arranged,
    at_most,
    beside,
    gap,
    line,
    shared,
)
from stoika.typesetting.spans import MACRON

# In font sizes.
ASCENT, DEPTH, AXIS, RULE = 0.72, 0.2, 0.26, 0.05
DIGIT = 0.5
SCRIPT = typeface.SCRIPT_SCALE
CONTINUATION = 1.5
_OVERHANGING = "fjdlFTVWYNHKPUIJMXZ"
"""Italic letters that lean into what follows."""


def _margins(token: Token) -> tuple[float, float]:
    if token.kind == "operator":
        return (0.1, 0.1) if token == DOT else (0.25, 0.25)
    if token.kind == "letter" and token.text in _OVERHANGING:
        return (0.12, 0.12) if token.text in "fj" else (0, 0.06)
    return 0, 0


def _token(token: Token, size: float) -> Box:
    if token.kind in ("space", "hair"):
        return gap(size * (0.08 if token.kind == "hair" else 0.2))
    before, after = _margins(token)
    marks: list[Glyphs | Ink] = []
    x = before * size
    for run in typeface.runs([Span(token.text.removesuffix(MACRON), token.kind == "letter")]):
        marks.append(Glyphs(x, 0, run.text, run.font, size))
        x += run.width * size
    if token.text.endswith(MACRON):
        marks.append(line(0.1 * size, 0.82 * size, x - 0.1 * size, RULE * size))
    return Box(x + after * size, ASCENT * size, DEPTH * size, marks)


def _fraction(top: Box, bottom: Box, size: float) -> Box:
    width = max(top.width, bottom.width) + 0.4 * size
    bar = Box(width, 0, 0, [line(0.08 * size, 0, width - 0.16 * size, RULE * size)])
    return arranged(
        [
            ((width - top.width) / 2, (AXIS + 0.14) * size + top.depth, top),
            (0, AXIS * size, bar),
            ((width - bottom.width) / 2, (AXIS - 0.16) * size - bottom.ascent, bottom),
        ]
    )


def _radical(body: Box, index: str, size: float) -> Box:
    top, foot = body.ascent + 0.16 * size, -body.depth
    tick = foot + min(0.5 * (top - foot), 0.9 * size)
    slope = 0.42 * size + 0.14 * (top - foot)
    width = slope + body.width + 0.2 * size
    heavy = f"{0.15 * size:.2f} {tick:.2f} m {0.36 * size:.2f} {foot + 0.08 * size:.2f} l"
    sign = (
        f"1 j {RULE * size:.2f} w {0.03 * size:.2f} {tick - 0.08 * size:.2f} m "
        f"{0.16 * size:.2f} {tick:.2f} l {0.38 * size:.2f} {foot:.2f} l {slope:.2f} {top:.2f} l "
        f"{width - 0.05 * size:.2f} {top:.2f} l S {0.085 * size:.2f} w {heavy} S"
    )
    marks: list[Ink | Placed] = [Ink(0, 0, sign), Placed(slope + 0.08 * size, 0, body)]
    if index:
        degree = _token(Token("number", index), 0.55 * size)
        marks.append(Placed(0.08 * size, tick + 0.12 * size, degree))
    return Box(width, top + 0.06 * size, body.depth, marks)


def _scripts(node: Scripts, size: float) -> Box:
    base = formula(node.base, size)
    places = [(0.0, 0.0, base)]
    if node.sub:
        tucked = _margins(node.base)[1] if isinstance(node.base, Token) else 0
        drop = (0.28 if node.sup else 0.19) * size
        places.append((base.width - tucked * size, -drop, formula(node.sub, SCRIPT * size)))
    if node.sup:
        sup = formula(node.sup, SCRIPT * size)
        rise = max(0.4 * size, base.ascent - 0.45 * size, sup.depth + 0.2 * size)
        places.append((base.width + 0.03 * size, rise, sup))
    box = arranged(places)
    return Box(box.width + 0.04 * size, box.ascent, box.depth, box.marks)


def _tall_bracket(sign: str, body: Box, size: float) -> Box:
    top, foot, width = body.ascent, -body.depth, 0.52 * size
    if sign == "|":
        shape = f"{RULE * size:.2f} w 0 {foot:.2f} m 0 {top:.2f} l S"
    else:
        tip = 0.16 * size * (1 if sign == "(" else -1)
        upper, lower = (foot + share * (top - foot) for share in (0.76, 0.24))
        outer, inner = f"{-1.5 * tip:.2f}", f"{-0.95 * tip:.2f}"
        shape = (
            f"0.2 w {tip:.2f} {top:.2f} m {outer} {upper:.2f} {outer} {lower:.2f} {tip:.2f} "
            f"{foot:.2f} c {inner} {lower:.2f} {inner} {upper:.2f} {tip:.2f} {top:.2f} c 0 g B"
        )
    return Box(width, top, -foot, [Ink(width / 2, 0, shape)])


def _fence(node: Fence, size: float) -> Box:
    body = formula(node.body, size)
    opening, closing = (
        _tall_bracket(sign, body, size)
        if is_tall(node.body)
        else formula(Token("sign", sign), size)
        for sign in node.brackets
    )
    return beside([opening, body, closing])


@lru_cache(maxsize=8192)
def formula(node: Node, size: float) -> Box:
    match node:
        case Token():
            return _token(node, size)
        case Row(parts):
            return beside([formula(part, size) for part in parts])
        case Fraction(top, bottom):
            top_box, bottom_box = (
                formula(part, 0.9 * size if is_tall(part) else size) for part in (top, bottom)
            )
            return _fraction(top_box, bottom_box, size)
        case Radical(body, index):
            return _radical(formula(body, size), index, size)
        case Scripts():
            return _scripts(node, size)
        case Fence():
            return _fence(node, size)


def marked(answer: Box) -> Box:
    """In a frame, as an answer."""
    width, ascent, depth = answer.width + 6, answer.ascent + 2.5, answer.depth + 2
    outline = Ink(0, -depth, f"0.94 g 0.5 w 0 0 {width:.2f} {ascent + depth:.2f} re B")
    return Box(width, ascent, depth, [outline, Placed(3, 0, answer)])


@lru_cache(maxsize=4096)
def _pieces(part: Part, room: float, size: float, asked: bool) -> list[tuple[Node | None, Box]]:
    """What of a part cannot be broken, each with the operator that opens it."""
    if asked:
        relation = [formula(part.relation, size)] if part.relation else []
        return [(part.relation, beside([*relation, marked(formula(part.node, size))]))]
    pieces = part.pieces(room / (DIGIT * size))
    return [
        (items(piece)[0] if index or part.relation else None, shared(formula(piece, size)))
        for index, piece in enumerate(pieces)
    ]


def broken_line(
    worked: Line,
    width: float,
    size: float,
    language: Language,
    asked: bool = False,
    after: tuple[Box, ...] = (),
) -> list[Box]:
    """A worked line in rows that break at its signs, then the boxes `after` it."""
    # Russian practice repeats the sign at the end of the broken row.
    repeats = language == "ru"
    usable = width - (1.3 * size if repeats else 0)
    room = usable - CONTINUATION * size
    pieces = [
        piece
        for part in worked.parts
        for piece in _pieces(part, room, size, asked and part.is_result)
    ]
    rows: list[list[Box]] = [[]]
    used = 0.0
    for sign, piece in [*pieces, *((None, beside([gap(size), box])) for box in after)]:
        box = at_most(piece, room)
        if rows[-1] and used + box.width > usable:
            if sign and repeats:
                rows[-1].append(formula(sign, size))
            rows.append([gap(used := CONTINUATION * size)])
        rows[-1].append(box)
        used += box.width
    return [beside(row) for row in rows]
