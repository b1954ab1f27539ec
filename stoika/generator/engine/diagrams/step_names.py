"""How a drawing's steps are named, and how they share its points.

`Q[A]` is an ordinate at an end, `Q[1-]` and `Q[1+]` are those on either side of a station, and
`Q[A-1]` is the shape of a stretch. The name is all that a stored mark knows of a step.
"""

from collections import Counter
from collections.abc import Collection, Mapping
from typing import TypeVar

Entry = TypeVar("Entry")


def part(drawing: str, place: str) -> str:
    return f"{drawing}[{place}]"


def whole_of(step: str) -> str:
    """The drawing that a step is part of, or else the step itself."""
    return step.partition("[")[0] if step.endswith("]") else step


def shared_out(points: Mapping[str, float], steps: Collection[str]) -> dict[str, float]:
    """The points of those of the steps that are named, alone or by their drawing."""
    sizes = Counter(map(whole_of, steps))
    return {
        step: points[step] if step in points else points[whole] / sizes[whole]
        for step in steps
        if step in points or (whole := whole_of(step)) in points
    }


def with_far_sides(answers: Mapping[str, Entry], steps: Collection[str]) -> dict[str, Entry]:
    """An ordinate that is left blank on the far side of a station repeats the near one."""
    filled = dict(answers)
    for far in [step for step in steps if step.endswith("+]")]:
        near = far.removesuffix("+]") + "-]"
        is_blank = filled.get(far) is None or not str(filled[far]).strip()
        if is_blank and near in filled:
            filled[far] = filled[near]
    return filled
