"""The givens of a single column, and drawing them at random."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from stoika.generator.dice import Dice, UnsuitableDataError
from stoika.generator.figures.columns import supported_column
from stoika.generator.figures.scene import Scene
from stoika.generator.figures.sections import section_view
from stoika.generator.givens import Givens, among, cross_section, named, quantity
from stoika.generator.passages.design_codes import SteelGivens, draw_steel
from stoika.generator.passages.ends import ENDS, ENDS_TITLE
from stoika.generator.passages.material_stress import material_given
from stoika.generator.passages.section_properties import Axis, radius_about
from stoika.mechanics import sections
from stoika.mechanics.braced_columns import BRACES, tabulated_factor
from stoika.mechanics.catalogues import catalogue
from stoika.mechanics.formula import Quantity
from stoika.mechanics.materials import CAST_IRON, DURALUMIN, Material, Steel, steels, timber
from stoika.mechanics.sections import FAMILY_NAMES, Family, Section
from stoika.phrases import InputError, Text, _, joined

ALL_ENDS = ENDS | {
    "fixed-guided": _("base fixed, top swaying without rotation"),
    "pinned-guided": _("base pinned, top swaying without rotation"),
}
BRACE_NAMES = {
    "none": _("no intermediate supports"),
    "middle": _("a support at mid-length"),
    "lower-third": _("a support at a third of the length"),
    "thirds": _("supports at the third points"),
}
_FAMILIES: tuple[Family, ...] = ("circle", "pipe", "rect", "tube", "ibeam", "channel", "angle")
SHAPES: dict[str, Text] = {
    **{str(family): FAMILY_NAMES[family] for family in _FAMILIES},
    "two-channels": _("2 channels"),
    "two-angles": _("2 angles"),
}
ROLLED = {
    "tube": ("tube", False),
    "ibeam": ("ibeam", False),
    "channel": ("channel-p", False),
    "angle": ("angle", False),
    "two-channels": ("channel-p", True),
    "two-angles": ("angle", True),
}
"""The catalogue of each rolled shape, and whether it is paired."""
SHAPE_TITLE = _("Shape of the section")
GRADES = among(
    _("Kind of material"),
    {
        "material": _("a material with Yasinsky's formula"),
        "steel": _("a structural steel"),
    },
)
COLUMN_VARIATIONS = {
    "grades": GRADES,
    "shape": among(SHAPE_TITLE, SHAPES),
    "restraint": among(
        _("Scheme"),
        {
            "ends": _("held at the ends only"),
            "braced": _("with intermediate supports"),
            "two-planes": _("held differently in two planes"),
        },
    ),
}
NOT_ROLLED = (DURALUMIN, CAST_IRON, "timber")
MOST_SLENDER = 200
_SECTIONS_TRIED = 6
_SHORTEST, _LONGEST = 0.6, 9


class Plane(NamedTuple):
    """How the column is held against bending about one axis."""

    axis: Axis
    ends: str
    supports: str = "none"

    @property
    def mu(self) -> float:
        return tabulated_factor(self.ends, self.supports)

    @property
    def caption(self) -> Text | None:
        return None if self.axis == "min" else _("about axis ${axis}$", axis=self.axis)


class MadeOf(Givens):
    material: Material | None = material_given(default=None)
    steel: Steel | None = named(_("Steel"), steels(), default=None)
    E: Quantity | None = quantity("E", "GPa", _("Modulus of elasticity"), default=None)

    def check(self) -> None:
        grade = self.material or self.steel
        if grade is None or (self.material and self.steel):
            raise InputError(_("Give either material or steel."))
        if isinstance(grade, Material):
            self.E = self.E or grade.modulus
        self._take(grade)

    def _take(self, grade: Material | Steel) -> None:
        self.grade = (
            replace(grade, modulus=self.E) if self.E and hasattr(grade, "modulus") else grade
        )


class CodedGrade(SteelGivens, MadeOf):
    """For a problem that takes φ. Its `check` calls `apply_code`."""

    def apply_code(self, family: str) -> None:
        self.design_strength = None
        if self.steel:
            coded = self.coded(self.steel, family)
            self._take(coded)
            self.design_strength = coded.strength
        elif self.curve or self.code != self.fields["code"].default:
            raise InputError(_("A design code applies to a steel, and not to a material."))


def read_material(raw: object) -> Any:
    """A material, or timber where only φ is needed."""
    return timber() if raw == timber().name else MadeOf.fields["material"].read(raw)


class Bar(MadeOf):
    section: Section = cross_section(_("Section"))
    length: Quantity = quantity("l", "m", _("Length"), drawn=(1.5, 6, 0.05))
    ends: str = among(ENDS_TITLE, ALL_ENDS, listed=False)

    @property
    def planes(self) -> list[Plane]:
        return [Plane("min", self.ends)]


class Column(Bar):
    """`ends` and `supports` hold in every plane, or about axis y alone if axis x has its own."""

    supports: str = among(_("Intermediate supports"), BRACE_NAMES, default="none", listed=False)
    ends_x: str | None = among(
        _("End conditions about axis x"), ALL_ENDS, default=None, listed=False
    )
    supports_x: str | None = among(
        _("Intermediate supports about axis x"), BRACE_NAMES, default=None, listed=False
    )

    def check(self) -> None:
        super().check()
        if len(self.planes) > 1 and self.section.family == "angle" and not self.section.part:
            raise InputError(
                _(
                    "A single angle's principal axes are oblique, so it must be held alike in "
                    "every plane."
                )
            )

    @property
    def planes(self) -> list[Plane]:
        return _planes(self.ends, self.supports, self.ends_x, self.supports_x)


def _planes(ends: str, supports: str, ends_x: str | None, supports_x: str | None) -> list[Plane]:
    if not (ends_x or supports_x):
        return [Plane("min", ends, supports)]
    return [Plane("x", ends_x or ends, supports_x or "none"), Plane("y", ends, supports)]


def describe_restraint(planes: Sequence[Plane]) -> Text:
    held = [
        joined([ALL_ENDS[p.ends], BRACE_NAMES[p.supports]])
        if BRACES[p.supports]
        else ALL_ENDS[p.ends]
        for p in planes
    ]
    if len(held) == 1:
        return _("It is held alike in every plane: {held}.", held=held[0])
    return _("For bending about axis $x$: {x}. About axis $y$: {y}.", x=held[0], y=held[1])


def describe_column(planes: Sequence[Plane]) -> Text:
    column = _("A straight column is compressed along its axis by a force $F$.")
    return joined([column, describe_restraint(planes)], " ")


def sketch_column(g: Bar) -> list[Scene]:
    schemes = [supported_column(g.length, p.ends, BRACES[p.supports], p.caption) for p in g.planes]
    return [*schemes, section_view(g.section, dimensioned=not g.section.series)]


def draw_grade(dice: Dice) -> tuple[Any, dict[str, Any]]:
    """What the bar is made of, and the givens that say so."""
    uses = {"material": ["material"], "steel": ["steel", "code", "curve"]}
    implied = [kind for kind, names in uses.items() if any(map(dice.is_narrowed, names))]
    if dice.pick("grades", implied or ["material"] * 3 + ["steel"]) == "steel":
        steel = draw_steel(dice)
        return steel, {"material": None, "steel": steel.name}
    name = dice.pick("material")
    material = read_material(name)
    givens: dict[str, Any] = {"material": name, "steel": None, "code": None, "curve": None}
    if isinstance(material, Material):
        material = replace(material, modulus=dice.near("E", material.modulus))
        givens["E"] = material.modulus
    return material, givens


def draw_required_safety(dice: Dice, grade: Material | Steel) -> Quantity:
    """Cast iron is brittle, and needs about twice the reserve."""
    return dice.number("required_safety", (4, 5.5, 0.1) if grade.name == CAST_IRON else None)


def draw_slenderness(dice: Dice, grade: Material | Steel, stocky: bool = True) -> float:
    """Mostly where the bar buckles, elastically or not; now and then where it yields."""
    limit = grade.euler_limit.value
    low = grade.stocky_limit.value if isinstance(grade, Material) else 0.4 * limit
    inelastic = (max(1.05 * low, 0.4 * limit), 0.95 * limit)
    ranges = [inelastic, (1.05 * limit, min(1.9 * limit, 0.95 * MOST_SLENDER))] * 4
    if stocky and low > 25:
        ranges.append((0.6 * low, 0.95 * low))
    return dice.rng.uniform(*dice.rng.choice(ranges))


def _any_section(dice: Dice, shape: str) -> Section:
    roll = dice.rng.randint
    if shape in ROLLED:
        return dice.rng.choice(
            [s for s in catalogue(*ROLLED[shape]) if 4e-4 < s.area.value < 90e-4]
        )
    if shape == "circle":
        return sections.circle(roll(30, 130))
    if shape == "pipe":
        diameter = roll(40, 180)
        return sections.pipe(diameter, roll(3, diameter // 16 + 3))
    side = roll(15, 55)
    return sections.rectangle(2 * side, 5 * roll(side // 2 + 1, side - 2))


def draw_length(dice: Dice, metres: float, depth: float) -> Quantity:
    """`depth` is the section's largest size: a bar is several times longer."""
    is_free = not (dice.is_narrowed("length") or dice.is_narrowed("section"))
    if is_free and not max(_SHORTEST, 6 * depth) < metres < _LONGEST:
        raise UnsuitableDataError
    return dice.near("length", metres, 2 if metres < 1 else 3)


