"""Trial functions for Ritz's method: reading them and drawing them."""

import math
from fractions import Fraction
from functools import cache, lru_cache
from itertools import product

from stoika.generator.kit import InputError, _, read_amount
from stoika.mechanics import ritz
from stoika.mechanics.ritz import Polynomial, Trial

SINE = "sine"
HIGHEST_POWER = 8
_SMALL = (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6)


def read_trial(raw: object) -> Polynomial | str:
    if raw == SINE:
        return SINE
    if not isinstance(raw, list | tuple) or not 0 < len(raw) <= HIGHEST_POWER + 1:
        raise InputError(
            _(
                "Give “sine”, or a polynomial's coefficients, lowest first and up to the power "
                "{power}, as in [0, 1, -1].",
                power=HIGHEST_POWER,
            )
        )
    return _polynomial(*(read_amount(c, "", "").value for c in raw))


@lru_cache(maxsize=1024)
def _polynomial(*coefficients: float) -> Polynomial:
    """One object for every reading: fractions are slow to make and to compare."""
    return Polynomial(tuple(Fraction(str(c)) for c in coefficients))


def admissible(given: Polynomial | str, ends: str, term: int) -> Trial:
    trial = ritz.sine_trial(ends, term) if isinstance(given, str) else given
    if trial is None:
        raise InputError(_("No single sine fits these end conditions. Give a polynomial."))
    if broken := ritz.broken_conditions(trial, ends):
        raise InputError(
            _(
                "The trial function does not fit the supports, which demand {conditions}.",
                conditions="; ".join(broken),
            )
        )
    return trial


@cache
def simple_polynomials(ends: str) -> list[list[int]]:
    """Those that fit the supports, with small whole coefficients and at most three terms."""
    zeros = [0] * (1 if ends == "pinned-pinned" else 2)
    found = []
    for tail in product(_SMALL, repeat=3 if ends == "fixed-free" else 4):
        terms = [c for c in tail if c]
        if ends != "fixed-free" and sum(terms) != 0:
            continue
        if 0 < len(terms) <= 3 and terms[0] > 0 and math.gcd(*terms) == 1:
            coefficients = [*zeros, *tail]
            while not coefficients[-1]:
                coefficients.pop()
            if ends != "fixed-fixed" or sum(power * c for power, c in enumerate(coefficients)) == 0:
                found.append(coefficients)
    return found
