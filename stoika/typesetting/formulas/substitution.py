"""The units in which numbers go into a formula, so that a calculator gives the printed result."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from stoika.mechanics.formula import PI, Expr, Quantity, Solved, constant
from stoika.mechanics.units import NO_UNIT, SIMPLE_UNITS, Dimension, Unit, unit
from stoika.typesetting.document import WorkingUnits

FORCES, LENGTHS = ("kN", "N", "kgf", "tf"), ("cm", "m", "mm")
"""The most familiar first."""
TRIGONOMETRIC, INVERSE = ("sin", "cos", "tan"), ("arcsin", "arctan")
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}
_DEAR = 100
_DEGREE, _RADIAN = unit("deg"), unit("rad")

System = tuple[Unit, Unit]
"""A unit of force and a unit of length."""


@dataclass(frozen=True)
class Substitution:
    formula: Expr
    """The same formula, each leaf in the unit that it is printed in."""
    units: tuple[Unit, ...] = ()
    """The units to name beside the line; none if every number stands as the reader knows it."""


def _same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=1e-9)


def _size(expr: Expr) -> float:
    """The SI value of one unit of the number that the leaves give; NaN if unlike units meet."""
    if isinstance(expr, Quantity):
        # A degree is printed with its sign, which carries the factor.
        return 1 if expr.unit.id == "deg" else expr.unit.factor
    if isinstance(expr, Solved):
        return 1
    sizes = [_size(arg) for arg in expr.args]
    if expr.op in ("*", "/"):
        return expr.apply(sizes)
    if expr.op in _ROOTS:
        return math.pow(sizes[0], _ROOTS[expr.op])
    if expr.op == "^":
        return expr.apply([sizes[0], expr.args[1].value]) if _same(sizes[1], 1) else math.nan
    if expr.op in TRIGONOMETRIC + INVERSE:
        return 1 if _same(sizes[0], 1) else math.nan
    terms = [size for size, arg in zip(sizes, expr.args, strict=True) if not _is_zero(arg)] or sizes
    return terms[0] if all(_same(size, terms[0]) for size in terms) else math.nan


def _is_zero(expr: Expr) -> bool:
    return isinstance(expr, Quantity) and not expr.value and not expr.unit.id


def _leaves(expr: Expr) -> Iterator[Quantity]:
    if isinstance(expr, Quantity):
        yield expr
    elif not isinstance(expr, Solved):
        for arg in expr.args:
            yield from _leaves(arg)


def _in_degrees(expr: Expr) -> bool:
    """Whether a calculator set to degrees gives this angle, in degrees."""
    if isinstance(expr, Quantity):
        return expr.unit.id == "deg"
    if expr.op in ("*", "/"):
        angles = [_in_degrees(arg) for arg in expr.args]
        factor = expr.args[angles[0]]
        plain = not any(leaf.unit.dimension.angle for leaf in _leaves(factor))
        return plain and (angles == [True, False] or (angles == [False, True] and expr.op == "*"))
    if expr.op in ("+", "-", "neg", "abs", "min", "max"):
        return all(map(_in_degrees, expr.args))
    return expr.op in INVERSE


def _shown_in(leaf: Quantity, shown: Unit) -> Quantity:
    return Quantity(leaf.symbol, leaf.value, shown, leaf.origin)


def _has_angles(expr: Expr) -> bool:
    if isinstance(expr, Quantity):
        return expr.unit.id == "deg"
    return expr.op in TRIGONOMETRIC or any(map(_has_angles, expr.args))


def _with_angles(expr: Expr, degrees: bool) -> Expr:
    """Degrees stay where they cancel or a calculator takes them; elsewhere they become radians."""
    if isinstance(expr, Solved):
        return expr
    if isinstance(expr, Quantity):
        return _shown_in(expr, _RADIAN) if expr.unit.id == "deg" and not degrees else expr
    if expr.op in TRIGONOMETRIC + INVERSE:
        degrees = expr.op in TRIGONOMETRIC and _in_degrees(expr.args[0])
    elif expr.op == "/" and all(map(_in_degrees, expr.args)):
        degrees = True
    return Expr(expr.op, *[_with_angles(arg, degrees) for arg in expr.args])


@cache
def _coherent(dimension: Dimension, system: System) -> Unit:
    if dimension == Dimension():
        return NO_UNIT
    force, length = system
    return Unit(
        "", force.factor**dimension.force * length.factor**dimension.length, dimension, "", ""
    )


def _changes(shown: Unit, system: System) -> bool:
    is_kept = shown.id == "deg" or shown.dimension.temperature
    return not is_kept and not _same(shown.factor, _coherent(shown.dimension, system).factor)


def _like_ratio(expr: Expr) -> bool:
    return (
        expr.op == "/"
        and all(isinstance(arg, Quantity) for arg in expr.args)
        and (len({leaf.unit.id for leaf in _leaves(expr)}) == 1)
    )


def _outside_ratios(expr: Expr) -> set[str]:
    """The ids of units that do not merely cancel, as they do in `R_y/E`."""
    if isinstance(expr, Quantity):
        return {expr.unit.id}
    if isinstance(expr, Solved) or _like_ratio(expr):
        return set()
    return set().union(*map(_outside_ratios, expr.args))


@cache
def _systems(result: Unit) -> list[System]:
    """The systems in which the result comes out in its own unit; all, if there is none."""
    named = [SIMPLE_UNITS[name] for name in re.findall("[A-Za-z]+", result.id)]
    forces = [u for u in named if u.dimension == Dimension(force=1)] or map(unit, FORCES)
    lengths = [u for u in named if u.dimension == Dimension(length=1)] or [*map(unit, LENGTHS)]
    systems = [(force, length) for force in forces for length in lengths]
    return [system for system in systems if not _changes(result, system)] or systems


def _converted(expr: Expr, system: System, unit_ids: set[str]) -> Expr:
    if isinstance(expr, Solved):
        return expr
    if not isinstance(expr, Quantity):
        return Expr(expr.op, *[_converted(arg, system, unit_ids) for arg in expr.args])
    if expr.unit.id in unit_ids and _changes(expr.unit, system):
        return _shown_in(expr, _coherent(expr.unit.dimension, system))
    return expr


@lru_cache(maxsize=1024)
def _easiest(shown: tuple[Unit, ...], result: Unit, working: WorkingUnits) -> System:
    systems = [(unit(force), unit(length)) for force, length in working] or _systems(result)

    def effort(system: System) -> int:
        # With a choice of working units, no one turns a modulus or an area into feet.
        changed = [u for u in (*shown, result) if _changes(u, system)]
        return sum(_DEAR if working and abs(u.dimension.length) > 1 else 1 for u in changed)

    return min(systems, key=effort)


def _in_one_system(formula: Expr, result: Unit, working: WorkingUnits) -> Substitution:
    unit_ids = _outside_ratios(formula)
    shown = tuple([leaf.unit for leaf in _leaves(formula) if leaf.unit.id in unit_ids])
    system = _easiest(shown, result, tuple(working))
    converted = _converted(formula, system, unit_ids)
    if math.isnan(_size(converted)):
        # A bare constant stands for a dimensioned value, and only SI suits it.
        system = unit("N"), unit("m")
        converted = _converted(formula, system, unit_ids)
    if not any(_changes(u, system) for u in shown):
        return Substitution(converted)
    used = any(u.dimension.force for u in shown), any(u.dimension.length for u in shown)
    return Substitution(converted, tuple(u for u, use in zip(system, used, strict=True) if use))


def _takes_radians(expr: Expr, original: Expr) -> bool:
    if isinstance(expr, Quantity) and isinstance(original, Quantity):
        return expr.unit != original.unit
    if expr.op in TRIGONOMETRIC and not _in_degrees(expr.args[0]):
        return True
    return not isinstance(expr, Solved) and any(map(_takes_radians, expr.args, original.args))


def substitute(formula: Expr, result: Unit, working: WorkingUnits = ()) -> Substitution:
    """The formula with numbers that give its value in the unit `result`, any factor shown."""
    degrees = result.id == "deg" and _in_degrees(formula)
    numbers: Expr = formula
    angle: tuple[Unit, ...] = ()
    if _has_angles(formula):
        numbers = _with_angles(formula, degrees)
        angle = (_RADIAN,) if _takes_radians(numbers, formula) else ()
    wanted = 1 if result.id in ("deg", "percent") else result.factor
    units: tuple[Unit, ...] = ()
    size = _size(numbers)
    if not _same(size, result.factor) and not _same(size, wanted):
        coherent = _in_one_system(numbers, NO_UNIT if wanted != result.factor else result, working)
        numbers, units = coherent.formula, coherent.units
        size = _size(numbers)
    factor = size / (1 if result.id == "deg" else result.factor)
    if not _same(factor, 1) and not _is_zero(numbers):
        # Inches become feet by 12, not by 0.08333.
        divides = bool(working) and factor < 1 and _same(1 / factor, round(1 / factor))
        numbers = numbers / round(1 / factor) if divides else numbers * constant(factor)
    if result.id == "deg" and not degrees:
        numbers = numbers * (Quantity("", math.pi, _DEGREE) / PI)
    return Substitution(numbers, units + angle)
