"""The search for a classmate's key, against a comparison with each in turn."""

import random

from stoika.generator.engine.variant import Step, Variant
from stoika.grader.copying import ClassKeys
from stoika.phrases import verbatim

IN_SI = {"kN": 1e3, "MN": 1e6}


def drawn(rng, names):
    """From few values, so that keys often agree, or lie about 1% apart."""
    steps = {}
    for name in names:
        force = rng.choice((-5e4, 0, 2e5, 2e5, 2e5, 2e5)) * rng.choice((1, 1, 0.9901, 1.0102))
        unit = rng.choice(list(IN_SI))
        steps[name] = Step(name, "number", force / IN_SI[unit], unit, name, verbatim(name))
    return Variant("", 1, {}, {}, steps)


def compared_in_turn(variants, own, numbers, missed):
    def matches(name, step):
        pairs = (1, 1), (IN_SI[own.steps[name].unit], IN_SI[step.unit])
        return any(
            abs(step.value * theirs - numbers[name] * mine) <= 0.01 * abs(step.value * theirs)
            for mine, theirs in pairs
        )

    found, most = None, len(numbers) - len(missed)
    for label, other in variants.items():
        same = [
            name for name in numbers if name in other.steps and matches(name, other.steps[name])
        ]
        telling = [name for name in same if name in missed]
        if len(same) > most and len(same) >= 0.75 * len(numbers) and len(telling) >= 3:
            found, most = (label, telling), len(same)
    return found


def test_the_search_finds_the_first_of_the_closest_keys():
    rng, names, outcomes = random.Random(1), list("abcdefghi"), []
    variants = {str(n): drawn(rng, rng.sample(names, rng.randint(7, 9))) for n in range(60)}
    keys = ClassKeys(variants)
    for _trial in range(400):
        own = drawn(rng, rng.sample(names, rng.randint(3, 9)))
        numbers = {name: step.value for name, step in own.steps.items()}
        missed = set(rng.sample(list(numbers), rng.randint(2, len(numbers))))
        outcomes.append(keys.resemblance(own, numbers, missed))
        assert outcomes[-1] == compared_in_turn(variants, own, numbers, missed)
    assert 50 < outcomes.count(None) < 350
