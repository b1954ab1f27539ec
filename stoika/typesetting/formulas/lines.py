"""Worked lines, `symbol = letters = numbers = result`, and the places where they may break."""

from collections.abc import Iterable
from typing import NamedTuple

from stoika.mechanics.formula import Quantity, Solved
from stoika.mechanics.units import Unit
from stoika.phrases import Language, Text, _, joined
from stoika.typesetting.document import Comparison, Rule, WorkingUnits
from stoika.typesetting.formulas import atoms
from stoika.typesetting.formulas.expressions import in_letters, in_numbers
from stoika.typesetting.formulas.substitution import substitute
from stoika.typesetting.formulas.tree import (
    BEFORE_FUNCTION,
    DOT,
    EQUALS,
    JUXTAPOSED,
    MINUS,
    PLUS,
    SLASH,
    Fence,
    Fraction,
    Node,
    Token,
    items,
    length,
    row,
)

_OPPOSITE = {"≤": ">", "≥": "<"}


class Part(NamedTuple):
    """What stands between two relations, with the relation before it."""

    relation: Token | None
    node: Node
    is_result: bool = False

    def pieces(self, room: float) -> list[Node]:
        """The part, cut before each + and − if it is longer than `room` digits."""
        head = [self.relation] if self.relation else []
        if length(self.node) <= room:
            return [row(*head, self.node)]
        pieces: list[list[Node]] = [[*head]]
        for item in _unfolded(self.node, room):
            if item in (PLUS, MINUS):
                pieces.append([])
            pieces[-1].append(item)
        return [row(*piece) for piece in pieces]


class Line(NamedTuple):
    parts: tuple[Part, ...]
    note: str = ""
    """The units of the numbers, as in `(кН, см)`, where any was converted."""


def _is_sum(node: Node) -> bool:
    return PLUS in items(node) or MINUS in items(node)


def _unfolded(node: Node, room: float) -> list[Node]:
    """The node's items, with a sum too long for a line taken out of its fraction or brackets."""
    found: list[Node] = []
    for item in items(node):
        if item in (JUXTAPOSED, BEFORE_FUNCTION) and found[-2:-1] == [SLASH]:
            # Without a dot, the next factor would read as part of the divisor.
            found.append(DOT)
        elif length(item) <= room:
            found.append(item)
        elif isinstance(item, Fraction) and _is_sum(item.top):
            bottom = item.bottom if len(items(item.bottom)) == 1 else Fence(item.bottom)
            found += [*_unfolded(Fence(item.top), 0), SLASH, bottom]
        elif isinstance(item, Fence) and _is_sum(item.body):
            opening, closing = (Token("sign", bracket) for bracket in item.brackets)
            found += [opening, *items(item.body), closing]
        else:
            found.append(item)
    return found


def _bare(symbol: str) -> str:
    return symbol.replace("{", "").replace("}", "")


def _working(
    result: Quantity, language: Language, working: WorkingUnits
) -> tuple[list[Node], tuple[Unit, ...]]:
    """The forms of a result that say something new, from its symbol to its value."""
    forms = [atoms.symbol(result.symbol, language)] if result.symbol else []
    units: tuple[Unit, ...] = ()
    formula = result.formula
    if isinstance(formula, Quantity):
        if formula.symbol:
            forms.append(in_letters(formula, language))
    elif formula is not None and not isinstance(formula, Solved):
        if any(leaf.symbol not in ("", "π") for leaf in formula.quantities()):
            # A result that is named by its own ratio, such as F_n/F_y, says that once.
            symbols = (_bare(leaf.symbol) for leaf in formula.quantities())
            is_ratio = formula.op == "/" and "/" in result.symbol
            if is_ratio and _bare(result.symbol) == "/".join(symbols):
                forms.clear()
            forms.append(in_letters(formula, language))
        substitution = substitute(formula, result.unit, working)
        numbers = in_numbers(substitution.formula, language)
        if numbers != atoms.number(result.number(language)):
            forms.append(numbers)
            units = substitution.units
    value = atoms.with_unit(result, language)
    return [*(form for form in dict.fromkeys(forms) if form != value), value], units


def _parts(forms: list[Node], relation: Token | None = None, result: bool = False) -> list[Part]:
    return [
        Part(EQUALS if index else relation, form, result and index == len(forms) - 1)
        for index, form in enumerate(forms)
    ]


def _note(units: Iterable[Unit], language: Language) -> str:
    distinct = list(dict.fromkeys(units))
    note = joined(distinct)
    # A single unit after a result would pass for the result's own.
    if len(distinct) == 1:
        dimension = distinct[0].dimension
        if dimension.force:
            note = _("forces in {unit}", unit=note)
        elif distinct[0].id == "in":
            note = _("lengths in inches")
        elif dimension.length:
            note = _("lengths in {unit}", unit=note)
        else:
            note = _("angles in radians")
    return f"({note.plain(language)})" if distinct else ""


def worked_line(result: Quantity, language: Language, working: WorkingUnits = ()) -> Line:
    forms, units = _working(result, language, working)
    return Line(tuple(_parts(forms, result=True)), _note(units, language))


def comparison_line(check: Comparison, language: Language) -> Line:
    """The check with the sign that is true. A limit that has a symbol is not worked again."""
    limit = check.right
    if limit.symbol:
        limit = Quantity(limit.symbol, limit.value, limit.unit, limit.origin)
    left, left_units = _working(check.left, language, check.working_units)
    right, right_units = _working(limit, language, check.working_units)
    sign = Token("operator", check.relation if check.holds else _OPPOSITE[check.relation])
    parts = _parts(left, result=True) + _parts(right, sign)
    return Line(tuple(parts), _note(left_units + right_units, language))


def rule_line(rule: Rule, language: Language) -> Line:
    named = [atoms.symbol(rule.symbol, language)] if rule.symbol else []
    return Line(tuple(_parts([*named, in_letters(rule.formula, language)])))


def check_title(check: Comparison) -> Text | None:
    """With a capital letter, since a check is often named to fit inside a sentence."""
    if check.title is None:
        return None
    names = check.title.to_dict()
    return Text.from_dict({code: name[:1].upper() + name[1:] for code, name in names.items()})


def verdict(check: Comparison) -> Text:
    if check.holds:
        return _("the condition is met")
    return _("the condition is not met")
