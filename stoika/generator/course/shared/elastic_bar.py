"""What the problems on elastic critical loads share: data, sections, and the closing checks."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from stoika.generator.kit import (
    Dice,
    Expr,
    Givens,
    Quantity,
    Real,
    Section,
    Slip,
    Slips,
    Text,
    Worksheet,
    _,
    among,
    quantity,
)
from stoika.mechanics.buckling import euler_load
from stoika.mechanics.cross_sections.catalogues import find_section
from stoika.mechanics.stability_equations import Equation

from . import column_data
from .critical_stress import CRITICAL_LOAD, CRITICAL_STRESS
from .root_finding import RootSearch, least_root, root_step
from .safety import (
    PAST_CRITICAL,
    SAFETY_MULTIPLIED,
    required_safety_given,
    safety_step,
    verdict_step,
)
from .section_properties import SectionProperties
from .stock import stock

ELASTIC_STRAIN = 0.001
"""Mild steel's proportional limit over its modulus."""
SLENDERNESSES = (105, 230)
"""Of drawn bars: elastic, and yet not wires."""
_FAMILIES = ("circle", "pipe", "rect", "tube", "ibeam", "channel")
SHAPES = among(column_data.SHAPE_TITLE, {name: column_data.SHAPES[name] for name in _FAMILIES})
ROOT = _("Root of the stability equation")
MU = _("Effective length factor")
STAYS_ELASTIC = _("The material stays elastic. The bar bends about its section's weakest axis.")
HIGHER_ROOT = Slip(
    "higher-root",
    _("This is a higher root of the equation. The bar buckles at the least positive one."),
)
ONE_STIFFNESS = Slip(
    "one-stiffness",
    _("This treats the bar as uniform. Each part bends with its own stiffness."),
)
MU_NOT_SQUARED = Slip(
    "mu-not-squared",
    _("Euler's formula squares the whole effective length, $μ$ included."),
)


class ElasticData(Givens):
    E: Quantity = quantity("E", "GPa", _("Modulus of elasticity"))


class LoadedBarData(ElasticData):
    F: Quantity | None = quantity("F", "kN", _("Working load"), default=None)
    required_safety: Quantity = required_safety_given(default=2)


@cache
def _made(family: str) -> tuple[Section, ...]:
    """Sections in common sizes. A rectangle lies flat, so that x is its weak axis."""
    diameters = (32, 38, 42, 48, 51, 57, 60, 68, 76, 83, 89, 102, 108, 114, 127, 140, 159)
    sizes = {
        "circle": [f"{d}" for d in (*range(20, 60, 2), *range(60, 145, 5))],
        "pipe": [f"{d}x{t}" for d in diameters for t in (3, 4, 5, 6, 8) if 8 * t <= d <= 30 * t],
        "rect": [
            f"{b}x{h}" for h in range(20, 105, 5) for b in range(30, 190, 10) if 1.2 <= b / h <= 2.2
        ],
    }
    return tuple(find_section(f"{family} {size}") for size in sizes[family])


def slender_section(dice: Dice, effective_length: Real, name: str = "section") -> Section:
    least, most = (float(effective_length) / limit for limit in reversed(SLENDERNESSES))
    offered = stock(dice, dice.pick("shape"), _made)
    return dice.section(name, [s for s in offered if least <= s.least_radius.value <= most])


def stepped_sections(
    dice: Dice, effective_length: Real, slim_name: str, stout_name: str
) -> tuple[Section, Section]:
    slim = slender_section(dice, effective_length, slim_name)
    stouter = [
        section
        for section in stock(dice, dice.pick("shape"), _made)
        if 1.4 <= section.least_inertia.value / slim.least_inertia.value <= 4
        and section.area > slim.area
    ]
    return slim, dice.section(stout_name, stouter)


def part_inertias(
    ws: Worksheet, first: Section, second: Section, salt: Expr
) -> tuple[Quantity, Quantity]:
    """Asks for I₁ and I₂ of a stepped bar."""

    def inertia(part: int, section: Section, other: Section) -> Quantity:
        title = _("Second moment of area of part {part}", part=part)
        properties = SectionProperties(ws, section, salt, beside=other)
        return properties.inertia(name=f"I_{part}", symbol=f"I_{part}", title=title)

    return inertia(1, first, second), inertia(2, second, first)


def draw_modulus(dice: Dice) -> Quantity:
    return dice.near("E", dice.rng.choice(dice.tradition.typical["E"]))


def draw_loading(dice: Dice, section: Section, effective_length: Expr) -> dict[str, Any]:
    """The givens of LoadedBarData, for a bar that buckles like a pinned one of this length."""
    modulus = draw_modulus(dice)
    critical = euler_load(modulus, section.least_inertia, effective_length)
    return {
        "E": modulus,
        "F": dice.near("F", critical / dice.rng.uniform(1.4, 4.2), 2),
        "required_safety": dice.number("required_safety"),
    }


def root_search(equation: Equation) -> RootSearch:
    return least_root("x", *equation)


def least_root_step(ws: Worksheet, equation: Equation, slips: Slips | None = None) -> Quantity:
    search = root_search(equation)
    start = float(search.high)

    def higher() -> float:
        return start + least_root("x", lambda x: search.function(x + start), 0.5).value

    slips = {**(slips or {}), HIGHER_ROOT: higher}
    return root_step(ws, "root", search, "", ROOT, slips=slips, points=2)


def closing_task(g: LoadedBarData) -> Text:
    if g.F:
        return _("Find also the critical stress, the factor of safety and the allowable load.")
    return _("Find also the critical stress and the allowable load.")


def area_and_inertia(ws: Worksheet, section: Section, salt: Expr) -> tuple[Expr, Expr]:
    ws.heading(_("Section"))
    properties = SectionProperties(ws, section, salt)
    return properties.area("A"), properties.inertia(name="I_min")


def euler_step(
    ws: Worksheet,
    modulus: Expr,
    inertia: Expr,
    mu: Expr,
    length: Expr,
    wrong_lengths: Mapping[Slip, Expr],
) -> Quantity:
    """`wrong_lengths` are the effective lengths that slips lead to."""
    formula = euler_load(modulus, inertia, mu * length)
    slips = {slip: euler_load(modulus, inertia, wrong) for slip, wrong in wrong_lengths.items()}
    slips[MU_NOT_SQUARED] = formula * mu
    return ws.step("F_cr", "F_cr", formula, "kN", CRITICAL_LOAD, slips=slips)


def prefer_elastic(ws: Worksheet, stress: Expr, modulus: Expr) -> None:
    ws.prefer(
        stress <= ELASTIC_STRAIN * modulus,
        _(
            "The critical stress is past mild steel's proportional limit, so the elastic formula "
            "overrates the critical load."
        ),
    )


def stress_and_safety(
    ws: Worksheet,
    g: LoadedBarData,
    critical: Expr,
    stress: Expr,
    title: Text = CRITICAL_STRESS,
    slips: Slips | None = None,
) -> None:
    ws.heading(_("Safety"))
    prefer_elastic(ws, ws.step("sigma_cr", "σ_cr", stress, "MPa", title, slips=slips), g.E)
    if g.F:
        safety = safety_step(ws, critical, g.F)
        verdict_step(ws, safety, g.required_safety)
        ws.prefer(safety > 1, PAST_CRITICAL)
    ws.step(
        "F_allowed",
        "[F]",
        critical / g.required_safety,
        "kN",
        _("Allowable load"),
        slips={SAFETY_MULTIPLIED: critical * g.required_safety},
    )
