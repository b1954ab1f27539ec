"""Columns of two channels or four angles joined by battens: SNiP II-23-81*, table 7."""

from dataclasses import dataclass

from stoika.mechanics.formula import Expr, Real, sqrt
from stoika.mechanics.sections import Section, parallel_axis

STIFF_BATTENS = 5
"""From this stiffness ratio 1/n up, the bending of the battens is neglected."""
BRANCH_SLENDERNESS_LIMIT = 40


def _times(count: int, value: Expr) -> Expr:
    return value if count == 1 else count * value


@dataclass(frozen=True)
class Arrangement:
    """How the branches stand. The width is measured between their backs."""

    branches: int
    backs_outside: bool

    @property
    def directions(self) -> int:
        """In how many directions battens join the branches."""
        return self.branches // 2

    def spacing(self, width: Expr, branch: Section) -> Expr:
        """The distance between the branches' axes."""
        return width - 2 * branch.z0 if self.backs_outside else width + 2 * branch.z0

    def width(self, spacing: Expr, branch: Section) -> Expr:
        return spacing + 2 * branch.z0 if self.backs_outside else spacing - 2 * branch.z0

    def gap(self, width: Expr, branch: Section) -> Expr:
        """The clear opening between the branches."""
        return width - 2 * branch.sizes["b"] if self.backs_outside else width

    def inertia(self, spacing: Expr, branch: Section) -> Expr:
        """About the free axis, as if the branches were one solid bar."""
        return self.branches * parallel_axis(branch.inertia_y, branch.area, spacing / 2)

    def stiffness_ratio(
        self, batten_inertia: Expr, pitch: Expr, spacing: Real, branch_inertia: Expr
    ) -> Expr:
        """1/n. With four angles, the two on one side bend together as one branch."""
        return batten_inertia * pitch / (_times(self.directions, branch_inertia) * spacing)

    def stiff_term(self, branch_slenderness: Expr) -> Expr:
        """What stiff battens add to λ²."""
        return _times(self.directions, branch_slenderness**2)

    def flexible_term(self, branch_slenderness: Expr, n: Expr) -> Expr:
        """What flexible battens add to λ²."""
        return 0.82 * self.directions * (1 + n) * branch_slenderness**2


def reduced_slenderness(slenderness: Expr, shear_term: Expr) -> Expr:
    return sqrt(slenderness**2 + shear_term)


ARRANGEMENTS = {
    "flanges-in": Arrangement(2, backs_outside=True),
    "flanges-out": Arrangement(2, backs_outside=False),
    "four-angles": Arrangement(4, backs_outside=True),
}
