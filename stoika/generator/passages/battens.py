"""Designing the battens and the width of a built-up column, and its reduced slenderness."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from stoika.generator.document import Figure, Paragraph, Rule, Rules
from stoika.generator.figures.built_up import battened_panel, built_up_section
from stoika.generator.passages.ends import WRONG_MU, other_factors
from stoika.generator.questions import Check, Slip
from stoika.generator.worksheet import Worksheet
from stoika.mechanics.buckling import slenderness
from stoika.mechanics.built_up import (
    ARRANGEMENTS,
    BRANCH_SLENDERNESS_LIMIT,
    STIFF_BATTENS,
    Arrangement,
    reduced_slenderness,
)
from stoika.mechanics.formula import Expr, Quantity, cbrt, greatest, measured, sqrt, symbols
from stoika.mechanics.sections import Section, rectangle_inertia
from stoika.phrases import _

ONE_BRANCH = Slip(
    "one-branch",
    _("This counts one branch only. The branches work together, and the table lists one of them."),
)
NO_PARALLEL_AXIS = Slip(
    "no-parallel-axis",
    _(
        "The branches stand away from the column's axis: add each one's area times "
        "the square of that distance."
    ),
)
CENTROID_SIDE = Slip(
    "centroid-side",
    _(
        "$z_0$ is taken on the wrong side. A branch's centroid lies from its back "
        "towards the tips of its flanges."
    ),
)
NOT_REDUCED = Slip(
    "not-reduced",
    _(
        "This is the slenderness of a solid bar. The branches also bend between the "
        "battens, which adds to it."
    ),
)
OTHER_BATTEN_FORMULA = Slip(
    "other-batten-formula",
    _("This is the formula for the other kind of batten. Compare $1/n$ with 5 first."),
)
BRANCH_STRONG_AXIS = Slip(
    "branch-strong-axis",
    _(
        "This is the branch's slenderness about a stronger axis. Between the battens "
        "it buckles about its weakest."
    ),
)
CLEAR_LENGTH = Slip(
    "clear-length",
    _(
        "This takes the clear length between the battens. The sheet asks for the "
        "pitch between their axes."
    ),
)
BATTEN_THICKNESS = _("Batten thickness")
BATTEN_HEIGHT = _("Batten height")

SIZE_MARGIN = 1.2
LEAST_GAP = measured("", 10, "cm", "table")
THINNEST_BATTEN = measured("", 6, "mm", "table")
_USUAL_BRANCH_SLENDERNESS = 35
_CLOSEST_BRANCH_SLENDERNESS = 20
_MOST_APPROXIMATIONS = 12


def _round_up(size: Expr, step: float) -> float:
    return math.ceil(size.value / step - 1e-9) * step if size > 0 else math.nan


def _round_down(size: float, step: float) -> float:
    return max(1, math.floor(size / step + 1e-9)) * step if size > 0 else math.nan


def _method(layout: Arrangement, designs_battens: bool) -> Iterator[Paragraph | Rules]:
    pitch, radius, spacing, own, batten, free, branch, n = symbols("l_b i_min c I_1 I_s λ_y λ_b n")
    yield Rules(
        _(
            "Take the pitch $l_b$ between batten axes. $c$ is the distance between "
            "branch axes; $I_1$ is one branch's second moment of area about its own axis "
            "1, and $I_s$ one batten's, bending in its plane."
        ),
        [
            Rule("λ_b", pitch / radius),
            Rule("1/n", layout.stiffness_ratio(batten, pitch, spacing, own)),
            Rule("λ_ef", reduced_slenderness(free, layout.stiff_term(branch)), _("if $1/n ≥ 5$")),
            Rule(
                "λ_ef",
                reduced_slenderness(free, layout.flexible_term(branch, n)),
                _("if $1/n < 5$"),
            ),
        ],
    )
    yield Paragraph(
        _(
            "Any pitch with $20 ≤ λ_b ≤ 40$ will do. The width must leave a clear gap of "
            "at least 10 cm between the branches, and be at most 20% above the least "
            "that meets both conditions with your pitch."
        )
    )
    if designs_battens:
        yield Paragraph(
            _(
                "Batten thickness: from 6 mm to the flange's $t$; height: from the least "
                "that gives $1/n ≥ 5$ to 20% more."
            )
        )


@dataclass
class BattenedColumn:
    """Everything about the free axis, once the branch is chosen."""

    ws: Worksheet
    arrangement: str
    branch: Section
    mu: Quantity
    length: Quantity
    target: Expr
    """The reduced slenderness must not exceed this."""
    plate: tuple[Quantity, Quantity] | None
    """The battens' thickness and height if they are given; otherwise stiff ones are designed."""

    def __post_init__(self) -> None:
        self.layout = ARRANGEMENTS[self.arrangement]
        self.own_inertia = self.ws.let("I_1", self.branch.inertia_y, "cm^4")
        self.ws.provide(_method, self.layout, self.plate is None)

    def design(self) -> Quantity:
        """Works through to the reduced slenderness."""
        ws = self.ws
        ws.heading(_("Pitch of the battens", context="heading"))
        self._choose_pitch()
        ws.heading(_("Width of the column", context="heading"))
        width = self._choose_width()
        title = _("Distance between the branch axes")
        spacing = ws.let("c", self.layout.spacing(width, self.branch), "cm", title)
        ws.heading(_("Battens"))
        thickness, height = self.plate or self._choose_plate(spacing)
        ws.show(
            lambda: Figure(
                built_up_section(self.branch, self.arrangement, width.value, dimensioned=True)
            )
        )
        ws.show(
            lambda: Figure(
                battened_panel(
                    self.branch,
                    self.arrangement,
                    width.value,
                    self.pitch.value,
                    height.value,
                    dimensioned=True,
                )
            )
        )
        title = _("Second moment of area of a batten")
        batten = ws.let("I_s", rectangle_inertia(thickness, height), "cm^4", title)
        ws.heading(_("Reduced slenderness"))
        return self._reduced_slenderness(width, spacing, batten)

    def _choose_pitch(self) -> None:
        ws, radius = self.ws, self.branch.least_radius
        # What the branches' own bending may take of the target, leaving enough for the whole.
        room = self.target.value / math.sqrt(self.layout.directions)
        usual = min(_USUAL_BRANCH_SLENDERNESS, round(0.7 * room)) or 1
        closest = min(_CLOSEST_BRANCH_SLENDERNESS, 0.5 * room)
        title = _("branch slenderness")
        ws.note(
            _(
                "Aim at a branch slenderness of about {value}, and round the pitch down.",
                value=usual,
            )
        )
        self.pitch = ws.size(
            "pitch",
            "l_b",
            _round_down(ws.let("l_{b0}", usual * radius, "cm").value, 0.05),
            "cm",
            _("Pitch of the battens"),
            lambda pitch: [Check(title, pitch / radius, "≤", min(BRANCH_SLENDERNESS_LIMIT, room))],
            economy=lambda pitch: [
                Check(_("the battens are needlessly close"), pitch / radius, "≥", closest)
            ],
        )
        self.branch_slenderness = ws.step(
            "lambda_branch",
            "λ_b",
            self.pitch / radius,
            "",
            _("Slenderness of a branch"),
            slips={
                BRANCH_STRONG_AXIS: self.pitch / self.branch.radius_x,
                CLEAR_LENGTH: [(self.pitch - self.plate[1]) / radius] if self.plate else [],
            },
        )

    def _ratio(self, batten: Expr, spacing: Expr) -> Expr:
        return self.layout.stiffness_ratio(batten, self.pitch, spacing, self.own_inertia)

    def _shear_term(self, spacing: Expr) -> Expr:
        """What the battens add to λ², taking battens yet to be designed as stiff."""
        if (
            self.plate
            and (ratio := self._ratio(rectangle_inertia(*self.plate), spacing)) < STIFF_BATTENS
        ):
            return self.layout.flexible_term(self.branch_slenderness, 1 / ratio)
        return self.layout.stiff_term(self.branch_slenderness)

    def _spacing_for(self, shear_term: Expr) -> Quantity:
        ws = self.ws
        title = _("Slenderness left for the column as a solid bar")
        left = ws.let("λ_adm", sqrt(self.target**2 - shear_term), "", title)
        radius = ws.let("i_req", self.mu * self.length / left, "cm", _("Radius of gyration needed"))
        own = self.own_inertia / self.branch.area
        title = _("Distance needed between the branch axes")
        return ws.let(
            "c_req",
            2 * sqrt(greatest(radius**2 - own, 0) if radius**2 < own else radius**2 - own),
            "cm",
            title,
        )

    def _least_spacing(self) -> Quantity:
        ws, layout = self.ws, self.layout
        if self.plate:
            ws.note(
                _(
                    "The battens' stiffness depends on the width, so first take them as stiff, "
                    "then refine."
                )
            )
        spacing = self._spacing_for(layout.stiff_term(self.branch_slenderness))
        for _trial in range(_MOST_APPROXIMATIONS if self.plate else 0):
            assert self.plate
            ratio = self._ratio(rectangle_inertia(*self.plate), spacing)
            if not ratio < STIFF_BATTENS:
                break
            n = ws.let("n", ratio.args[1] / ratio.args[0], "", _("Next approximation"))
            previous, spacing = (
                spacing,
                self._spacing_for(layout.flexible_term(self.branch_slenderness, n)),
            )
            if not spacing > 1.01 * previous:
                break
        return spacing

    def _choose_width(self) -> Quantity:
        ws, layout, branch = self.ws, self.layout, self.branch
        for_stability = layout.width(self._least_spacing(), branch)
        for_access = (
            LEAST_GAP + 2 * branch.sizes["b"].named("b_f") if layout.backs_outside else LEAST_GAP
        )
        least = ws.let("b_req", greatest(for_stability, for_access), "cm", _("Least width"))

        def checks(width: Quantity) -> list[Check]:
            spacing = layout.spacing(width, branch)
            radius = sqrt(layout.inertia(spacing, branch) / (layout.branches * branch.area))
            solid = slenderness(self.mu, self.length, radius)
            reduced = reduced_slenderness(solid, self._shear_term(spacing))
            return [
                Check(_("the limit on the reduced slenderness"), reduced, "≤", self.target),
                Check(_("the gap between the branches"), layout.gap(width, branch), "≥", LEAST_GAP),
            ]

        wide = _("the column is needlessly wide")
        return ws.size(
            "width",
            "b",
            _round_up(least * (1.004 if self.plate else 1), 0.01),
            "cm",
            _("Width of the column"),
            checks,
            economy=lambda width: [Check(wide, width, "≤", SIZE_MARGIN * least)],
        )

    def _choose_plate(self, spacing: Expr) -> tuple[Quantity, Quantity]:
        ws = self.ws
        flange = greatest(self.branch.sizes["t"], THINNEST_BATTEN)
        ws.note(
            _(
                "Take the battens a little thinner than the flange, so that welding does not "
                "burn through it."
            )
        )
        thickness = ws.size(
            "batten_thickness",
            "t_s",
            max(THINNEST_BATTEN.value, _round_down(flange.value - 0.001, 0.002)),
            "mm",
            BATTEN_THICKNESS,
            lambda thickness: [
                Check(_("the least thickness of a batten"), thickness, "≥", THINNEST_BATTEN),
                Check(_("a batten no thicker than the flange"), thickness, "≤", flange),
            ],
            points=0.5,
        )
        needed = STIFF_BATTENS * self.layout.directions * self.own_inertia * spacing / self.pitch
        needed = ws.let(
            "I_req", needed, "cm^4", _("Second moment of area needed for a stiff batten")
        )
        least = ws.let("h_req", cbrt(12 * needed / thickness), "cm", _("Least height of a batten"))
        stiff, tall = _("stiffness of the battens"), _("the battens are needlessly tall")
        height = ws.size(
            "batten_height",
            "h_s",
            _round_up(least * 1.01, 0.01),
            "cm",
            BATTEN_HEIGHT,
            lambda height: [Check(stiff, height, "≥", least)],
            economy=lambda height: [Check(tall, height, "≤", SIZE_MARGIN * least)],
        )
        return thickness, height

    def _reduced_slenderness(self, width: Expr, spacing: Expr, batten: Expr) -> Quantity:
        ws, layout, branch = self.ws, self.layout, self.branch
        whole = layout.inertia(spacing, replace(branch, inertia_y=self.own_inertia))
        inertia = ws.step(
            "I_y",
            "I_y",
            whole,
            "cm^4",
            _("Second moment of area about the free axis"),
            slips={
                NO_PARALLEL_AXIS: layout.branches * self.own_inertia,
                CENTROID_SIDE: layout.inertia(layout.width(width, branch), branch),
                ONE_BRANCH: whole / layout.branches,
            },
        )
        area = layout.branches * branch.area
        radius = ws.let("i_y", sqrt(inertia / area), "cm", _("Radius of gyration"))
        solid = ws.step(
            "lambda_y",
            "λ_y",
            slenderness(self.mu, self.length, radius),
            "",
            _("Slenderness about the free axis, as a solid bar"),
            slips={
                WRONG_MU: [mu * self.length / radius for mu in other_factors(self.mu)],
                ONE_BRANCH: self.mu * self.length / sqrt(inertia / branch.area),
            },
        )
        title = _("Stiffness of a batten over that of a branch")
        slips = {CENTROID_SIDE: self._ratio(batten, layout.width(width, branch))}
        ratio = ws.step(
            "stiffness_ratio", "1/n", self._ratio(batten, spacing), "", title, slips=slips
        )
        stiff = reduced_slenderness(solid, layout.stiff_term(self.branch_slenderness))
        is_flexible = ws.below(ratio, STIFF_BATTENS, title)
        n = ws.let("n", 1 / ratio.named(""), "") if is_flexible else 1 / ratio
        flexible = reduced_slenderness(solid, layout.flexible_term(self.branch_slenderness, n))
        reduced = ws.step(
            "lambda_ef",
            "λ_ef",
            flexible if is_flexible else stiff,
            "",
            _("Reduced slenderness"),
            slips={NOT_REDUCED: solid, OTHER_BATTEN_FORMULA: stiff if is_flexible else flexible},
        )
        ws.verify(Check(_("the limit on the reduced slenderness"), reduced, "≤", self.target))
        return reduced
