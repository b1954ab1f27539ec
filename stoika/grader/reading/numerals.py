"""One written number: its decimal mark, digit groups and exponent, or a whole with its parts."""

import re
import unicodedata
from decimal import Decimal
from fractions import Fraction

from stoika.generator.engine.amounts import doubtful_comma, ungrouped
from stoika.phrases import InputError, Language, _

LARGEST_POWER_OF_TEN = 99
SUPERSCRIPT = "[⁻⁺]?[⁰¹²³⁴-⁹]+"
VULGAR = "[¼½¾⅐-⅞]"

_DECIMAL = rf"""
    [1-9]\d{{0,2}} (?: (?:,\d{{3}})+\.\d+ | (?:,\d{{3}}){{2,}}
                     | (?:\.\d{{3}})+,\d+ | (?:\.\d{{3}}){{2,}} ) (?!\d)
  | [1-9]\d? (?:,\d\d)+ ,\d{{3}} (?:\.\d+)? (?!\d)  # as in India
  | (?: [1-9]\d{{0,2}} (?:\ \d{{3}}(?!\d))+ | \d+ | (?=[.,]\d) )
    (?: [.,] (?: (?:\d{{3}}\ )+ \d{{1,3}} (?!\d | \ ?[*/^] | {SUPERSCRIPT}) | \d+ )
      | \.(?= \ | [eEеЕ][-+]?\d ) )?
"""
NUMERAL = re.compile(
    rf"""(?P<whole>\d*) \ ? (?P<vulgar>{VULGAR})
      | (?P<digits>{_DECIMAL}) (?: (?P<gap>\ ?) [eEеЕ] (?P<exponent>[-+]?\d+) )?""",
    re.VERBOSE | re.ASCII,
)
_IN_PARTS = re.compile(
    r"""(?P<sign>[-+]?) \ ?
    (?: (?P<degrees>\d+) °\ ? (?P<minutes>[0-5]?\d) ' (?: \ ? (?P<seconds>[0-5]?\d) (?:"|'') )?
      | (?P<feet>\d+) \ ? (?:'|ft\.?|feet) [-\ ]* (?P<inches>1?\d(?:\.\d+)?)
        \ ? (?:"|''|in(?:ch|ches)?\b)
      | (?P<whole>\d+) \ (?P<fraction>[1-9]\d?/[1-9]\d?) (?![.,]?\d)
    ) \ ? (?P<rest>.*)""",
    re.VERBOSE | re.ASCII,
)
_THOUSANDS_OR_DECIMAL = re.compile(r"-?[1-9][0-9]{0,2},[0-9]{3}")


def not_a_number() -> InputError:
    return InputError(_("Type one number, such as 12.5, 1.25e3 or 1/3, and a unit if you wish."))


def out_of_range() -> InputError:
    return InputError(_("The power of ten is out of range."))


def with_point(digits: str, language: Language) -> str:
    """The digits with a point for each comma, if no comma could mean two things."""
    if "," not in digits:
        return digits
    if language == "en" and _THOUSANDS_OR_DECIMAL.fullmatch(digits):
        raise doubtful_comma(digits)
    return digits.replace(",", ".")


def without_groups(text: str, commas_group: bool, language: Language) -> str:
    """A Russian page prints 1,253 for 1.253 in any tradition, so there only `,000` groups."""
    is_grouped = commas_group and (language == "en" or ",000" in text)
    return ungrouped(text) if is_grouped else text


def _ungrouped(digits: str, language: Language) -> str:
    *groups, last = with_point(digits, language).replace(" ", "").split(".")
    has_fraction = len(groups) == 1 or ("," in digits and "." in digits)
    return "".join(groups) + ("." if has_fraction else "") + last


def value_of(numeral: re.Match[str], language: Language) -> Decimal:
    if numeral["vulgar"]:
        return Decimal(int(numeral["whole"] or 0) + unicodedata.numeric(numeral["vulgar"]))
    digits, power = _ungrouped(numeral["digits"], language), int(numeral["exponent"] or 0)
    if numeral["gap"] and "." not in digits:
        raise not_a_number()  # "2.06 e5" has a mantissa; "2 e5" may be two things.
    if abs(power) > LARGEST_POWER_OF_TEN:
        raise out_of_range()
    return Decimal(f"{digits}e{power}")


def split_in_parts(text: str) -> tuple[float, str] | None:
    """The value of `36°52'`, `12'-6"` or `10 1/2` at the head of the text, and the unit."""
    if not (found := _IN_PARTS.fullmatch(text)):
        return None
    if found["degrees"]:
        value = int(found["degrees"]) + int(found["minutes"]) / 60
        value, unit = value + int(found["seconds"] or 0) / 3600, "deg"
    elif found["feet"]:
        value, unit = 12 * int(found["feet"]) + float(found["inches"]), "in"
    elif (fraction := Fraction(found["fraction"])) < 1:
        value, unit = float(int(found["whole"]) + fraction), ""
    else:
        raise not_a_number()
    return -value if found["sign"] == "-" else value, f"{unit} {found['rest']}".strip()
