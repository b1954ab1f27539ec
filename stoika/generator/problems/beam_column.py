"""A beam-column, by the amplified deflection: Pasnichenko and Dolobeshkin."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from stoika.generator.dice import Dice
from stoika.generator.document import Paragraph, Rule, Rules
from stoika.generator.figures.columns import braced_column, column_scheme
from stoika.generator.figures.scene import Scene
from stoika.generator.figures.sections import section_view
from stoika.generator.givens import Givens, among, quantity, share
from stoika.generator.passages.braced_stability import (
    ALLOWED_OVERSTRESS,
    WRONG_AXIS,
    BracedStability,
    stress_step,
)
from stoika.generator.passages.design_loads import (
    NO_LOAD_FACTORS,
    design_axial_load,
    design_lateral_load,
)
from stoika.generator.passages.ends import (
    ENDS_BUT_TWO_CLAMPS,
    ENDS_TITLE,
    WRONG_MU,
    effective_length_factor,
    other_factors,
)
from stoika.generator.passages.first_yield import EULER_LOAD, PAST_EULER
from stoika.generator.passages.lateral_load import LateralLoad, Moments
from stoika.generator.passages.material_stress import material_among
from stoika.generator.passages.section_choice import neighbours_table, offer_catalogue
from stoika.generator.passages.section_properties import INERTIA, MODULUS, ONE_OF_PAIR
from stoika.generator.problem import Problem
from stoika.generator.questions import Check, Slip
from stoika.generator.worksheet import Worksheet
from stoika.mechanics.buckling import euler_load
from stoika.mechanics.catalogues import catalogue
from stoika.mechanics.formula import Expr, Quantity, measured, symbols
from stoika.mechanics.imperfect_bars import amplified_stress
from stoika.mechanics.materials import Material, materials
from stoika.mechanics.sections import Section, back_to_back
from stoika.phrases import InputError, Text, _, notation

NO_AMPLIFICATION = Slip(
    "no-amplification",
    _(
        "The axial force acts on the deflected bar, and makes that deflection grow. "
        "The stress must include both effects."
    ),
)
SHAPES = {
    "channels": _("two channels back to back"),
    "ibeam": _("an I-beam", context="shape"),
}
LOADS = {"uniform": _("uniform"), "point": _("a point load")}
STRENGTHS_MPA = {"Ст2": 190, "Ст3": 210, "Ст5": 240, "15ХСНД": 290}


class Data(Givens):
    material: Material = material_among({name: materials()[name] for name in STRENGTHS_MPA})
    R: Quantity = quantity("R", "MPa", _("Design strength"))
    E: Quantity = quantity("E", "GPa", _("Modulus of elasticity"))
    N: Quantity = quantity("N", "kN", _("Axial load"), drawn=(120, 700, 5))
    permanent_share: Expr = share("ψ", _("Its permanent share"))
    gamma_permanent: Quantity = quantity(
        "γ_1", "", _("Load factor, permanent"), drawn=(1.05, 1.15, 0.05)
    )
    gamma_live: Quantity = quantity("γ_2", "", _("Load factor, live"), drawn=(1.2, 1.4, 0.1))
    q: Quantity | None = quantity("q", "kN/m", _("Lateral load"), drawn=(2, 12, 0.1), default=None)
    F: Quantity | None = quantity("F", "kN", _("Lateral force"), drawn=(6, 40, 0.5), default=None)
    height: Quantity | None = quantity("a", "m", _("Its height above the base"), default=None)
    length: Quantity = quantity("l", "m", _("Length"), drawn=(4, 8, 0.1))
    ends: str = among(ENDS_TITLE, ENDS_BUT_TWO_CLAMPS)
    brace_spacing: Quantity = quantity("l_1", "m", _("Spacing of the braces"))
    shape: str = among(_("Section"), SHAPES, default="channels")

    def check(self) -> None:
        if (self.q is None) == (self.F is None) or (self.F is None) != (self.height is None):
            raise InputError(_("Give one lateral load: either q, or F with its height."))
        highest = self.length.value * (1 + 1e-9 if self.ends == "fixed-free" else 1 - 1e-9)
        if self.height and self.height > highest:
            raise InputError(_("The lateral force must act on the bar, between its supports."))
        if self.brace_spacing > self.length.value * (1 + 1e-9):
            raise InputError(_("The braces cannot be further apart than the bar is long."))
        self.candidates = catalogue("channel-u" if self.shape == "channels" else "ibeam")

    def whole(self, rolled: Section) -> Section:
        """The column's section made of this rolled one."""
        return back_to_back(rolled) if self.shape == "channels" else rolled


