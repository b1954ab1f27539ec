"""The one place where a total is computed, for pages, files and the LMS alike."""

import math
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Decimal


def total(scores: Sequence[float | None], weights: Sequence[float] | None = None) -> float:
    """The weighted mean of scores from 0 to 1, in percent, rounded half up to one decimal.

    None is work not handed in, and counts as 0.
    """
    weights = [1.0] * len(scores) if weights is None else weights
    if not sum(weights):
        return 0.0
    earned = math.fsum((score or 0) * weight for score, weight in zip(scores, weights, strict=True))
    percent = Decimal(f"{100 * earned / math.fsum(weights):.9f}")
    return float(percent.quantize(Decimal("0.1"), ROUND_HALF_UP))
