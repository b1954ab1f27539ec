"""The marking rules, on the textbooks' examples. Typed values are worked out here, by hand."""

import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import stoika
from stoika.grader.bands import band, within
from stoika.grader.copying import ClassKeys
from stoika.grader.marking import grade
from stoika.grader.totals import total
from tests.support.cases import solve_case

ARCH = solve_case("arch")  # Two-hinged, K = 8, R = 12 m, A = 26.8 cm², q_cr = 17.04 kN/m.
COLUMN = solve_case("battened-column")
TRUSS = solve_case("truss-members", third_bar="2-3")


def verdicts(variant, **answers):
    steps = stoika.grade(variant, {name.rstrip("_"): text for name, text in answers.items()}).steps
    return [steps[name.rstrip("_")].verdict for name in answers]


def test_the_textbook_solution_earns_exactly_full_marks():
    # Solovyov and Ulpi, example 3, as printed; the branch check is not in the book.
    printed = {
        "section": "№27П", "lambda_x": "51,4", "phi": "0,84542", "utilisation": "0,98",
        "pitch": "100", "lambda_branch": "33,4", "width": "36 см",
        "batten_thickness": "0,8 см", "batten_height": "20",
        "I_y": "16936", "lambda_y": "36,1", "stiffness_ratio": "5,58", "lambda_ef": "49,18",
        "branch_utilisation": "0,902", "sigma_cr": "25,38", "F_cr": "1786,75", "safety": "1,28",
    }  # fmt: skip
    assert stoika.grade(COLUMN, printed, "ru").score == 1


def test_blank_and_unreadable_answers_earn_nothing_and_say_why():
    result = stoika.grade(ARCH, {"K": " ", "q_cr": "17 кН", "N_cr": None}, "ru")
    assert [result.steps[name].verdict for name in ("K", "q_cr", "N_cr")] == [
        "blank",
        "unreadable",
        "blank",
    ]
    assert "кН/м" in result.steps["q_cr"].message
    assert (result.score, result.readable) == (0, False)


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [("1414", "correct"), ("1386", "correct"), ("1414.1", "wrong"), ("1385.9", "wrong")],
)
def test_the_edge_of_the_band_passes(typed, verdict):
    assert verdicts(TRUSS, V_pin=typed) == [verdict]


def test_the_band_widens_for_rounding_but_never_past_three_percent():
    variant = solve_case("arch", angle="114 deg", radius="14 m")
    factor = (180 / 57) ** 2 - 1
    key = factor * 2e8 * 1840e-8 / 14**3
    assert verdicts(variant, q_cr=1.011 * key) == ["correct"]
    assert verdicts(variant, q_cr=1.031 * key) == ["wrong"]


@pytest.mark.parametrize(
    ("typed", "verdict"), [("0", "correct"), ("-0,4", "correct"), ("20", "wrong")]
)
def test_an_unloaded_bar_has_an_absolute_band(typed, verdict):
    assert verdicts(TRUSS, N_third=typed) == [verdict]


def test_a_slip_is_named_and_followed_through():
    pressure = 9 * 2e8 * 1840e-8 / 12**3
    result = stoika.grade(ARCH, ARCH.key | {"K": "9", "q_cr": pressure, "N_cr": 12 * pressure})
    marks = [result.steps[name] for name in ("K", "q_cr", "N_cr", "sigma_cr")]
    assert [(mark.verdict, mark.credit) for mark in marks] == [
        ("wrong", 0),
        ("carried", 0.5),
        ("carried", 0.5),
        ("correct", 1),
    ]
    assert marks[0].slip == "no-minus-one"


def test_a_mistake_is_followed_across_blank_steps():
    assert verdicts(ARCH, K="11", N_cr=11 * 2e8 * 1840e-8 / 12**2) == ["wrong", "carried"]


def test_an_unexplained_answer_gets_no_guess():
    mark = stoika.grade(ARCH, {"K": "11"}).steps["K"]
    assert (mark.verdict, mark.slip, mark.message) == ("wrong", None, "")


@pytest.mark.parametrize(
    ("step", "typed", "slip"),
    [
        ("N_cr", "-204.4", "sign"),
        ("N_cr", "204400", "power-of-ten"),
        ("N_cr", "20.85", "unit"),
        ("alpha", "1.047", "unit"),
    ],
)
def test_common_slips_are_recognised_in_any_step(step, typed, slip):
    assert stoika.grade(ARCH, {step: typed}).steps[step].slip == slip


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ({"q_cr": "0", "N_cr": "0", "sigma_cr": "0"}, ["wrong"] * 3),
        ({"q_cr": "1", "N_cr": "12"}, ["wrong", "wrong"]),
        ({"q_cr": "6130", "N_cr": "73560"}, ["wrong", "carried"]),
        ({"q_cr": "50", "N_cr": "600"}, ["wrong", "carried"]),
    ],
)
def test_any_wrong_value_is_followed_but_a_trivial_one(answers, expected):
    assert verdicts(ARCH, **answers) == expected


