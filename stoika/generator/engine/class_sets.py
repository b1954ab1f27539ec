"""Variants for one student or a whole class."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Any

from stoika.generator.engine.options import read_options, unasked_steps
from stoika.generator.engine.problem import Problem
from stoika.generator.engine.sampling import Draws
from stoika.generator.engine.variant import Variant
from stoika.phrases import InputError, _, joined

LARGEST_CLASS = 50_000
# How many variants in a row may lack every asked step before the options count as unworkable.
_MOST_WITHOUT_STEPS = 200


def draw_class(
    problem: Problem[Any],
    size: int,
    seed: int | str,
    options: Mapping[str, Any] | None = None,
    taken: Iterable[Variant] = (),
) -> Iterator[Variant]:
    """`size` variants, one at a time, that differ from each other and from those `taken`."""
    if not isinstance(size, int) or not 0 <= size <= LARGEST_CLASS:
        raise InputError(
            _("The class size must be a whole number from 0 to {most}.", most=LARGEST_CLASS)
        )
    chosen = read_options(problem, options)
    draws = Draws(problem, chosen.allowed, seed, taken)
    shaped = map(chosen.apply, islice(draws, size * _MOST_WITHOUT_STEPS))
    drawn = 0
    for variant in islice((variant for variant in shaped if variant.asked), size):
        drawn += 1
        yield variant
    if drawn < size:
        objection = draws.commonest_objection()
        if not (drawn or draws.taken or objection) and (
            unasked := unasked_steps(problem, options or {})
        ):
            raise InputError(unasked)
        shortage = _(
            "{problem}: these options leave too few different variants. Found: {found}; "
            "needed: {needed}. Widen the ranges or pin fewer givens.",
            problem=problem.title,
            found=drawn + draws.taken,
            needed=size + draws.taken,
        )
        if objection:
            reason = _(
                "Data was most often turned down for this reason: {reason}", reason=objection
            )
            shortage = joined([shortage, reason], " ")
        raise InputError(shortage)
