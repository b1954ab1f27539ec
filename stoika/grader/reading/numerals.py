"""The number at the head of an answer: decimal marks, digit groups, powers of ten, fractions."""

import re
import unicodedata

from stoika.grader.reading.characters import tidy
from stoika.phrases import InputError, Language, _

# Most answers are a bare decimal and perhaps a unit. An x may start "x10^5", so it is left out.
_PLAIN = re.compile(r"(-?[0-9]+(?:[.,][0-9]+)?)(?: ([A-WYZa-wyzА-ФЦ-фц-я][!-~А-я²³⁴·]*))?")

_DECIMAL = r"""
    [1-9]\d{0,2} (?: (?:,\d{3})+\.\d+ | (?:,\d{3}){2,} | (?:\.\d{3})+,\d+ | (?:\.\d{3}){2,} ) (?!\d)
  | (?: [1-9]\d{0,2} (?:\ \d{3}(?!\d))+ | \d+ | (?=[.,]\d) )
    (?: [.,] (?: (?:\d{3}\ )+ \d{1,3} (?!\d|\ ?/) | \d+ ) | \.(?!\S) )?
"""
_TEN = r"""
    10 (?: \ ?(?:\^|\*\*)\ ? (?: [-+]?\d+ | \([-+]?\d+\) | \{[-+]?\d+\} ) | [⁻⁺]?[⁰¹²³⁴-⁹]+ )
"""
_LABEL = r"(?u: (?: [^\W\d] [\w,.'′{}()-]* \ ? | \[\w+\]\ ? )? [=≈~]\ ? )?"
_NUMBER = re.compile(
    rf"""{_LABEL} (?P<sign>[-+]?) \ ?
    (?:
        (?P<degrees>\d+) °\ ? (?P<minutes>[0-5]?\d) ['′] (?: \ ? (?P<seconds>[0-5]?\d) ["″] )?
      | (?P<whole>\d*) \ ? (?P<vulgar>[¼½¾⅐-⅞])
      | (?: (?P<bare_power>{_TEN})
          | (?P<digits>{_DECIMAL})
            (?: [eEеЕ](?P<exponent>[-+]?\d+) | \ ?[*xXхХ]\ ?(?P<power>{_TEN}) )?
        )
        (?: \ ?/\ ? (?P<divisor>{_DECIMAL}) )?
    )
    \ ? (?P<rest>.*)""",
    re.VERBOSE | re.ASCII,
)
_THOUSANDS_OR_DECIMAL = re.compile(r"-?[1-9][0-9]{0,2},[0-9]{3}")
_POWER_DIGITS = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789", " ^*(){}")
_LARGEST_POWER = 99


def not_a_number() -> InputError:
    return InputError(_("Type one number, such as 12.5, 1.25e3 or 1/3, and a unit if you wish."))


def _with_point(digits: str, language: Language) -> str:
    """The digits without their groups, and with a point for the decimal mark."""
    if language == "en" and _THOUSANDS_OR_DECIMAL.fullmatch(digits):
        raise InputError(
            _(
                "The comma in {typed} could mean two things. Type {whole} or {decimal}.",
                typed=digits,
                whole=digits.replace(",", ""),
                decimal=digits.replace(",", "."),
            )
        )
    return digits.replace(",", ".")


def _ungrouped(digits: str, language: Language) -> str:
    *groups, last = _with_point(digits, language).replace(" ", "").split(".")
    has_fraction = len(groups) == 1 or ("," in digits and "." in digits)
    return "".join(groups) + ("." if has_fraction else "") + last


def _scientific(found: re.Match[str], language: Language) -> float:
    ten = found["power"] or found["bare_power"]
    power = int(ten[2:].translate(_POWER_DIGITS) if ten else found["exponent"] or 0)
    if abs(power) > _LARGEST_POWER:
        raise InputError(_("The power of ten is out of range."))
    value = float(f"{_ungrouped(found['digits'] or '1', language)}e{power}")
    divisor = float(_ungrouped(found["divisor"] or "1", language))
    if not divisor:
        raise InputError(_("A fraction cannot have zero below."))
    return value / divisor


def split_number(text: str, language: Language) -> tuple[float, str]:
    """The number that the text starts with, and what follows it."""
    if plain := _PLAIN.fullmatch(text):
        return float(_with_point(plain[1], language)), plain[2] or ""
    found = _NUMBER.fullmatch(tidy(text))
    if not found:
        raise not_a_number()
    rest = found["rest"]
    if found["degrees"]:
        value = int(found["degrees"]) + int(found["minutes"]) / 60
        value, rest = value + int(found["seconds"] or 0) / 3600, f"deg {rest}"
    elif found["vulgar"]:
        value = int(found["whole"] or 0) + unicodedata.numeric(found["vulgar"])
    else:
        value = _scientific(found, language)
    return -value if found["sign"] == "-" else value, rest
