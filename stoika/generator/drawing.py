"""Draws variants at random, keeping only those that make good homework."""

import json
import random
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from typing import Any

from stoika.generator.dice import Allowed, Dice, UnsuitableDataError
from stoika.generator.problem import Problem
from stoika.generator.solving import work_key
from stoika.generator.variant import Variant
from stoika.phrases import InputError, Text

# After this many draws in a row that bring nothing new, the options are taken to be exhausted.
_MOST_REPEATS = 5000
_MOST_REJECTIONS = 2000
_SAMPLE_FOR_STEPS = 80


def fingerprint(givens: dict[str, Any]) -> str:
    return json.dumps(givens, sort_keys=True, ensure_ascii=False)


class Draws:
    """An iterator of variants that all differ. It ends when no new one turns up."""

    def __init__(
        self,
        problem: Problem[Any],
        allowed: Allowed,
        seed: int | str,
        taken: Iterable[Variant] = (),
    ) -> None:
        self._problem, self._allowed = problem, allowed
        self._rng = random.Random(f"{problem.id}:{seed}")
        self._seen = {fingerprint(variant.givens) for variant in taken}
        self._objections: list[Text] = []

    def commonest_objection(self) -> Text | None:
        """Why data was last being turned down."""
        return Counter(self._objections).most_common(1)[0][0] if self._objections else None

    def __iter__(self) -> Iterator[Variant]:
        return self

    def __next__(self) -> Variant:
        problem, fields = self._problem, self._problem.fields
        repeats = rejections = 0
        objections: list[Text] = []
        while repeats < _MOST_REPEATS and rejections < _MOST_REJECTIONS:
            dice = Dice(fields, self._allowed, self._rng)
            try:
                data = dice.settle(problem.draw(dice), list(problem.givens.fields))
                if (mark := fingerprint(data)) in self._seen:
                    repeats += 1
                    continue
                self._seen.add(mark)
                return work_key(problem, data, {}, drawing=True)
            except (UnsuitableDataError, InputError) as objection:
                rejections += 1
                objections += objection.args[:1]
        self._objections = objections
        raise StopIteration


@cache
def step_titles(problem: Problem[Any]) -> dict[str, Text]:
    """The steps of all the problem's schemes, in working order."""
    names: list[str] = []
    titles: dict[str, Text] = {}
    for variant in islice(Draws(problem, {}, "steps"), _SAMPLE_FOR_STEPS):
        place = 0
        for step in variant.steps.values():
            if step.name not in titles:
                titles[step.name] = step.title
                names.insert(place, step.name)
            place = names.index(step.name) + 1
    return {name: titles[name] for name in names}
