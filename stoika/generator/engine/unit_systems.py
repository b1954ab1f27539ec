"""The systems of units in which a problem can be set."""

import math
from functools import cache

from stoika.mechanics.formula import Quantity, measured
from stoika.mechanics.units import Unit, unit
from stoika.phrases import Text, _, round_half_up

CUSTOMARY = "kip-in"
UNIT_SYSTEMS: dict[str, Text] = {
    "default": _("as in the problem's textbook"),
    "kN-cm": _("kN and cm"),
    "N-mm": _("N, mm and MPa"),
    "tf-kgf": _("tf and kgf"),
    "kN-mm": _("kN, m, mm and MPa"),
    CUSTOMARY: _("kips, feet and inches"),
}
WORKING_UNITS = {
    "N-mm": (("N", "mm"),),
    "kN-mm": (("N", "mm"), ("kN", "mm"), ("kN", "m")),
    CUSTOMARY: (("kip", "in"), ("kip", "ft"), ("lbf", "in")),
}
"""The forces and lengths in which numbers may go into a formula, the most usual first."""

_STRESSES = ("MPa", "GPa", "kN/cm^2")
_POWERS = ("", "^2", "^3", "^4", "^6")
_IN_MILLIMETRES = {f"cm{power}": f"mm{power}" for power in _POWERS}
_REPLACEMENTS: dict[str, dict[str, str]] = {
    "default": {},
    "kN-cm": {"N": "kN", "N/m": "kN/m"} | dict.fromkeys(_STRESSES, "kN/cm^2"),
    "N-mm": {"kN": "N", "kN*m": "N*mm", "kN/m": "N/mm", "kN*m^2": "N*mm^2", "m": "mm"}
    | {"1/m": "1/mm"}
    | _IN_MILLIMETRES
    | dict.fromkeys(_STRESSES, "MPa"),
    "tf-kgf": {"N": "kgf", "kN": "tf", "kN*m": "tf*m", "kN/m": "tf/m", "kN*m^2": "tf*m^2"}
    | dict.fromkeys(_STRESSES, "kgf/cm^2"),
    "kN-mm": {"N": "kN", "N/m": "kN/m"} | _IN_MILLIMETRES | dict.fromkeys(_STRESSES, "MPa"),
    CUSTOMARY: {"N": "lbf", "kN": "kip", "kN*m": "kip*ft", "kN/m": "kip/ft", "kN*m^2": "kip*in^2"}
    | {"m": "ft", "mm": "in", "1/m": "1/in", "K": "degF", "1/K": "1/degF", "kPa": "lbf/ft^2"}
    | {f"cm{power}": f"in{power}" for power in _POWERS}
    | dict.fromkeys(_STRESSES, "ksi"),
}
_COURSE_UNITS = [unit(unit_id) for unit_id in _REPLACEMENTS[CUSTOMARY]]


def is_technical(shown_in: Unit) -> bool:
    return "tf" in shown_in.id or "kgf" in shown_in.id


def _is_foreign(shown_in: Unit, system: str) -> bool:
    if system == "default" or shown_in.is_customary:
        return system not in ("default", CUSTOMARY)
    is_mixed_force = is_technical(shown_in) != (system == "tf-kgf")
    return system == CUSTOMARY or (is_mixed_force and bool(shown_in.dimension.force))


@cache
def _counterpart(unit_id: str, system: str) -> Unit:
    """For any unit that an instructor or a table uses: a foreign one goes by its size."""
    shown_in = unit(unit_id)
    alike = [other for other in _COURSE_UNITS if other.dimension == shown_in.dimension]
    if alike and _is_foreign(shown_in, system):
        unit_id = min(alike, key=lambda other: abs(math.log(other.factor / shown_in.factor))).id
    return unit(_REPLACEMENTS[system].get(unit_id, unit_id))


@cache
def in_system(unit_id: str, system: str) -> Unit:
    """The unit that stands, in this system, for the one a problem is written in."""
    if system == CUSTOMARY:
        return _counterpart(unit_id, system)
    # Stored keys are in these units, so a released system never gains a replacement.
    return unit(_REPLACEMENTS[system].get(unit_id, unit_id))


def pressure_unit(system: str) -> str:
    """For a fluid's pressure, which is far below any stress."""
    return "psi" if system == CUSTOMARY else "MPa"


def converted(amount: Quantity, system: str) -> Quantity:
    """As a sheet in this system prints it. A value that does not come out even has four figures."""
    target = _counterpart(amount.unit.id, system) if amount.unit.id else amount.unit
    if target.id == amount.unit.id:
        return amount
    magnitude = amount.value / target.factor
    if round_half_up(magnitude, 7) != round_half_up(magnitude, 10):
        magnitude = round_half_up(magnitude)
    return Quantity(amount.symbol, magnitude * target.factor, target, amount.origin, amount.formula)


def round_amount(value: float, shown_in: Unit, figures: int) -> Quantity:
    """A given near an SI value. Feet go by halves or quarters, unless they are round already."""
    magnitude = value / shown_in.factor
    if shown_in.id != "ft":
        magnitude = round_half_up(magnitude, figures)
    elif not any(math.isclose(magnitude * n, round(magnitude * n)) for n in (4, 10)):
        parts = 4 if magnitude < 5 else 2
        magnitude = round(magnitude * parts) / parts or round_half_up(magnitude, 1)
    return measured("", magnitude, shown_in.id, "given")


def round_step(step: float, shown_in: Unit) -> float:
    """The 1, 2 or 5 in some place that is nearest to an SI step; of feet, at least a half."""
    magnitude = step / shown_in.factor
    power = 10.0 ** math.floor(math.log10(magnitude))
    nearest = min((n * power for n in (1, 2, 5, 10)), key=lambda n: abs(math.log(n / magnitude)))
    return max(nearest, 0.5) if shown_in.id == "ft" else nearest


def customary_range(span: tuple[float, float, float], unit_id: str) -> tuple[float, float, float]:
    """The least, the greatest and the step of a range, made round in US units."""
    written, target = unit(unit_id), in_system(unit_id, CUSTOMARY)
    if target.id == written.id:
        return span
    step = round_step(span[2] * written.factor, target)
    low, high = (
        round(end * written.factor / target.factor / step) or bool(end) for end in span[:2]
    )
    return round_half_up(low * step, 9), round_half_up(high * step, 9), step
