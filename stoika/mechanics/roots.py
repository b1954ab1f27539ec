"""Root finding."""

from collections.abc import Callable


def root_between(function: Callable[[float], float], low: float, high: float) -> float:
    """The root in an interval over which the function changes sign, by bisection.

    Importing SciPy for this would take longer than drawing a whole class's variants.
    """
    rising = function(high) > 0
    if rising == (function(low) > 0):
        raise ValueError(f"no change of sign between {low} and {high}")
    while high - low > 1e-13 * max(abs(low), abs(high), 1e-3):
        middle = (low + high) / 2
        if (function(middle) > 0) == rising:
            high = middle
        else:
            low = middle
    return (low + high) / 2
