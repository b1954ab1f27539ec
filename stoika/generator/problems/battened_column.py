"""A column of channels or angles joined by battens: Solovyov and Ulpi, example 3 and table 2."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from stoika.generator.dice import Dice
from stoika.generator.document import Figure, Rule, Rules
from stoika.generator.figures.built_up import battened_panel, built_up_section
from stoika.generator.figures.columns import buckled_shape, column_scheme
from stoika.generator.figures.scene import Scene
from stoika.generator.givens import Givens, among, named, quantity
from stoika.generator.passages.battens import (
    BATTEN_HEIGHT,
    BATTEN_THICKNESS,
    ONE_BRANCH,
    BattenedColumn,
)
from stoika.generator.passages.critical_stress import (
    CRITICAL_LOAD,
    safety_step,
    steel_critical_stress,
)
from stoika.generator.passages.ends import (
    ENDS,
    ENDS_TITLE,
    WRONG_MU,
    effective_length_factor,
    other_factors,
)
from stoika.generator.passages.reduction import phi_formula, phi_step, utilisation_step
from stoika.generator.passages.section_choice import STABILITY, choose_strut, stability_checks
from stoika.generator.problem import Problem
from stoika.generator.questions import Check
from stoika.generator.worksheet import Worksheet
from stoika.mechanics.buckling import EFFECTIVE_LENGTH, slenderness, utilisation
from stoika.mechanics.built_up import ARRANGEMENTS
from stoika.mechanics.catalogues import catalogue
from stoika.mechanics.formula import Expr, Quantity, greatest, symbols
from stoika.mechanics.materials import Steel, steels
from stoika.mechanics.sections import Section
from stoika.phrases import InputError, Text, _, notation

ARRANGEMENT_NAMES = {
    "flanges-in": _("two channels, flanges in"),
    "flanges-out": _("two channels, flanges out"),
    "four-angles": _("four equal angles"),
}
WIDTH_MEANINGS = {
    "flanges-in": _("The width is measured over the outer faces of the webs."),
    "flanges-out": _("The width is the clear distance between the webs."),
    "four-angles": _("The width is measured over the heels of the angles."),
}
BATTEN_KINDS = {
    "stiff": _("stiff, sized by the student"),
    "flexible": _("flexible, of a given size"),
}
CHANNEL_SERIES = {"channel-p": _("series П"), "channel-u": _("series У")}
SLENDERNESS_RANGE = (42, 120)
"""Stockier columns are made solid; 120 is the limit for a fully used main column."""


class Data(Givens):
    steel: Steel = named(_("Steel"), steels())
    N: Quantity = quantity("N", "kN", _("Design load"), drawn=(300, 3000, 10))
    length: Quantity = quantity("l", "m", _("Length"), drawn=(3, 14, 0.1))
    ends: str = among(ENDS_TITLE, ENDS)
    arrangement: str = among(_("Section"), ARRANGEMENT_NAMES, default="flanges-in")
    series: str = among(_("Channels"), CHANNEL_SERIES, default="channel-p", listed=False)
    slenderness: Quantity | None = quantity(
        "λ_giv", "", _("Slenderness to design for"), drawn=(66, 100, 1), default=None
    )
    batten_thickness: Quantity | None = quantity("t_s", "mm", BATTEN_THICKNESS, default=None)
    batten_height: Quantity | None = quantity("h_s", "cm", BATTEN_HEIGHT, default=None)

    def check(self) -> None:
        if (self.batten_thickness is None) != (self.batten_height is None):
            raise InputError(_("Give both batten_thickness and batten_height, or neither."))
        if (self.slenderness is None) == (self.arrangement == "four-angles"):
            raise InputError(
                _("The given “slenderness” is needed for four angles, and only for them.")
            )
        self.branches = ARRANGEMENTS[self.arrangement].branches
        self.candidates = catalogue("angle" if self.slenderness else self.series)


class Battened(Problem[Data]):
    id = "battened-column"
    title = _("A battened column")
    summary = _(
        "The branches, battens and width of a built-up column; its reduced "
        "slenderness and critical load."
    )
    givens = Data
    variations = {"battens": among(_("Battens"), BATTEN_KINDS)}

    def draw(self, dice: Dice) -> dict[str, Any]:
        ends, steel = dice.pick("ends"), steels()[dice.pick("steel")]
        arrangement = dice.scheme("arrangement", {"four-angles": ["slenderness"]})
        kind = dice.scheme("battens", {"flexible": ["batten_thickness", "batten_height"]})
        mu, layout = EFFECTIVE_LENGTH[ends], ARRANGEMENTS[arrangement]
        length = dice.number("length", (max(3, round(5 / mu)), min(14, round(12 / mu)), 0.1))
        effective, target, series = mu * length.value, None, None
        if arrangement == "four-angles":
            target = dice.number("slenderness", (80, 100, 1) if kind == "flexible" else None)
            suitable = [
                s for s in catalogue("angle") if 8e-4 < s.area < 45e-4 and s.sizes["t"] >= 0.006
            ]
        else:
            series, least = dice.pick("series", ["channel-p"]), 64 if kind == "flexible" else 48
            suitable = [s for s in catalogue(series)[5:] if least < effective / s.radius_x < 105]
        branch = dice.rng.choice(suitable or catalogue(series or "angle"))
        reduced = target or effective / branch.radius_x
        capacity = steel.phi.at(reduced) * steel.strength * layout.branches * branch.area
        thickness = height = None
        if kind == "flexible":
            thickness = dice.near("batten_thickness", 0.008 if branch.sizes["t"] > 0.009 else 0.006)
            spacing, pitch = 2.7 * effective / reduced, 33 * branch.least_radius
            inertia = (
                dice.rng.uniform(1.7, 4) * layout.directions * branch.inertia_y * spacing / pitch
            )
            height = dice.near(
                "batten_height", round(((12 * inertia / thickness) ** (1 / 3)).value, 2)
            )
        return {
            "steel": steel.name,
            "N": dice.near("N", capacity * dice.rng.uniform(0.86, 0.985)),
            "length": length,
            "ends": ends,
            "arrangement": arrangement,
            "series": series,
            "slenderness": target,
            "batten_thickness": thickness,
            "batten_height": height,
        }

    def statement(self, g: Data) -> Sequence[Text]:
        if g.slenderness:
            task = _(
                "A centrally loaded column is made of four equal angles, battened on all "
                "four faces of a square. Choose the angle by $φ$ at the slenderness $λ_giv$, "
                "then the pitch of the battens and the width $b$, so that the reduced "
                "slenderness $λ_ef ≤ λ_giv$. Find $φ$, the utilisation and the critical load "
                "at $λ_ef$."
            )
        else:
            task = _(
                "A centrally loaded column is made of two channels joined by battens. Choose "
                "the channel for buckling about the material axis $x$, then the pitch of the "
                "battens and the width $b$, so that the free axis $y$ is no weaker: $λ_ef ≤ "
                "λ_x$."
            )
        battens = (
            _("The battens' size is given.")
            if g.batten_height
            else _("Size the battens to be stiff: $1/n ≥ 5$.")
        )
        rest = _(
            "{width} {battens} Check one branch between the battens, and find the "
            "column's critical load and safety factor. The ends are held alike in both "
            "planes. Work the later steps from your own sizes.",
            width=WIDTH_MEANINGS[g.arrangement],
            battens=battens,
        )
        return [task, rest]

    def sketch(self, g: Data) -> Sequence[Scene]:
        # A first guess at the branch keeps the views in proportion without giving the answer.
        area = g.N.value / (0.75 * g.steel.strength.value * g.branches)
        branch = min(g.candidates, key=lambda section: abs(section.area.value - area))
        width = branch.sizes["b"].value * (2.4 if g.arrangement == "flanges-out" else 4)
        pitch = 33 * branch.least_radius.value
        return [
            column_scheme(g.length, g.ends, notation("N")),
            built_up_section(branch, g.arrangement, width),
            battened_panel(branch, g.arrangement, width, pitch, 0.2 * pitch),
        ]

    def work(self, ws: Worksheet, g: Data) -> None:
        mu = effective_length_factor(ws, g.ends)
        ws.heading(_("The branches"))
        branch = _choose_branch(ws, g, mu)
        one = ws.let("A_b", branch.area, "cm^2")
        area = ws.let("A", g.branches * one, "cm^2", _("Area of the whole section"))
        target = g.slenderness or _material_axis(ws, g, mu, branch)
        ws.prefer(
            SLENDERNESS_RANGE[0] <= target <= SLENDERNESS_RANGE[1],
            _(
                "A battened column's slenderness usually lies between {low} and {high}.",
                low=SLENDERNESS_RANGE[0],
                high=SLENDERNESS_RANGE[1],
            ),
        )
        if not g.slenderness:
            _check_stability(ws, g, target, area, one)
        plate = (
            (g.batten_thickness, g.batten_height)
            if g.batten_thickness and g.batten_height
            else None
        )
        column = BattenedColumn(
            ws, g.arrangement, replace(branch, area=one), mu, g.length, target, plate
        )
        reduced = column.design()
        if g.slenderness:
            _check_stability(ws, g, reduced, area, one)
        _check_branch(ws, g, column.branch_slenderness, one)
        ws.heading(_("Critical load and safety"))
        ws.show(lambda: Figure(buckled_shape(g.length.value, g.ends), _("Buckled shape")))
        governing = (
            reduced
            if g.slenderness
            else ws.let("λ", greatest(target, reduced), "", _("The greater slenderness"))
        )
        stress = steel_critical_stress(ws, g.steel, governing)
        critical = ws.step(
            "F_cr", "F_cr", stress * area, "kN", CRITICAL_LOAD, slips={ONE_BRANCH: stress * one}
        )
        safety_step(ws, critical, g.N)


def _columns(branch: Section) -> list[Expr]:
    sizes = [branch.sizes["b"].named("b_f"), branch.sizes["t"], branch.area]
    own = branch.inertia_y
    assert isinstance(own, Quantity)
    strong = [branch.radius_x] if branch.family == "channel" else []
    return [*sizes, *strong, own.named("I_1"), branch.least_radius, branch.z0]


def _choose_branch(ws: Worksheet, g: Data, mu: Quantity) -> Section:
    def slenderness_with(factor: Expr | float) -> Callable[[Section], Expr]:
        return lambda branch: g.slenderness or slenderness(factor, g.length, branch.radius_x)

    share = ws.let("N_b", g.N / g.branches, "kN", _("Load on one branch"))
    return choose_strut(
        ws,
        "section",
        _("Angle", context="section") if g.slenderness else _("Channel"),
        g.candidates,
        share,
        g.steel,
        slenderness_with(mu),
        _columns,
        slips={ONE_BRANCH: stability_checks(g.N, g.steel, slenderness_with(mu))},
        check_title=_("stability at the slenderness $λ_giv$") if g.slenderness else STABILITY,
    )


def _material_axis(ws: Worksheet, g: Data, mu: Quantity, channel: Section) -> Quantity:
    return ws.step(
        "lambda_x",
        "λ_x",
        slenderness(mu, g.length, channel.radius_x),
        "",
        _("Slenderness about the material axis"),
        slips={WRONG_MU: [other * g.length / channel.radius_x for other in other_factors(mu)]},
    )


def _check_stability(ws: Worksheet, g: Data, governing: Expr, area: Expr, one: Expr) -> None:
    phi = phi_step(ws, g.steel, governing)
    slips = {ONE_BRANCH: utilisation(g.N, phi, g.steel.strength, one)}
    used = utilisation_step(ws, g.N, phi, g.steel.strength, area, slips)
    ws.prefer(used > 0.7, _("Even the lightest adequate section is poorly used."))


def _last_rules(g: Data) -> Iterator[Rules]:
    phi, area, critical = symbols("φ_b A_b F_cr")
    yield Rules(
        _("With $φ_b$ taken at $λ_b$:")
        if g.slenderness
        else _("With $φ_b$ taken at $λ_b$, and $F_cr$ at the greater of $λ_x$ and $λ_ef$:"),
        [
            Rule("u_b", utilisation(g.N / g.branches, phi, g.steel.strength, area)),
            Rule("k", critical / g.N),
        ],
    )


def _check_branch(ws: Worksheet, g: Data, branch_slenderness: Expr, one: Expr) -> None:
    ws.provide(_last_rules, g)
    ws.heading(_("One branch between the battens"))
    title = _("Buckling coefficient of the branch")
    phi = ws.let("φ_b", phi_formula(ws, g.steel, branch_slenderness), "", title)
    used = ws.step(
        "branch_utilisation",
        "u_b",
        utilisation(g.N / g.branches, phi, g.steel.strength, one),
        "",
        _("Utilisation of a branch between the battens"),
        slips={ONE_BRANCH: utilisation(g.N, phi, g.steel.strength, one)},
    )
    ws.verify(Check(_("stability of the branch"), used, "≤", 1))


PROBLEM = Battened()