@pytest.mark.parametrize(("phi", "verdict"), [(1, "wrong"), (1.2, "wrong"), (0.6, "carried")])
def test_a_trivial_or_impossible_phi_is_not_followed(phi, verdict):
    assert verdicts(COLUMN, phi=phi, utilisation=1400 / (phi * 24 * 70.4)) == ["wrong", verdict]


def test_either_route_from_a_wrong_reaction_is_followed():
    # The tie 3-4 from the left part, and the roller from the sum of vertical forces.
    assert verdicts(TRUSS, V_pin="1500", V_roller="700", N_tie=1500 * 4 / 3) == [
        "wrong",
        "carried",
        "carried",
    ]
    assert verdicts(TRUSS, V_roller="900", N_tie=(900 * 8 - 200 * 4) / 3) == ["wrong", "carried"]


def test_later_steps_follow_the_students_own_sound_design():
    inertia = 2 * (314 + 35.2 * (19 - 2.78) ** 2)
    solid = 560 / math.sqrt(inertia / 70.4)
    own = {
        "pitch": "110",
        "lambda_branch": 110 / 2.99,
        "width": "38",
        "batten_height": "21",
        "I_y": inertia,
        "lambda_y": solid,
        "lambda_ef": math.hypot(solid, 110 / 2.99),
    }
    assert set(verdicts(COLUMN, **own)) == {"correct"}


def test_a_wasteful_section_is_partial_and_what_follows_is_correct():
    assert verdicts(COLUMN, section="33П", lambda_x=560 / 13.1) == ["partial", "correct"]


def test_an_unsafe_section_is_wrong_and_what_follows_is_carried():
    result = stoika.grade(COLUMN, {"section": "24П", "lambda_x": 560 / 9.75})
    assert [result.steps[name].verdict for name in ("section", "lambda_x")] == ["wrong", "carried"]
    assert "stability" in result.steps["section"].message


def test_a_section_that_suits_the_students_own_wrong_force_is_carried():
    # 1500/30 = 50 cm², and two 100×14 angles are the lightest with as much: 52.56 cm².
    assert verdicts(TRUSS, N_tie="1500", A_tie="50", tie_section="100x14") == [
        "wrong",
        "carried",
        "carried",
    ]


@pytest.mark.parametrize(
    ("step", "typed", "verdict", "reason"),
    [
        ("pitch", "130", "wrong", "chord slenderness"),
        ("pitch", "45", "partial", "needlessly close"),
        ("pitch", "1", "wrong", "unit"),
        ("width", "30", "wrong", "effective slenderness ratio"),
        ("width", "50", "partial", "needlessly wide"),
        ("width", "-36", "wrong", "unit"),
        ("batten_thickness", "14", "wrong", "flange"),
        ("batten_height", "15", "wrong", "stiffness"),
    ],
)
def test_a_poor_size_is_told_which_check_it_fails(step, typed, verdict, reason):
    mark = stoika.grade(COLUMN, {step: typed}).steps[step]
    assert mark.verdict == verdict
    assert reason in mark.message


def test_the_keys_own_size_is_judged_again_after_another_choice():
    # Stiffness falls with the pitch: at 70 cm a 20 cm batten gives 1/n = 4.2.
    assert verdicts(COLUMN, pitch="70", width="34", batten_height="20") == [
        "correct",
        "correct",
        "wrong",
    ]


@pytest.mark.parametrize("problem", stoika.problems())
def test_feedback_holds_no_key_value(problem):
    variant, other = stoika.generate_class(problem, 2, seed=5)
    telling = {
        text.split()[0] for text in variant.key.values() if re.match(r"-?\d+\.\d\d|-?\d{3}", text)
    }
    slipped = [
        {
            name: scale * step.value
            for name, step in variant.steps.items()
            if step.kind in ("number", "size")
        }
        for scale in (-1, 0.5, 2, 1000)
    ]
    for answers in [other.key, *slipped]:
        for mark in stoika.grade(variant, answers).steps.values():
            assert not telling & set(re.findall(r"-?\d+\.?\d*", mark.message))


def test_copied_answers_earn_no_carried_credit_and_are_flagged():
    mine, theirs = solve_case("arch"), solve_case("arch", E="230 GPa")
    keys = ClassKeys({"me": mine, "neighbour": theirs, "stranger": solve_case("arch", 1)})
    assert grade(mine, theirs.key).steps["N_cr"].verdict == "carried"
    result = grade(mine, theirs.key, classmates=keys)
    assert (result.resembles, result.steps["N_cr"].verdict) == ("neighbour", "wrong")
    assert "neighbour" not in "".join(mark.message for mark in result.steps.values())
    assert grade(mine, mine.key, classmates=keys).resembles is None


ENTRIES = st.one_of(
    st.floats(allow_nan=False), st.sampled_from([0, 1, -1, 1e-300, 1e300, 90, 180, None])
)


