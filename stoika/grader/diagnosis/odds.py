"""How much likelier a number is to come from a mistake than from chance.

A mistake's odds are its weight, times the density of what students who make it would type, over
the density of numbers that come from no mistake that is tried. Weights are set so that odds of 1
are enough to name it; the audit's random numbers check that scale.
"""

import math

from stoika.mechanics.rounding import HAND_FIGURES

_MOST_FIGURES = 6
_SCIENTIFIC = f".{_MOST_FIGURES - 1}e"
_CALCULATOR_NOISE = 1e-4


def last_place(number: float, most_figures: int = _MOST_FIGURES) -> float:
    """Half the last figure typed, as a share of the number. Trailing zeros count up to three."""
    mantissa = format(abs(number), _SCIENTIFIC).partition("e")[0]
    figures = len(mantissa.replace(".", "").rstrip("0"))
    return 5 * 10.0 ** -min(max(figures, HAND_FIGURES), most_figures) / (float(mantissa) or 1)


def _chance(ratio: float) -> float:
    """The density of stray answers over the logarithm of their ratio to the right one."""
    if not 0 < abs(ratio) < math.inf:
        return 0.1
    distance = math.log(abs(ratio)) ** 2
    density = 0.08 + 0.12 * math.exp(-distance / 5) + 0.55 * math.exp(-distance / 0.4)
    return density if ratio > 0 else density / 5


class Target:
    """A typed number, which a mistake has to reproduce."""

    def __init__(
        self, typed: float, magnitude: float, right: float, rounding: float, band: float
    ) -> None:
        """`rounding` is what the student's own can do on the way; it and `band` are shares."""
        self.typed = typed
        close = last_place(magnitude) + _CALCULATOR_NOISE
        worst = min(rounding, band)
        self.reach = max(close + worst, band)
        """No prediction further off than this share fits at all."""
        chance = _chance(typed / right if right else math.inf)
        shares = (close, 0.55), (close + worst / 4, 0.3), (close + worst, 0.12), (self.reach, 0.03)
        self._tiers = [(width, share / (2 * width) / chance) for width, share in shares]

    def fit(self, predicted: float, is_copied: bool = False) -> float:
        """The odds for a mistake of weight 1. A value that `is_copied` has no rounding to lose."""
        miss = abs(predicted / self.typed - 1)
        if is_copied and miss > self._tiers[0][0]:
            return 0
        return sum([odds for width, odds in self._tiers if miss <= width])
