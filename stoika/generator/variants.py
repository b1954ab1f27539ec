"""Variants of a problem named by its id: drawn at random, or from the instructor's own data."""

from collections.abc import Collection, Mapping
from copy import deepcopy
from typing import Any

from stoika.generator.engine.amounts import as_meant
from stoika.generator.engine.class_sets import draw_class
from stoika.generator.engine.givens import as_written_in
from stoika.generator.engine.solving import work_key
from stoika.generator.engine.traditions import RUSSIAN
from stoika.generator.engine.variant import Variant
from stoika.generator.registry import get_problem
from stoika.phrases import InputError, _


def generate_class(
    problem_id: str,
    size: int,
    seed: int | str,
    options: Mapping[str, Any] | None = None,
    taken: Collection[Variant] = (),
) -> list[Variant]:
    return list(draw_class(get_problem(problem_id), size, seed, options, taken))


def generate(problem_id: str, seed: int | str, options: Mapping[str, Any] | None = None) -> Variant:
    return generate_class(problem_id, 1, seed, options)[0]


def solve(
    problem_id: str, givens: Mapping[str, Any], choices: Mapping[str, Any] | None = None
) -> Variant:
    """A variant from the instructor's own data."""
    problem = get_problem(problem_id)
    if not isinstance(givens, Mapping) or not isinstance(choices or {}, Mapping):
        raise InputError(_("Givens and choices must be tables of names and values."))
    tradition = problem.tradition_for(givens)
    data = as_written_in(tradition, problem.givens.fields, deepcopy(dict(givens)))
    if tradition is not RUSSIAN or "tradition" in data:
        data["tradition"] = tradition.name
    chosen = as_meant(choices or {}, tradition.commas_group, ())
    return work_key(problem, data, chosen, drawing=False)
