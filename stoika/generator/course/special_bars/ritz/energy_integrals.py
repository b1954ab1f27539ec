"""The integrals of Ritz's method, and the load factor K that they give."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement
from typing import TypeVar

from stoika.generator.course.shared.elastic_bar import ONE_STIFFNESS
from stoika.generator.kit import (
    Expr,
    Paragraph,
    Quantity,
    Rule,
    Rules,
    Slip,
    Text,
    Worksheet,
    _,
    constant,
    joined,
    notation,
    round_half_up,
    sqrt,
    symbols,
)
from stoika.mechanics import ritz
from stoika.mechanics.ritz import Trial

from .integrands import ABOVE, Terms, antiderivative, moment, terms_of, times, written

FIRST_FOR_SECOND = Slip(
    "first-for-second",
    _(
        "This takes the first derivative. The bending energy comes from the curvature, which is "
        "the second."
    ),
)
DEFLECTION_FOR_SLOPE = Slip(
    "deflection-for-slope",
    _("This takes the deflection itself. How far the load descends depends on the slope."),
)
INNER_DERIVATIVE = Slip(
    "slope-factor",
    _("Check the slope $y′$: differentiating a sine or a cosine brings out a factor with $π$."),
)
EVEN_FORCE = Slip(
    "even-force",
    _(
        "This takes the axial force as constant. Under the bar's own weight it falls to zero at "
        "the top."
    ),
)
ARM_FROM_AXIS = Slip(
    "arm-from-axis",
    _(
        "A cantilever's load moves sideways with it: measure the lever arm from the load, not "
        "from the straight axis."
    ),
)
UPSIDE_DOWN = Slip(
    "upside-down",
    _("The ratio of the integrals is upside down."),
)
LARGER_ROOT = Slip(
    "larger-root",
    _("This is the quadratic's larger root. The bar buckles at the smaller."),
)
NO_COUPLING = Slip(
    "no-coupling",
    _("This uses one trial function alone. The mixed integrals couple the two."),
)
Term = TypeVar("Term")
PRECISE_FIGURES = 6
_LARGEST_DENOMINATOR = 100_000
_ROLES = {
    "numerator": _("Numerator integral"),
    "denominator": _("Denominator integral"),
}


def precise(value: float, symbol: str = "") -> Quantity:
    return Quantity(symbol, round_half_up(value, PRECISE_FIGURES))


def _as_found(value: float) -> Expr:
    """An integral as a person has it: a fraction if it is a simple one."""
    near = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
    if abs(near - value) > 1e-13 * abs(value):
        return precise(value)
    top = constant(float(near.numerator))
    return top if near.denominator == 1 else top / near.denominator


@dataclass(frozen=True)
class Energies:
    trials: Sequence[Trial]
    ends: str
    form: str
    load: str
    joint: float | None = None
    """Where the section changes, as a share of the length."""

    @property
    def indices(self) -> list[str]:
        return ["_1", "_2"] if len(self.trials) > 1 else [""]

    @property
    def _pairs(self) -> list[tuple[str, Trial, Trial]]:
        numbered = combinations_with_replacement(enumerate(self.trials, 1), 2)
        many = len(self.trials) > 1
        return [(f"_{i}{j}" * many, first, second) for (i, first), (j, second) in numbered]

    def _ordered(self, bending: Term, work: Term) -> tuple[Term, Term]:
        """As the numerator and the denominator."""
        return (bending, work) if self.form == "curvature" else (work, bending)

    def _bending(self, first: Trial, second: Trial, ratio: Expr) -> Expr:
        def over(*stretch: float) -> Expr:
            return _as_found(ritz.bending(first, second, self.form, self.load, *stretch))

        if self.joint is None:
            return over()
        lower, upper = over(0, self.joint), over(self.joint, 1)
        return lower + (ratio * upper if self.form == "curvature" else upper / ratio)

    def true_factor(self, ratio: float) -> float:
        """K with nothing rounded to fewer than six figures."""
        bending = [self._bending(y, z, constant(ratio)) for _index, y, z in self._pairs]
        work: list[Expr] = [
            constant(ritz.load_work(y, z, self.load)) for _index, y, z in self._pairs
        ]
        u, v = self._ordered(bending, work)
        return (ritz.least_factor(*ritz.quadratic(u, v)) if u[1:] else u[0] / v[0]).value

    def _square(self, function: str) -> str:
        if self.trials[1:]:
            return f"{function[0]}_i{function[1:]} {function[0]}_j{function[1:]}"
        return f"({function})^2" if function[1:] else f"{function}^2"

    def _definitions(self) -> Paragraph:
        bending = self._square("y″" if self.form == "curvature" else "m")
        if self.joint is not None:
            bending = f"(I/I_1) {bending}" if self.form == "curvature" else f"(I_1/I) {bending}"
        work = "(1 − s) " * (self.load == "weight") + self._square("y′")
        index = "_{ij}" if self.trials[1:] else ""
        formulas = [
            notation(f"{letter}{index} = ∫ {integrand} ds")
            for letter, integrand in zip("UV", self._ordered(bending, work), strict=True)
        ]
        return Paragraph(
            _(
                "{formulas}, each from 0 to 1; a prime is a derivative by $s$. Keep the integrals "
                "as fractions, or to six figures.",
                formulas=joined(formulas, "; "),
            )
        )

    def method(self) -> Iterator[Paragraph | Rules]:
        yield self._definitions()
        if self.form == "moment":
            yield Paragraph(self._moment_rule(), is_method=True)
        if self.trials[1:]:
            u, v = symbols("U_11 U_12 U_22"), symbols("V_11 V_12 V_22")
            lead = _("$K$ is the smaller root of $aK^2 − bK + c = 0$, where")
            yield Rules(lead, list(map(Rule, "abc", ritz.quadratic(u, v))), is_method=True)

    def _moment_rule(self) -> Text:
        if self.load == "weight":
            return _(
                "The bending moment per unit load is $m(s) = ∫ (y(t) − y(s)) dt$, from $s$ to 1."
            )
        return _(
            "The bending moment per unit load is {moment}.",
            moment=notation("m = y" if self.ends == "pinned-pinned" else "m = y(1) − y"),
        )

    def _principle(self) -> Paragraph:
        lead = _(
            "At the critical load, the work that it does as the bar bends equals the strain energy "
            "of bending, {energy}. With $s = z/l$, and the shape $y(s)$ assumed, that gives the "
            "load factor as a ratio of two integrals.",
            energy=notation("∫ EIy″^2 dz/2" if self.form == "curvature" else "∫ M^2 dz/(2EI)"),
        )
        return Paragraph(lead)

    def _bent(self, trial: Trial) -> Terms:
        """The curvature or, in the moment form, the bending moment per unit load."""
        if self.form == "curvature":
            return terms_of(trial.derivative().derivative())
        return terms_of(trial) if self.ends == "pinned-pinned" else moment(trial, self.load)

    def _derivatives(self, index: str, trial: Trial) -> Paragraph:
        lines = {
            f"y{index}": terms_of(trial),
            f"y{index}′": terms_of(trial.derivative()),
            f"y{index}″" if self.form == "curvature" else f"m{index}": self._bent(trial),
        }
        return Paragraph(joined((notation(f"{y} = {written(t)}") for y, t in lines.items()), "; "))

    def _worked_out(self, symbol: str, first: Trial, second: Trial, is_bending: bool) -> Paragraph:
        if is_bending:
            integrand = times(self._bent(first), self._bent(second))
        else:
            integrand = times(*(terms_of(trial.derivative()) for trial in (first, second)))
            integrand = times(ABOVE, integrand) if self.load == "weight" else integrand
        limits = _("from 0 to 1")
        if is_bending and self.joint is not None:
            limits = _("from 0 to the joint at {joint}, and from there to 1", joint=self.joint)
        return Paragraph(
            _(
                "For {symbol}, multiply out and integrate each term: {integral}, taken {limits}.",
                symbol=notation(symbol),
                integral=notation(
                    f"∫ ({written(integrand)}) ds = {written(antiderivative(integrand))}"
                ),
                limits=limits,
            )
        )

    def _bending_slips(self, first: Trial, second: Trial) -> dict[Slip, float]:
        slips = {}
        if self.form == "curvature":
            slips[FIRST_FOR_SECOND] = ritz.load_work(first, second)
        elif self.ends == "fixed-free":
            slips[ARM_FROM_AXIS] = ritz.overlap(first, second)
        if self.joint is not None:
            slips[ONE_STIFFNESS] = ritz.bending(first, second, self.form, self.load)
        return slips

    def _work_slips(self, first: Trial, second: Trial) -> dict[Slip, float]:
        squared, slopes = ritz.overlap(first, second), ritz.load_work(first, second)
        # For a sine, losing the inner derivative gives the very same number.
        is_sine = any(math.isclose(slopes, squared * (n * math.pi / 2) ** 2) for n in range(1, 7))
        slips = {INNER_DERIVATIVE if is_sine else DEFLECTION_FOR_SLOPE: squared}
        if self.load == "weight":
            slips[EVEN_FORCE] = slopes
        return slips

    def _integrals(self, ws: Worksheet, role: str, letter: str, ratio: Expr) -> list[Quantity]:
        is_bending = (role == "numerator") == (self.form == "curvature")

        def step(index: str, y: Trial, z: Trial) -> Quantity:
            if is_bending:
                formula, slips = self._bending(y, z, ratio), self._bending_slips(y, z)
            else:
                formula, slips = _as_found(ritz.load_work(y, z, self.load)), self._work_slips(y, z)
            ws.show(self._worked_out, letter + index, y, z, is_bending)
            name, points = role + index, 0.5 if index else 1
            return ws.step(
                name, letter + index, formula, "", _ROLES[role], slips=slips, points=points
            )

        return [step(*pair) for pair in self._pairs]

    def factor(self, ws: Worksheet, ratio: Expr) -> Quantity:
        """Works through to K. `ratio` is the upper part's stiffness over the lower's."""
        ws.provide(self.method)
        ws.show(self._principle)
        ws.show(self._definitions)
        for index, trial in zip(self.indices, self.trials, strict=True):
            ws.show(self._derivatives, index, trial)
        u = self._integrals(ws, "numerator", "U", ratio)
        v = self._integrals(ws, "denominator", "V", ratio)
        title = _("Load factor by Ritz's method")
        if not self.trials[1:]:
            return ws.step("K", "K", u[0] / v[0], "", title, slips={UPSIDE_DOWN: v[0] / u[0]})
        a, b, c = (ws.let(s, f, "") for s, f in zip("abc", ritz.quadratic(u, v), strict=True))
        slips = {
            LARGER_ROOT: [(b + sqrt(b**2 - 4 * a * c)) / (2 * a)],
            NO_COUPLING: [u[0] / v[0], u[2] / v[2]],
        }
        return ws.step("K", "K", ritz.least_factor(a, b, c), "", title, slips=slips, points=2)