def draw_bar(
    dice: Dice, grade: Material | Steel, planes: Sequence[Plane], slenderness: float
) -> dict[str, Any]:
    """A section and a length that give about this slenderness."""
    shapes = [shape for shape in SHAPES if shape not in ROLLED or grade.name not in NOT_ROLLED]
    if len(planes) > 1:
        shapes = [shape for shape in shapes if shape not in ("circle", "pipe", "tube", "angle")]
    shape, wanted = dice.pick("shape", shapes), dice.number("length").value

    def length_for(section: Section) -> float:
        return slenderness * min(radius_about(section, p.axis).value / p.mu for p in planes)

    tried = [_any_section(dice, shape) for _trial in range(_SECTIONS_TRIED)]
    best = min(tried, key=lambda section: abs(math.log(length_for(section) / wanted)))
    section = dice.section("section", [best])
    depth = max(section.sizes.values()).value
    return {"section": section, "length": draw_length(dice, length_for(section), depth)}


def draw_restraint(dice: Dice) -> tuple[list[Plane], dict[str, Any]]:
    uses = {"two-planes": ["ends_x", "supports_x"]}
    if not any(map(dice.is_narrowed, uses["two-planes"])):
        uses["braced"] = ["supports"]
    scheme = dice.scheme("restraint", uses)
    ends = dice.pick("ends", list(ALL_ENDS if scheme == "ends" else ENDS))
    usual = {
        "ends": ["none"],
        "braced": list(BRACES)[1:],
        "two-planes": ["none", "middle", "thirds"],
    }
    supports = dice.pick("supports", usual[scheme])
    ends_x = supports_x = None
    if scheme == "two-planes":
        # The strong axis is held more loosely, so that either plane may govern.
        mu = tabulated_factor(ends, supports)
        looser = [other for other in ENDS if tabulated_factor(other, "none") > mu]
        ends_x = dice.pick("ends_x", looser or ["pinned-pinned"])
        supports_x = dice.pick("supports_x", ["none"])
    givens = {"ends": ends, "supports": supports, "ends_x": ends_x, "supports_x": supports_x}
    return _planes(ends, supports, ends_x, supports_x), givens