class BeamColumnDesign(Problem[Data]):
    id = "beam-column"
    title = _("A column under axial and lateral load")
    summary = _(
        "Design loads, moments, a rolled section, the amplified stress and stability "
        "in both planes."
    )
    givens = Data
    variations = {"load": among(_("Lateral load"), LOADS)}

    def draw(self, dice: Dice) -> dict[str, Any]:
        dice.pick("units", ["default", "tf-kgf"])
        material, ends = dice.pick("material"), dice.pick("ends")
        is_point = dice.scheme("load", {"uniform": ["q"], "point": ["F", "height"]}) == "point"
        length = dice.number("length", (2.4, 4.6, 0.1) if ends == "fixed-free" else None)
        place = 1 if ends == "fixed-free" else dice.rng.uniform(0.35, 0.65)
        centimetres = round(100 * length.value)
        bays = [n for n in (2, 3, 4) if centimetres % (5 * n) == 0 and centimetres >= 120 * n] or [
            1
        ]
        return {
            "material": material,
            "R": measured("", STRENGTHS_MPA[material], "MPa", "given"),
            "E": measured("", 200, "GPa", "given"),
            "N": dice.number("N"),
            "permanent_share": dice.rng.choice(["1/4", "1/3", "2/5", "1/2", "3/5", "2/3"]),
            "gamma_permanent": dice.number("gamma_permanent"),
            "gamma_live": dice.number("gamma_live"),
            "q": None if is_point else dice.number("q"),
            "F": dice.number("F") if is_point else None,
            "height": dice.near("height", place * length, 2 if place < 1 else 6)
            if is_point
            else None,
            "length": length,
            "ends": ends,
            "brace_spacing": dice.near("brace_spacing", length / dice.rng.choice(bays), 4),
            "shape": dice.pick("shape"),
        }

    def statement(self, g: Data) -> Sequence[Text]:
        return [
            _(
                "A column carries an axial load and a lateral load that bends it about axis "
                "$x$. Out of that plane (second view) it is braced at a spacing $l_1$; take "
                "$μ = 1$ for every bay. Find the design loads and the bending moments, "
                "choose the section, and check its strength and its stability in both planes."
            ),
            _(
                "The loads given are characteristic. The share $ψ$ of the axial load is "
                "permanent; the rest of it, and all the lateral load, is live. Each stress "
                "may exceed $R$ by up to 5%. Give every answer as a positive number."
            ),
        ]

    def sketch(self, g: Data) -> Sequence[Scene]:
        scheme = column_scheme(
            g.length,
            g.ends,
            notation("N"),
            uniform=notation("q") if g.q else None,
            point=(g.height, notation("F")) if g.height else None,
        )
        typical = g.whole(g.candidates[len(g.candidates) // 3])
        return [scheme, braced_column(g.length, g.brace_spacing), section_view(typical)]

    def work(self, ws: Worksheet, g: Data) -> None:
        ws.heading(_("Design loads"))
        factors, given = (g.gamma_permanent, g.gamma_live), g.q or g.F
        assert given is not None
        axial = design_axial_load(ws, g.N, g.permanent_share, *factors)
        load = design_lateral_load(ws, given, "kN/m" if g.q else "kN", *factors)
        lateral = LateralLoad(g.ends, g.length, load, g.height)
        ws.heading(_("Bending moments"))
        moments = lateral.work_moments(ws)
        column = Column(ws, g, axial, lateral, moments, effective_length_factor(ws, g.ends))
        ws.provide(_method, g)
        ws.heading(_("The section"))
        section = g.whole(column.choose_section())
        area = ws.let("A", section.area, "cm^2", _("Area of the whole section"))
        ws.heading(_("Strength"))
        column.check_strength(section, area)
        ws.heading(_("Stability"))
        stability = BracedStability(
            ws, g.material, g.R, axial, column.mu, g.length, g.brace_spacing
        )
        stability.check(section, area)


def _method(g: Data) -> Iterator[Paragraph | Rules]:
    axial, area, modulus, inertia, deflection, euler = symbols("N_d A W_x I_x f N_e")
    clamp, span, load, mu, phi = symbols(f"M_A M_0 {'q' if g.q else 'F'}_d μ φ")
    is_cantilever = g.ends == "fixed-free"
    moment, stress = (clamp, "σ_A") if is_cantilever else (span, "σ_0")
    rules = [
        Rule("f", LateralLoad(g.ends, g.length, load, g.height).deflection(g.E, inertia)),
        Rule("N_e", euler_load(g.E, inertia, mu * g.length)),
        Rule(stress, amplified_stress(axial, area, moment, modulus, deflection, euler)),
        *([Rule("σ_A", axial / area + clamp / modulus)] if g.ends == "fixed-pinned" else []),
        Rule("σ_x", axial / (phi.named("φ_x") * area)),
        Rule("σ_y", axial / (phi.named("φ_y") * area)),
    ]
    if is_cantilever:
        lead = _(
            "The moment $M_A$ at the fixed end and the tip deflection $f$ are from the "
            "design lateral load alone. Use $N_e$ at any slenderness."
        )
    else:
        lead = _(
            "The moments, and the deflection $f$ at the greatest span moment $M_0$, are "
            "from the design lateral load alone. Use $N_e$ at any slenderness."
        )
    yield Rules(lead, rules)
    if g.shape == "channels":
        yield Paragraph(_("The table lists one channel; the formulas take the whole section."))


@dataclass(frozen=True)
class Column:
    ws: Worksheet
    g: Data
    axial: Quantity
    lateral: LateralLoad
    moments: Moments
    mu: Quantity

    @property
    def _bent_by(self) -> Quantity:
        """The moment to which the axial force adds: in the span, or at a cantilever's clamp."""
        moment = self.moments.span or self.moments.clamp
        assert moment is not None
        return moment

    def _checks(self, rolled: Section) -> list[Check]:
        section = self.g.whole(rolled)
        g, axial, area, modulus = self.g, self.axial, section.area, section.modulus_x
        euler = euler_load(g.E, section.inertia_x, self.mu * g.length)
        deflection = self.lateral.deflection(g.E, section.inertia_x)
        stresses = {
            "σ_0" if self.moments.span else "σ_A": amplified_stress(
                axial, area, self._bent_by, modulus, deflection, euler
            ),
            "σ_x": axial / (g.material.phi.at(self.mu * g.length / section.radius_x) * area),
            "σ_y": axial / (g.material.phi.at(g.brace_spacing / section.radius_y) * area),
        }
        if self.moments.clamp and self.moments.span:
            stresses["σ_A"] = axial / area + self.moments.clamp / modulus
        limit = ALLOWED_OVERSTRESS * g.R
        checks = [
            Check(notation(f"{symbol} ≤ 1.05R"), stress, "≤", limit)
            for symbol, stress in stresses.items()
        ]
        return [*checks, Check(notation("N_d < N_e"), axial, "≤", euler)]

    def choose_section(self) -> Section:
        ws, g = self.ws, self.g

        def explain(chosen: Section) -> None:
            rows = offer_catalogue(ws, g.candidates, chosen, _columns, self.axial)
            ws.note(
                _(
                    "Every check depends on the section, so try the sections in turn, from the "
                    "lighter ones up."
                )
            )
            ws.show(neighbours_table, rows, chosen, self._checks)

        title = _("Channel") if g.shape == "channels" else _("I-beam", context="title")
        moment = max(moment.value for moment in (self.moments.clamp, self.moments.span) if moment)

        def could_serve(rolled: Section) -> bool:
            whole = g.whole(rolled)
            first_order = self.axial.value / whole.area.value + moment / whole.modulus_x.value
            return first_order < 1.15 * g.R.value

        lightest = next(filter(could_serve, g.candidates), g.candidates[-1]).area
        return ws.choose(
            "section", title, g.candidates, self._checks, least_area=lightest, explain=explain
        )

    def check_strength(self, section: Section, area: Expr) -> None:
        ws, g, axial = self.ws, self.g, self.axial
        inertia = ws.let("I_x", section.inertia_x, "cm^4", INERTIA)
        modulus = ws.let("W_x", section.modulus_x, "cm^3", MODULUS)
        at_clamp = _("Stress at the fixed end")

        def if_one_channel(value: Expr) -> list[Expr]:
            return [value] if section.part else []

        if self.moments.clamp and self.moments.span:
            plain = axial / area + self.moments.clamp / modulus
            slips = {ONE_OF_PAIR: if_one_channel(2 * plain)}
            stress_step(ws, "sigma_fixed", "σ_A", plain, at_clamp, g.R, slips)
        formula = self.lateral.deflection(g.E, inertia)
        deflection = ws.step(
            "deflection",
            "f",
            formula,
            "cm",
            _("Deflection from the lateral load"),
            slips={
                NO_LOAD_FACTORS: formula / g.gamma_live,
                ONE_OF_PAIR: if_one_channel(2 * formula),
            },
        )
        formula = euler_load(g.E, inertia, self.mu * g.length)
        euler = ws.step(
            "N_euler",
            "N_e",
            formula,
            "kN",
            EULER_LOAD,
            slips={
                WRONG_MU: [
                    euler_load(g.E, inertia, mu * g.length) for mu in other_factors(self.mu)
                ],
                WRONG_AXIS: formula * section.inertia_y / inertia,
                ONE_OF_PAIR: if_one_channel(formula / 2),
            },
        )
        ws.require(axial < euler, PAST_EULER)
        ws.prefer(
            axial <= 0.5 * euler,
            _(
                "The axial load is over half the Euler load, where the amplification formula "
                "grows inexact."
            ),
        )
        first_order = axial / area + self._bent_by / modulus
        in_span = ("sigma_span", "σ_0", _("Stress in the span"))
        name, symbol, title = in_span if self.moments.span else ("sigma_fixed", "σ_A", at_clamp)
        stress = amplified_stress(axial, area, self._bent_by, modulus, deflection, euler)
        slips = {NO_AMPLIFICATION: [first_order, first_order + axial * deflection / modulus]}
        stress_step(ws, name, symbol, stress, title, g.R, slips)
        if ws.explaining:
            self.lateral.note_exact_stress(ws, g.E * inertia, axial, area, modulus)


def _columns(single: Section) -> list[Expr]:
    about_y = [single.inertia_y, single.z0] if single.centroid else [single.radius_y]
    return [single.area, single.inertia_x, single.modulus_x, single.radius_x, *about_y]


PROBLEM = BeamColumnDesign()
