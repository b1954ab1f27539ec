"""Marking what students draw. The beam's numbers are worked by hand."""

import math
import re
import textwrap
from pathlib import Path

import pytest

import stoika
from stoika.classroom.files.moodle_xml import moodle_xml
from stoika.classroom.marking.rubrics import Rubric, pack, score_of
from stoika.generator.documents import sheet_of, solution_of
from stoika.generator.engine.sampling import step_titles
from stoika.generator.registry import get_problem
from stoika.grader.audit.inspection import missing_from_sheet
from stoika.grader.audit.report import audit
from stoika.typesetting.figures.layout import lay_out
from tests.support.pictures import faults
from tests.support.plug_ins import use_plug_ins

BEAM = {
    "scheme": "simple",
    "length": 8,
    "uniform": [[0, 4, "10 kN/m"]],
    "forces": [[6, 24]],
    "couples": [[4, "16 kN*m"]],
    "allowable_stress": "160 MPa",
}
SIDES = ["A", "1-", "1+", "2-", "2+", "B"]
STRETCHES = ["A-1", "1-2", "2-B"]


def diagram(name, ordinates, shapes=("straight",) * 3):
    places = zip([*SIDES, *STRETCHES], [*ordinates, *shapes], strict=True)
    return {f"{name}[{place}]": value for place, value in places}


REACTIONS = {"V_A": 34, "V_B": 30}
SHEARS = diagram("Q", [34, -6, "", -6, -30, -30])
MOMENTS = diagram("M", [0, 56, 72, 60, "", 0], ["positive", "straight", "straight"])
REST = {
    "z_peak": 3.4,
    "M_peak": 57.8,
    "M_max": 72,
    "W_required": 450,
    "section": "30",
    "sigma": 152.5,
}
RIGHT = REACTIONS | SHEARS | MOMENTS | REST
FLIPPED_SHEARS = diagram("Q", [-34, 6, "", 6, 30, 30])
FLIPPED_MOMENTS = diagram("M", [0, -56, -72, -60, "", 0], ["negative", "straight", "straight"])


@pytest.fixture(scope="module")
def beam():
    return stoika.solve("beam-diagrams", BEAM)


def wrong(variant, answers):
    steps = stoika.grade(variant, answers).steps
    return {name: mark.slip for name, mark in steps.items() if mark.verdict == "wrong"}


def test_a_right_drawing_earns_full_marks_and_survives_storage(beam):
    stored = stoika.Variant.from_dict(beam.to_dict())
    assert stored == beam
    assert stoika.grade(stored, RIGHT).score == pytest.approx(1)


def test_a_zero_may_be_off_by_a_hundredth_of_the_peak(beam):
    assert wrong(beam, RIGHT | {"M[A]": 0.6}) == {}
    assert "M[A]" in wrong(beam, RIGHT | {"M[A]": 2})


@pytest.mark.parametrize(
    ("change", "step", "slip"),
    [
        ({"M[1+]": "", "M[2-]": 44, "M[B]": -16}, "M[1+]", "jump-missed"),
        ({"M[1+]": 40, "M[2-]": 28, "M[B]": -32}, "M[1+]", "jump-reversed"),
        ({"M[A-1]": "straight"}, "M[A-1]", "stretch-shape"),
        ({"M[A-1]": "negative"}, "M[A-1]", "stretch-bulge"),
        ({"Q[1-2]": "positive"}, "Q[1-2]", "stretch-curved"),
        (FLIPPED_MOMENTS, "M[1-]", "mirrored-diagram"),
        (FLIPPED_SHEARS, "Q[A]", "mirrored-diagram"),
        (FLIPPED_SHEARS | FLIPPED_MOMENTS, "Q[A]", "mirrored-diagram"),
    ],
)
def test_a_mistake_is_named_and_charged_once(beam, change, step, slip):
    assert wrong(beam, REACTIONS | SHEARS | MOMENTS | change) == {step: slip}


def test_shears_follow_from_own_reactions_and_moments_from_own_shears(beam):
    own = diagram("Q", [37.3, -2.7, "", -2.7, -26.7, -26.7]) | {"V_A": 37.3, "V_B": 26.7}
    moments = [0, 69.2, 85.2, 79.8, "", 26.4]
    own |= diagram("M", moments, ["positive", "straight", "straight"])
    own |= {"z_peak": 3.73, "M_peak": 69.56, "M_max": 85.2}
    assert list(wrong(beam, own)) == ["V_A"]
    assert stoika.grade(beam, own).steps["M[2-]"].verdict == "carried"
    mirrored = diagram("M", [m and -m for m in moments], ["negative", "straight", "straight"])
    assert list(wrong(beam, own | mirrored)) == ["V_A", "M[1-]"]


