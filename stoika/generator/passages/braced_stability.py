"""Stability by φ of a column in its plane of bending, and between the braces across it."""

from dataclasses import dataclass

from stoika.generator.passages.buckling_coefficient import (
    NO_PHI,
    limit_slenderness,
    phi_step,
)
from stoika.generator.passages.ends import WRONG_MU, other_factors
from stoika.generator.questions import Check, Slip, Slips
from stoika.generator.worksheet import Worksheet
from stoika.mechanics.buckling import slenderness
from stoika.mechanics.formula import Expr, Quantity, sqrt
from stoika.mechanics.materials import Material
from stoika.mechanics.sections import Section
from stoika.phrases import Text, _

WRONG_AXIS = Slip(
    "wrong-axis",
    _(
        "This is for the other axis. In the plane of the load the bar bends about "
        "$x$; between the braces it buckles about $y$."
    ),
)
OWN_AXIS = Slip(
    "no-parallel-axis",
    _(
        "This uses one channel's own axis. The pair buckles about their common axis, "
        "$z_0$ away from each centroid."
    ),
)
UNBRACED = Slip(
    "unbraced",
    _("Out of the plane the braces hold the bar, so it buckles between two of them."),
)
ALLOWED_OVERSTRESS = 1.05


def stress_step(
    ws: Worksheet, name: str, symbol: str, formula: Expr, title: Text, strength: Expr, slips: Slips
) -> None:
    stress = ws.step(name, symbol, formula, "MPa", title, slips=slips)
    ws.verify(Check(_("Against $1.05R$"), stress, "≤", ALLOWED_OVERSTRESS * strength, "MPa"))


@dataclass(frozen=True)
class BracedStability:
    ws: Worksheet
    material: Material
    strength: Expr
    axial: Expr
    mu: Quantity
    length: Expr
    brace_spacing: Expr

    def check(self, section: Section, area: Expr) -> None:
        ws = self.ws
        in_plane = ws.step(
            "lambda_x",
            "λ_x",
            slenderness(self.mu, self.length, section.radius_x),
            "",
            _("Slenderness in the plane of bending"),
            slips={
                WRONG_MU: [mu * self.length / section.radius_x for mu in other_factors(self.mu)],
                WRONG_AXIS: self.mu * self.length / section.radius_y,
            },
        )
        self._check_plane(
            "x",
            in_plane,
            area,
            _("Buckling coefficient in that plane"),
            _("Stress in the in-plane buckling check"),
        )
        radius = section.radius_y
        if section.part:
            inertia = ws.let(
                "I_y", section.inertia_y, "cm^4", _("Second moment of area of the pair about $y$")
            )
            radius = ws.let("i_y", sqrt(inertia / area), "cm", _("Radius of gyration"))
        across = ws.step(
            "lambda_y",
            "λ_y",
            self.brace_spacing / radius,
            "",
            _("Slenderness between the braces"),
            slips={
                WRONG_AXIS: self.brace_spacing / section.radius_x,
                UNBRACED: [self.mu * self.length / radius, self.length / radius],
                OWN_AXIS: [self.brace_spacing / section.part.radius_y] if section.part else [],
            },
        )
        limit_slenderness(ws, max(in_plane, across), 150)
        self._check_plane(
            "y",
            across,
            area,
            _("Buckling coefficient between the braces"),
            _("Stress in the out-of-plane buckling check"),
        )

    def _check_plane(
        self, axis: str, plane_slenderness: Expr, area: Expr, phi_title: Text, title: Text
    ) -> None:
        phi = phi_step(
            self.ws, self.material, plane_slenderness, f"phi_{axis}", f"φ_{axis}", phi_title
        )
        slips = {NO_PHI: self.axial / area}
        stress_step(
            self.ws,
            f"sigma_{axis}",
            f"σ_{axis}",
            self.axial / (phi * area),
            title,
            self.strength,
            slips,
        )