@pytest.mark.parametrize("problem", stoika.problems())
@settings(derandomize=True, max_examples=15, deadline=None)
@given(data=st.data())
def test_any_mix_of_answers_is_marked(problem, data):
    variant = stoika.generate(problem, seed=data.draw(st.integers(0, 30)))
    answers = dict(variant.key)
    for step in variant.asked:
        if step.kind in ("number", "size"):
            near = st.sampled_from([1, -1, 0.35, 2.9, 1e-3, 1e6]).map(
                lambda scale, s=step: scale * s.value
            )
            answers[step.name] = data.draw(near | ENTRIES)
    assert 0 <= stoika.grade(variant, answers).score <= 1


def test_totals_round_half_up():
    assert total([1, None, 0.5]) == 50
    assert total([0.6665]) == 66.7
    assert total([]) == 0


def test_a_verdict_that_follows_from_copied_numbers_is_not_carried():
    mine, theirs = (solve_case("arch", q="9 kN/m", E=modulus) for modulus in ("200 GPa", "240 GPa"))
    assert grade(mine, theirs.key).steps["stable"].verdict == "carried"
    keys = ClassKeys({"neighbour": theirs})
    assert grade(mine, theirs.key, classmates=keys).steps["stable"].verdict == "wrong"


@pytest.mark.parametrize(
    ("typed", "verdict"), [("0", "carried"), ("0.33", "carried"), ("15", "wrong")]
)
def test_a_carried_value_that_nearly_cancels_keeps_a_band(typed, verdict):
    # From the right, the tie is (100.1 · 8 − 200 · 4)/3 = 0.27 kN; in three figures, 801 − 800.
    variant = solve_case("truss-members", loads={"2": [0, -300], "5": [0, -200]})
    assert verdicts(variant, V_roller="100.1", N_tie=typed) == ["wrong", verdict]


def test_an_angle_rounded_before_its_tangent_is_forgiven():
    variant = solve_case("beam-column-exact", N="450 kN")
    k = math.sqrt(450 / (2e8 * math.pi * 0.1**4 / 64))
    # kl/2 = 1.354; at 1.35 the tangent is 1.9% smaller.
    assert verdicts(variant, M_middle=f"{6 * math.tan(1.35) / (2 * k)} kN*m") == ["correct"]


def test_an_honest_slip_that_lands_on_a_near_twins_key_is_not_copying():
    # Leaving out the −1 makes K 9/8 of itself, as a modulus of 225 GPa makes the twin's pressure.
    twin = solve_case("arch", E="225 GPa")
    result = grade(ARCH, twin.key | {"K": "9"}, classmates=ClassKeys({"twin": twin}))
    assert (result.resembles, result.steps["N_cr"].verdict) == (None, "carried")


def test_a_zero_force_found_from_the_heavy_side_of_the_cut_is_correct():
    # Bar 3-4 carries nothing. From the right, moments of over 1,000 kN·m cancel about joint 1,
    # and each loses up to 5 kN·m to three figures; the bar's lever arm is 2.33 m.
    nodes = [(0, 0), (2.6, 0), (2.6, 1.3), (5.2, 0), (5.2, 2.6), (7.8, 0), (7.8, 1.3), (10.4, 0)]
    truss = stoika.solve("truss-members", {
        "steel": "С375", "nodes": {str(n): list(at) for n, at in enumerate(nodes, 1)},
        "bars": ["1-2", "1-3", "2-3", "2-4", "3-4", "3-5", "4-5", "4-6", "4-7", "5-7", "6-7",
                 "6-8", "7-8"],
        "pin": "1", "roller": "8", "loads": {"4": [0, -190], "6": [0, -130]},
        "tie": "6-8", "strut": "3-5", "third_bar": "3-4",
    })  # fmt: skip
    assert verdicts(truss, N_third="-4.3") == ["correct"]
    assert verdicts(truss, N_third="-15") == ["wrong"]


def test_data_on_which_another_sound_route_loses_over_three_percent_is_warned_of():
    # Projecting on y, N_3 = (432 - 410) * 1.45 = 32 kN by hand, where 31.0 is true.
    tops = [(0, 0), (3, 0), (0, 3.6), (0, 3.6), (3, 0), (3, 3.6)]
    feet = [(3, 0), (3, 3.6), (0, 0), (0, 3.6), (3, 0), (3, 3.6)]
    slab = stoika.solve("space-bars", {
        "material": "Ст2", "E": "200 GPa", "section": "circle 136",
        "bars": [[[*top, 3.8], [*foot, 0]] for top, foot in zip(tops, feet, strict=True)],
        "load_point": [1.6, 2.2, 3.8], "force": [290, -410, -1500],
    })  # fmt: skip
    assert [text.plain("en").partition(":")[0] for text in slab.warnings] == ["Force in bar 3"]


def test_no_answer_matches_a_value_that_has_overflowed():
    step = ARCH.steps["q_cr"]
    assert not within(5.0, math.inf, band(step, 0.01, math.inf))