@pytest.mark.parametrize("value", [0, 7])
def test_one_number_in_every_field_earns_nothing(beam, value):
    assert stoika.grade(beam, {f"{name}[{at}]": value for name in "QM" for at in SIDES}).score == 0


def test_zeros_at_the_supports_are_a_start(beam):
    assert stoika.grade(beam, {"M[A]": 0, "M[B]": 0}).steps["M[B]"].verdict == "correct"


def test_the_form_is_the_same_with_and_without_a_jump(beam):
    other = stoika.solve("beam-diagrams", BEAM | {"couples": [[6, "16 kN*m"]]})

    def form(variant):
        return [(s.name, s.title, s.points, s.options) for s in variant.asked if s.drawing]

    assert beam.key["M[1-]"] != beam.key["M[1+]"] and other.key["M[1-]"] == other.key["M[1+]"]
    assert form(beam) == form(other)


@pytest.mark.parametrize(
    ("settings", "direction"),
    [({}, -1j), ({"moment_side": "compressed"}, 1j), ({"tradition": "us", "units": "kN-mm"}, 1j)],
)
def test_the_side_of_moments_moves_the_picture_and_not_the_key(beam, settings, direction):
    variant = stoika.solve("beam-diagrams", BEAM | settings | {"series": "ibeam"})
    assert sheet_of(variant).boards[1].track.at(0)[1] == direction
    assert variant.steps["M[1+]"].value == pytest.approx(72)


def test_a_diagram_is_asked_and_weighed_as_a_whole(beam):
    assert {"Q", "M"} <= step_titles(get_problem("beam-diagrams")).keys()
    variant = stoika.generate("beam-diagrams", 1, steps={"V_A": 1, "M": 4})
    assert sum(step.points for step in variant.asked) == pytest.approx(5)
    assert [board.name for board in sheet_of(variant).boards] == ["M"]
    rubric = Rubric(beam.marking, {"Q": 11})
    regraded = stoika.grade(rubric.laid_over(beam), SHEARS).score
    assert regraded == pytest.approx(11 / 21)
    assert score_of(rubric.rescored(pack(beam, stoika.grade(beam, SHEARS)))) == pytest.approx(
        regraded
    )


def column(ends, **more):
    givens = {"material": "Ст3", "section": "pipe 76x5", "length": 3, "ends": ends} | more
    return stoika.solve("critical-load", givens | {"ask_diagram": "buckled-shape"})


def deflections(values):
    return {f"shape[{number}]": value for number, value in enumerate(values, 1)}


@pytest.mark.parametrize("scale", [1, -0.003, 250])
@pytest.mark.parametrize(
    ("ends", "more", "values", "missed"),
    [
        ("pinned-pinned", {}, [0, 2, 3, 2, 0], {}),
        ("pinned-pinned", {}, [0, 3, 3, 1, 0.1], {}),
        ("pinned-pinned", {}, [0, 2, 3, 2, 1], {"shape[5]": "support-moved"}),
        ("pinned-pinned", {}, [0, 3, 1, 3, 0], {"shape[3]": "half-waves"}),
        ("pinned-pinned", {"supports": "middle"}, [0, 1, 0, -1, 0], {}),
        ("pinned-pinned", {"supports": "middle"}, [0, 1, 0, 1, 0], {"shape[4]": "half-waves"}),
        ("pinned-pinned", {"supports": "thirds"}, [0, 1, 0, -1, 0, 1, 0], {}),
        ("fixed-free", {}, [0, 1, 4, 9, 16], {}),
        ("fixed-free", {}, [0, 2, 4, 2, 0], {"shape[4]": "half-waves", "shape[5]": "half-waves"}),
    ],
)
def test_a_buckled_shape_is_judged_by_supports_and_half_waves(ends, more, values, missed, scale):
    marked = wrong(column(ends, **more), deflections(scale * value for value in values))
    assert sorted(marked.values()) == sorted(missed.values())
    assert marked == missed or (scale < 0 and more)


