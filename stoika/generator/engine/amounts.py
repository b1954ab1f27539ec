"""Quantities as they stand in givens, choices and options: `"8 m"`, `"2e6 kgf/cm^2"`, `1.1`."""

import math
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import cycle
from typing import Any, NamedTuple

from stoika.generator.engine.unit_systems import CUSTOMARY, converted
from stoika.mechanics.formula import Quantity, measured
from stoika.mechanics.units import SIMPLE_UNITS, unit
from stoika.phrases import InputError, Language, _
from stoika.phrases.numbers import IN_FULL, bare_number

_AMOUNT = re.compile(r"([-+]?(?:\d+[.,]?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*([^\d.,].*|1/.+)?")
_THOUSANDS_OR_DECIMAL = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_GROUPED = re.compile(r"(?<![\w.,])[1-9]\d{0,2}(?:,\d{3})+(?!,?\d)")
_SIGNS = str.maketrans({"·": "*", "²": "^2", "³": "^3", "⁴": "^4", " ": None})
_IDS = {simple.russian: name for name, simple in SIMPLE_UNITS.items()}
_BARE_UNITS = ("", "m", "kN")
_LONGEST_TEXT = 100
# Beyond these, in SI, a number is a typing error, and its powers would overflow.
_SMALLEST, _LARGEST = 1e-15, 1e15


@lru_cache(maxsize=256)
def _unit_id(written: str) -> str:
    spelling = written.translate(_SIGNS)
    return re.sub(r"[^\W\d]+|[°%]", lambda word: _IDS.get(word[0], word[0]), spelling)


def doubtful_comma(digits: str) -> InputError:
    return InputError(
        _(
            "The comma in {typed} could mean two things. Type {whole} or {decimal}.",
            typed=digits,
            whole=digits.replace(",", ""),
            decimal=digits.replace(",", "."),
        )
    )


def read_amount(raw: object, symbol: str, usual_unit: str) -> Quantity:
    """A given of the same kind as `usual_unit`. Bare numbers are metres, kN or pure numbers."""
    text = str(raw).strip().replace("−", "-") if isinstance(raw, (str, int, float)) else ""
    if len(text) > _LONGEST_TEXT or not (amount := _amount(text, usual_unit)):
        raise InputError(
            _(
                "Cannot read “{text}”. Write it like “{example}”.",
                text=str(raw)[:_LONGEST_TEXT],
                example=_example(usual_unit),
            )
        )
    return amount.named(symbol)


def _example(usual_unit: str) -> str:
    return f"2.5 {usual_unit}".strip()


# Marking reads a variant's givens anew, and a class's are drawn from short lists.
@lru_cache(maxsize=4096)
def _amount(text: str, usual_unit: str) -> Quantity | None:
    if not (parts := _AMOUNT.fullmatch(text)):
        return None
    if _THOUSANDS_OR_DECIMAL.fullmatch(parts[1]):
        hint = doubtful_comma(parts[1]).text
        raise InputError(_("Cannot read “{text}”. {hint}", text=text, hint=hint))
    magnitude = float(parts[1].replace(",", "."))
    bare_means = usual_unit if usual_unit in _BARE_UNITS or not magnitude else ""
    amount = measured("", magnitude, _unit_id(parts[2]) if parts[2] else bare_means, "given")
    if amount.unit.dimension != unit(usual_unit).dimension:
        raise InputError(
            _(
                "“{text}” needs a unit of the right kind, as in “{example}”.",
                text=text,
                example=_example(usual_unit),
            )
        )
    if magnitude and not (math.isfinite(magnitude) and _SMALLEST < abs(amount.value) < _LARGEST):
        raise InputError(_("“{text}” is too large or too small to be real.", text=text))
    return amount


def ungrouped(text: str) -> str:
    """With no commas between thousands."""
    return _GROUPED.sub(lambda number: number[0].replace(",", ""), text)


def as_meant(raw: Any, commas_group: bool, bare_units: Sequence[str]) -> Any:
    """An instructor's value, list or table, so that it reads the same in any tradition.

    Bare numbers of a list take the `bare_units` in turn.
    """
    if isinstance(raw, Mapping):
        return {key: as_meant(item, commas_group, bare_units) for key, item in raw.items()}
    if isinstance(raw, list | tuple):
        return [
            as_meant(item, commas_group, bare_units if isinstance(item, list | tuple) else [own])
            for item, own in zip(raw, cycle(bare_units or [""]))
        ]
    if commas_group and isinstance(raw, str):
        raw = ungrouped(raw)
    parts = _AMOUNT.fullmatch(str(raw).strip()[:_LONGEST_TEXT])
    return f"{raw} {bare_units[0]}" if any(bare_units) and parts and not parts[2] else raw


class Alike(NamedTuple):
    """A value of a phrase that is round in metric units, and its likeness in US ones."""

    metric: str
    customary: str

    def in_system(self, system: str) -> Quantity:
        magnitude, unit_id = (self.customary if system == CUSTOMARY else self.metric).split()
        return converted(measured("", float(magnitude), unit_id, "given"), system)

    def markup(self, language: Language) -> str:
        return self.in_system("default").markup(language)


def write_amount(amount: Quantity) -> str | float:
    number = bare_number(amount.magnitude, IN_FULL)
    return f"{number} {amount.unit.id}" if amount.unit.id else float(number)
