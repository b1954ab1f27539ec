"""An issued problem's marking rules as they stand, and what a new rubric changes in them."""

from typing import Any

from stoika.classroom.marking.rubrics import Rubric
from stoika.classroom.models import AssignedProblem
from stoika.generator.drawing import known_steps
from stoika.generator.options import MARKING_OPTIONS, MARKING_TITLES, read_options
from stoika.generator.problems import get_problem
from stoika.generator.variant import Marking
from stoika.phrases import Text, _, verbatim


def in_force(problem: AssignedProblem) -> tuple[Marking, dict[str, float]]:
    """The tolerance and credits, and the points of each step that a variant may ask."""
    kind = get_problem(problem.problem)
    chosen = read_options(kind, {k: v for k, v in problem.options.items() if k in MARKING_OPTIONS})
    points = {
        name: step.points if chosen.points is None else chosen.points.get(name, 0)
        for name, step in known_steps(kind).items()
    }
    asked = {name: value for name, value in points.items() if value}
    if problem.rubric is None:
        return chosen.marking, asked
    rubric = Rubric.from_dict(problem.rubric)
    return rubric.marking, asked | dict(rubric.points)


def new_rubric(problem: AssignedProblem, marking: Marking, points: dict[str, float]) -> Rubric:
    """Points that were never changed stay out of it, since they may differ by scheme."""
    _marking, before = in_force(problem)
    changed = {name: value for name, value in points.items() if value != before[name]}
    return Rubric(marking, (problem.rubric["points"] if problem.rubric else {}) | changed)


def differences(problem: AssignedProblem, rubric: Rubric) -> list[Text]:
    marking, points = in_force(problem)
    steps = known_steps(get_problem(problem.problem))
    shares = [
        (verbatim("{title}, %", title=title), 100.0 * old, 100.0 * vars(rubric.marking)[name])
        for name, title in MARKING_TITLES.items()
        if (old := vars(marking)[name]) != vars(rubric.marking)[name]
    ]
    weights = [
        (_("Points for “{step}”", step=steps[name].title), old, new)
        for name, new in rubric.points.items()
        if (old := points[name]) != new
    ]
    return [
        _(
            "Problem {position}. {what}: {old} → {new}.",
            position=problem.position,
            what=what,
            old=float(old),
            new=float(new),
        )
        for what, old, new in shares + weights
    ]


def adopt(problem: AssignedProblem, rubric: Rubric) -> None:
    """Points stay out of the options, which would give late joiners one set for all schemes."""
    problem.rubric = rubric.to_dict()
    problem.options = problem.options | vars(rubric.marking)


def options_in_force(problem: AssignedProblem) -> dict[str, Any]:
    """For showing only: the options with the points that regrades have set."""
    reweighted = problem.rubric and problem.rubric["points"]
    return problem.options | ({"steps": in_force(problem)[1]} if reweighted else {})