def test_a_fixed_end_does_not_turn():
    slopes = {"shape[1-slope]": "free", "shape[5-slope]": "free"}
    assert wrong(column("fixed-pinned"), slopes) == {"shape[1-slope]": "end-slope"}


@pytest.mark.parametrize(
    ("problem", "options", "right", "other"),
    [
        ("ring", {}, [1, 0, -1, 0] * 2, [math.cos(3 * math.tau * i / 8) for i in range(8)]),
        ("arch", {"supports": "two-hinged"}, [0, 1, 1, 0, -1, -1, 0], [0, 1, 2, 3, 2, 1, 0]),
        ("arch", {"supports": "three-hinged"}, [0, 1, 0, -2, 0, 1, 0], [0, 1, 1, 0, -1, -1, 0]),
    ],
)
def test_rings_and_arches(problem, options, right, other):
    variant = stoika.generate(problem, 1, ask_diagram="buckled-shape", **options)
    assert wrong(variant, deflections(right)) == {}
    assert len(wrong(variant, deflections(other))) > 1


ON_REQUEST = {"beam-column": "M", "beam-column-exact": "M"} | dict.fromkeys(
    ["critical-load", "column-check", "column-sizing", "heated-bar", "ring", "arch"],
    "buckled-shape",
)


@pytest.mark.parametrize(("problem", "drawing"), ON_REQUEST.items())
def test_an_option_adds_a_drawing_and_changes_nothing_else(problem, drawing):
    variant = stoika.generate(problem, 2, ask_diagram=drawing)
    plain = stoika.solve(problem, {**variant.givens, "ask_diagram": None})
    assert not any("[" in name for name in plain.steps)
    assert {name: key for name, key in variant.key.items() if "[" not in name} == plain.key
    assert stoika.grade(variant, variant.key).score == pytest.approx(1)
    assert list(missing_from_sheet(solution_of(variant))) == []
    boards = sheet_of(variant).boards
    assert boards and not any(faults(lay_out(board.scene, "ru")) for board in boards)


@pytest.mark.parametrize("problem", ["beam-column", "arch"])
def test_the_audit_passes_with_a_drawing(problem):
    rows = audit(problem, 6, options={"ask_diagram": ON_REQUEST[problem]})
    assert [row.measure for row in rows if not row.passes] == []


def test_moodle_takes_a_diagram_and_refuses_a_buckled_shape(beam):
    assert moodle_xml("T", [[beam]], "en").count(b"MULTICHOICE_V") == 6
    with pytest.raises(stoika.InputError, match="buckled shape"):
        moodle_xml("T", [[column("fixed-free")]], "en")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"forces": [[9, 5]]}, "must lie between"),
        ({"uniform": [[4, 2, "1 kN/m"]]}, "to the right of where it starts"),
        ({"uniform": [4, 2]}, "uniform: Give at most 4 loads"),
        ({"overhang": 2}, "overhanging beam"),
        ({"scheme": "overhanging", "overhang": 8}, "no span"),
        ({"forces": [[0, 5]], "uniform": [], "couples": []}, "do not bend"),
    ],
)
def test_bad_beams_are_refused(change, message):
    with pytest.raises(stoika.InputError, match=message):
        stoika.solve("beam-diagrams", BEAM | change)


PLUG_IN = """
from stoika import Givens, Problem, Text, quantity

class Data(Givens):
    F = quantity("F", "kN", Text("Force", "Сила"), drawn=(10, 40, 1))
    a = quantity("a", "m", Text("Place", "Место"), drawn=(1, 3, 0.5))
    length = quantity("l", "m", Text("Span", "Пролёт"), default="5 m")

class Beam(Problem):
    id, givens = "my-beam", Data
    title = summary = Text("Beam", "Балка")

    def statement(self, g):
        return [self.title]

{work}

PROBLEM = Beam()
"""


def test_the_manuals_example_works_as_a_plug_in(monkeypatch, tmp_path):
    manual = (Path(__file__).parents[2] / "docs/diagrams.md").read_text("utf-8")
    work = textwrap.indent(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], "    ")
    (tmp_path / "my_beam.py").write_text(PLUG_IN.format(work=work), "utf-8")
    use_plug_ins(monkeypatch, tmp_path)
    variant = stoika.solve("my-beam", {"F": 20, "a": 2})
    ordinates = [step.value for step in variant.asked if step.drawing and step.kind == "number"]
    assert ordinates == pytest.approx([12, 12, -8, -8, 0, 24, 24, 0])
    assert wrong(variant, {"R_A": 8, "Q[A]": 8, "Q[1-]": 8, "Q[1+]": -12, "M[1-]": 16}).keys() == {
        "R_A"
    }


