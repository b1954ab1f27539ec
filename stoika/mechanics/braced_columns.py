"""The effective length and buckled shape of a column with any ends and intermediate supports."""

import math
from bisect import bisect_right
from collections.abc import Callable
from functools import cache
from itertools import pairwise

from stoika.mechanics.buckling import EFFECTIVE_LENGTH
from stoika.mechanics.roots import root_between

BRACES: dict[str, tuple[float, ...]] = {
    "none": (),
    "middle": (1 / 2,),
    "lower-third": (1 / 3,),
    "thirds": (1 / 3, 2 / 3),
}
"""The heights of the intermediate supports, as shares of the length."""
UNBRACED = EFFECTIVE_LENGTH | {"fixed-guided": 1.0, "pinned-guided": 2.0}
_FIRST_POLE = {"free": math.pi / 2, "guided": math.pi}
"""kl at which a span buckles even with its joints clamped; 2π where both ends are held."""


def _spans(braces: str) -> list[float]:
    return [top - base for base, top in pairwise((0, *BRACES[braces], 1))]


def _stiffnesses(k: float, span: float) -> tuple[float, float]:
    """The moments, over EI, at the near and far end of a compressed span whose near end turns."""
    u = k * span
    scale = k / (2 - 2 * math.cos(u) - u * math.sin(u))
    return scale * (math.sin(u) - u * math.cos(u)), scale * (u - math.sin(u))


def _condense(k: float, ends: str, braces: str) -> tuple[bool, list[float]]:
    """Eliminates the joints' rotations from the top down.

    Gives whether the column is stable, and each held span's top rotation over its bottom one.
    """
    base, top = ends.split("-")
    spans = _spans(braces)
    if top == "free":
        spring = -k * math.tan(k * spans.pop())
    elif top == "guided":
        spring = k / math.tan(k * spans.pop())
    else:
        spring = math.inf if top == "fixed" else 0
    is_stable, carried = True, list[float]()
    for span in reversed(spans):
        near, far = _stiffnesses(k, span)
        is_stable &= near + spring > 0
        carried.insert(0, -far / (near + spring or math.ulp(near)))
        spring = near + far * carried[0]
    return is_stable and (base == "fixed" or spring > 0), carried


@cache
def _wave_number(ends: str, braces: str) -> float:
    *lower, last = _spans(braces)
    poles = [_FIRST_POLE.get(ends.split("-")[1], math.tau) / last, *(math.tau / s for s in lower)]
    highest = min(poles) * (1 - 1e-9)
    if _condense(highest, ends, braces)[0]:
        return min(poles)
    return root_between(lambda k: _condense(k, ends, braces)[0] - 0.5, 0.1, highest)


def exact_factor(ends: str, braces: str) -> float:
    return math.pi / _wave_number(ends, braces)


def tabulated_factor(ends: str, braces: str) -> float:
    """μ as the sheet prints it."""
    return round(exact_factor(ends, braces), 4) if BRACES[braces] else UNBRACED[ends]


def braced_mode(ends: str, braces: str) -> Callable[[float], float]:
    """The deflection, to any scale, of a column with supports, at a share of its length."""
    base, top = ends.split("-")
    k, spans, levels = _wave_number(ends, braces), _spans(braces), (0, *BRACES[braces])
    turns = [0.0, 1.0] if base == "fixed" else [1.0]
    for ratio in _condense(k, ends, braces)[1][len(turns) - 1 :]:
        turns.append(turns[-1] * ratio)

    def deflection(share: float) -> float:
        index = bisect_right(levels, share) - 1
        x, u = k * (share - levels[index]), k * spans[index]
        if index == len(spans) - 1 and top in _FIRST_POLE:
            bend = math.tan(u) if top == "free" else -1 / math.tan(u)
            return turns[index] * (math.sin(x) + bend * (1 - math.cos(x)))
        lower, upper, half = turns[index], turns[index + 1], u / 2
        even = (math.cos(x - half) - math.cos(half)) / math.sin(half)
        odd = math.sin(x - half) - (x / half - 1) * math.sin(half)
        odd /= math.cos(half) - math.sin(half) / half
        return (lower - upper) / 2 * even + (lower + upper) / 2 * odd

    return deflection
