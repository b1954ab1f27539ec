import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stoika.grader.reading.option_names import read_option
from stoika.phrases import Text, _, format_number, joined, notation, verbatim


@pytest.mark.parametrize(
    ("value", "english", "russian"),
    [
        (1.4175, "1.418", "1,418"),
        (0.00012345, "0.0001235", "0,0001235"),
        (-2.6745, "−2.675", "−2,675"),
        (999.95, "1000", "1000"),
        (243943, "243\u202f900", "243\u202f900"),
        (2.06e11, "2.06·10¹¹", "2,06·10¹¹"),
        (1.25e-5, "1.25·10⁻⁵", "1,25·10⁻⁵"),
        (-0.0, "0", "0"),
    ],
)
def test_numbers_round_half_up(value, english, russian):
    assert (format_number(value, "en"), format_number(value, "ru")) == (english, russian)


def test_russian_has_its_own_notation():
    text = notation("σ_cr = 0.5 tan α + N_{b–d}")
    assert text.plain("en") == "σcr = 0.5 tan α + Nb–d"
    assert text.plain("ru") == "σкр = 0,5 tg α + Nb–d"


def test_only_our_own_apostrophes_are_curly():
    assert _("Euler's {name}", name="O'Neill").plain("en") == "Euler’s O'Neill"
    assert _("Poisson's ratio").plain("ru") == "Коэффициент Пуассона"
    assert Text("$y'$ is Ann's").plain("en") == "y' is Ann's"


@pytest.mark.parametrize("typed", ["Poisson's ratio", "Poisson’s ratio"])
def test_a_phrase_is_typed_back_with_either_apostrophe(typed):
    assert read_option(typed, {"nu": _("Poisson's ratio")}) == "nu"


@settings(derandomize=True, max_examples=200)
@given(st.text(alphabet="$\\{}_^ aя<name"), st.text())
def test_users_text_stays_text(first, second):
    text = verbatim("{name} {pair}", name=first, pair=joined([second, first], "|"))
    assert Text.from_dict(text.to_dict()).plain("ru") == f"{first} {second}|{first}"