LAZY_WORK = """
    def work(self, ws, g):
        def whole_force():
            self.asked.append("slip")
            return [g.F]

        def shear(cut):
            self.asked += ["probe"] * (not cut.station)
            yield left - g.F if cut.is_past(g.a) else left
            self.asked.append("route")
            right = g.F * g.a / g.length
            yield -right if cut.is_past(g.a) else g.F - right

        self.asked = []
        slips = {Slip("whole-force", self.title): whole_force}
        left = ws.step("R_A", "R_A", g.F * (1 - g.a / g.length), "kN", self.title, slips=slips)
        ws.diagram("Q", "Q", "kN", self.title, {"A": 0, "1": g.a, "B": g.length}, shear)
"""


@pytest.mark.parametrize(
    ("change", "charged", "asked"),
    [
        ({"R_A": 20}, {"R_A": "whole-force"}, {"slip"}),
        ({"Q[B]": -80}, {"Q[B]": "power-of-ten"}, {"route"}),
        ({"Q[A-1]": "positive"}, {"Q[A-1]": "stretch-curved"}, {"probe"}),
    ],
)
def test_marking_works_out_only_what_the_missed_step_needs(
    monkeypatch, tmp_path, change, charged, asked
):
    source = "from stoika import Slip" + PLUG_IN.format(work=LAZY_WORK)
    (tmp_path / "lazy_beam.py").write_text(source, "utf-8")
    use_plug_ins(monkeypatch, tmp_path)
    variant = stoika.solve("my-beam", {"F": 20, "a": 2})
    right = {"R_A": 12, "Q[A]": 12, "Q[1-]": 12, "Q[1+]": -8, "Q[B]": -8, "Q[A-1]": "straight"}
    assert wrong(variant, right | change) == charged
    assert set(get_problem("my-beam").asked) == asked


def test_a_reaction_that_turns_the_diagram_over_is_the_one_mistake(beam):
    own = {"V_A": -34} | diagram("Q", [-34, -74, "", -74, -98, -98])
    own |= diagram("M", [0, -216, -200, -348, "", -544], ["positive", "straight", "straight"])
    assert wrong(beam, own) == {"V_A": "sign"}


ARCH = {"axis": "parabola", "span": 16, "rise": 4, "station": 4}


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        # A parabola is the line of thrust of a uniform load: H = ql²/(8f).
        ({"uniform": [[0, 16, "5 kN/m"]]}, {"H": 40, "M_K": 0, "Q_K": 0, "M[A-K]": "straight"}),
        ({"forces": [[8, 20]], "station": 8, "tie": True}, {"H": 20, "Q_K": 10, "Q[C+]": -10}),
        ({"forces": [[4, 20]]}, {"H": 10, "M_K": 30, "Q[K+]": -20 / math.sqrt(5)}),
        ({"forces": [[8, 20]], "axis": "circle", "rise": 8}, {"H": 10, "Q[A]": -10, "N[A]": -10}),
    ],
)
def test_special_arches(change, expected):
    variant = stoika.solve("arch-forces", ARCH | change)
    assert {name: variant.steps[name].value for name in expected} == pytest.approx(expected)
    assert stoika.grade(variant, variant.key).score == pytest.approx(1)
    assert solution_of(variant).working


def test_a_slip_that_swamps_the_diagram_is_still_charged_once(beam):
    assert list(wrong(beam, {"V_A": 34e6} | diagram("Q", [34e6] * 6))) == ["V_A"]


def test_a_wrong_moment_at_midspan_is_carried_into_the_exact_diagram():
    options = {"ends": "pinned-pinned", "load": "uniform", "ask_diagram": "M"}
    variant = stoika.generate("beam-column-exact", seed=1, **options)
    wrong_moment = f"{1.37 * variant.steps['M_middle'].value:.4g}"
    steps = stoika.grade(variant, dict.fromkeys(["M_middle", "M[C-]"], wrong_moment)).steps
    assert (steps["M_middle"].verdict, steps["M[C-]"].verdict) == ("wrong", "carried")
