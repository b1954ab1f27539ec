"""How close an answer must be."""

from math import inf

from stoika.generator.engine.variant import WIDEST_BAND, Step

_EDGE = 1 + 1e-9
"""An answer exactly on the band's edge passes, whatever binary fractions make of it."""


def band(step: Step, tolerance: float, around: float) -> float:
    """The band's half-width, in the step's unit, around the key or a value that stands for it."""
    key, size = abs(float(step.value)), abs(around)
    if not key:
        return max(step.rounding, tolerance * size)
    # Every answer comes this way, and `min` and `max` would double the time.
    share = WIDEST_BAND if step.rounding / key > WIDEST_BAND else step.rounding / key
    return (share if share > tolerance else tolerance) * size


def within(typed: float, value: float, half_width: float) -> bool:
    """A value that has overflowed has an endless band, and matches nothing."""
    return abs(typed - value) <= half_width * _EDGE < inf
