"""Draws variants at random, keeping only those that make good homework."""

import hashlib
import json
import random
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields as dataclass_fields
from dataclasses import is_dataclass, replace
from functools import cache
from itertools import islice
from typing import Any

from stoika.generator.engine.diagrams.step_names import whole_of
from stoika.generator.engine.dice import Allowed, Dice, UnsuitableDataError
from stoika.generator.engine.givens import SETTINGS
from stoika.generator.engine.problem import Problem
from stoika.generator.engine.solving import SecondRateError, work_key
from stoika.generator.engine.traditions import TRADITIONS
from stoika.generator.engine.variant import Step, Variant
from stoika.mechanics.cross_sections.sections import Section
from stoika.mechanics.formula import Expr
from stoika.phrases import InputError, Text

_ASKING = ("guidance", "ask_diagram", "moment_side")
"""They change what is asked of the same data, and so make no new variant."""
_UNDRAWN = ("tradition", "guidance")
# After this many draws in a row that bring nothing new, the options are taken to be exhausted.
_MOST_REPEATS = 5000
MOST_REJECTIONS = 2000
# A survey of a problem: its usual variants, then a few with each value of each list.
_USUAL_IN_A_SURVEY = 40
_OF_EACH_VALUE = 2
_SURVEY_PATIENCE = 100


def fingerprint(givens: dict[str, Any]) -> str:
    data = {name: value for name, value in givens.items() if name not in _ASKING}
    return json.dumps(data, sort_keys=True, ensure_ascii=False)


def data_digest(problem: Problem[Any], givens: Mapping[str, Any]) -> str:
    """Equal for the same data, in whatever units and spelling it is given."""
    read = problem.givens.read(givens)
    data = {
        name: _in_si(getattr(read, name))
        for name, field in read.fields.items()
        if name not in SETTINGS
        and not (field.is_later and givens.get(name) in (None, field.default))
    }
    return hashlib.sha256(fingerprint({problem.id: data}).encode()).hexdigest()


def _in_si(value: object) -> object:
    if isinstance(value, Expr | float | int):
        return f"{float(value) + 0.0:.9g}"
    if isinstance(value, Mapping):
        return {str(key): _in_si(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_in_si(item) for item in value]
    if isinstance(value, Section):
        return value.id
    if name := getattr(value, "name", None):
        return str(name)
    if is_dataclass(value):
        return [_in_si(getattr(value, field.name)) for field in dataclass_fields(value)]
    return str(value)


class Draws:
    """An iterator of variants that all differ. It ends when no new one turns up."""

    def __init__(
        self,
        problem: Problem[Any],
        allowed: Allowed,
        seed: int | str,
        taken: Iterable[Variant] = (),
        patience: int = MOST_REJECTIONS,
    ) -> None:
        self._patience = patience
        self._problem, self._tradition = problem, problem.tradition_for(allowed)
        self._allowed = {name: values for name, values in allowed.items() if name not in _UNDRAWN}
        # Kept from the dice, so that a seed gives the same data under either guidance.
        guidance = allowed.get("guidance")
        self._guidance = {"guidance": guidance[0]} if isinstance(guidance, Sequence) else {}
        self._rng = random.Random(f"{problem.id}:{seed}")
        marks = [fingerprint(variant.givens) for variant in taken]
        self._seen, self.taken = set(marks), len(marks)
        self._objections: list[Text] = []
        self._second_rate: list[Variant] = []
        self._has_run_dry = False

    def commonest_objection(self) -> Text | None:
        """Why data was last being turned down."""
        return Counter(self._objections).most_common(1)[0][0] if self._objections else None

    def __iter__(self) -> Iterator[Variant]:
        return self

    def __next__(self) -> Variant:
        if not (self._has_run_dry and self._second_rate):
            variant = self._first_rate()
            self._has_run_dry = variant is None
            if variant:
                return variant
        # Narrow options may leave only these, and an assignment file must still be issued.
        if self._second_rate:
            return self._second_rate.pop()
        raise StopIteration

    def _first_rate(self) -> Variant | None:
        problem, fields = self._problem, self._problem.fields
        repeats = rejections = 0
        objections: list[Text] = []
        while repeats < _MOST_REPEATS and rejections < self._patience:
            dice = Dice(fields, self._allowed, self._rng, self._tradition)
            try:
                data = dice.settle(problem.draw(dice), list(problem.givens.fields)) | self._guidance
                if (mark := fingerprint(data)) in self._seen:
                    repeats += 1
                    continue
                self._seen.add(mark)
                return work_key(problem, data, {}, drawing=True)
            except SecondRateError as spare:
                rejections += 1
                self._second_rate.append(spare.variant)
            except (UnsuitableDataError, InputError) as objection:
                rejections += 1
                objections += objection.args[:1]
        self._objections = objections
        return None


def survey(problem: Problem[Any], tradition: str | None = None) -> list[Variant]:
    """Variants of every scheme, material and code, including those drawn only on request."""
    return _survey(problem, tradition or problem.traditions[0])


@cache
def _survey(problem: Problem[Any], tradition: str) -> list[Variant]:
    usual = {"tradition": [tradition]}
    variants = list(islice(Draws(problem, usual, "steps"), _USUAL_IN_A_SURVEY))
    for name, field in problem.fields.items():
        for value in field.labels or () if name not in SETTINGS else ():
            if name == "series" and TRADITIONS[tradition].is_foreign(value):
                continue
            allowed = usual | {name: [value]}
            draws = Draws(problem, allowed, f"{name}/{value}", patience=_SURVEY_PATIENCE)
            variants += islice(draws, _OF_EACH_VALUE)
    return variants


def _wholes(variant: Variant) -> Iterable[Step]:
    """Its steps, with one for each drawing: an instructor asks and weighs that as a whole."""
    wholes: dict[str, Step] = {}
    for step in variant.steps.values():
        if step.drawing:
            name = whole_of(step.name)
            points = step.points + (wholes[name].points if name in wholes else 0)
            step = replace(step, name=name, title=step.drawing, symbol="", points=points)
        wholes[step.name] = step
    return [replace(s, points=round(s.points, 6)) if s.drawing else s for s in wholes.values()]


@cache
def known_steps(problem: Problem[Any], tradition: str | None = None) -> dict[str, Step]:
    """An example of each step of all the problem's schemes, in working order."""
    names: list[str] = []
    examples: dict[str, Step] = {}
    for variant in survey(problem, tradition):
        place = 0
        for step in _wholes(variant):
            if step.name not in examples:
                names.insert(place, step.name)
            if step.name not in examples or step.points > examples[step.name].points:
                examples[step.name] = step
            place = names.index(step.name) + 1
    return {name: examples[name] for name in names}


def step_titles(problem: Problem[Any], tradition: str | None = None) -> dict[str, Text]:
    return {name: step.title for name, step in known_steps(problem, tradition).items()}
