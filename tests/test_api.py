import json

import pytest

import stoika


def test_the_public_names():
    assert dir(stoika) == sorted(stoika.__all__)
    assert all(getattr(stoika, name) for name in stoika.__all__)
    with pytest.raises(AttributeError):
        stoika.marking  # noqa: B018


@pytest.mark.parametrize("problem", stoika.problems())
def test_a_variant_survives_json_and_solves_again(problem):
    for variant in stoika.generate_class(problem, size=3, seed=7):
        stored = json.loads(json.dumps(variant.to_dict(), sort_keys=True, allow_nan=False))
        assert stoika.Variant.from_dict(stored) == variant
        assert stoika.solve(problem, stored["givens"]) == variant
        assert stoika.grade(stoika.Variant.from_dict(stored), variant.key).score == 1


def test_a_seed_fixes_the_variant():
    assert stoika.generate("arch", seed=7) == stoika.generate("arch", seed=7)
    assert stoika.generate("arch", seed=7) != stoika.generate("arch", seed=8)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: stoika.generate("dome", seed=1), "no problem “dome”"),
        (lambda: stoika.generate_class("arch", size=-1, seed=1), "class size"),
        (lambda: stoika.solve("arch", ["radius"]), "tables of names"),
        (lambda: stoika.grade(stoika.generate("arch", seed=1), {}, language="de"), "language “de”"),
        (lambda: stoika.grade({}, {}), "needs a variant"),
        (lambda: stoika.Variant.from_dict({"format": 99}), "format 99"),
        (lambda: stoika.Variant.from_dict({"format": 1}), "damaged"),
        (lambda: stoika.Variant.from_dict(None), "damaged"),
        (lambda: stoika.read_answer("5 m", unit="kN"), "kN"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(stoika.InputError, match=cause):
        call()
