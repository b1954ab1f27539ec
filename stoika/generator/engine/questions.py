"""What a working asks at each step. Whoever runs the working supplies the answers."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from stoika.mechanics.cross_sections.sections import Section
from stoika.mechanics.formula import Expr, Quantity, Real
from stoika.mechanics.units import Unit
from stoika.phrases import Text

SECTION_MARGIN = 0.05
"""A section this much heavier than the lightest adequate one is still economical."""


@dataclass(frozen=True, eq=False)
class Slip:
    """A typical mistake. The message teaches, and holds no value of the key."""

    id: str
    message: Text
    must_show: bool = False
    """Whether data on which it gives nearly the right number is drawn again."""


Outcome = Expr | float | Sequence[Expr | float]
Slips = Mapping[Slip, Outcome | Callable[[], Outcome]]
"""The value that each slip leads to, or the several that it can. Put a costly one in a function:
marking needs it only where the step is missed."""


def outcomes(listed: Outcome | Callable[[], Outcome]) -> Sequence[Expr | float]:
    """The values that a slip leads to, however they are listed."""
    outcome = listed() if callable(listed) else listed
    return outcome if isinstance(outcome, Sequence) else [outcome]


class Check(NamedTuple):
    """A condition that a design must meet."""

    title: Text
    """Names the condition; a student whose design fails it reads this, so it holds no values."""
    value: Real
    relation: Literal["≤", "≥"]
    limit: Real
    unit: str = ""

    @property
    def ratio(self) -> float:
        """Demand over capacity: up to 1 the check holds. Infinite where it has no meaning."""
        value, limit = float(self.value), float(self.limit)
        demand, capacity = (value, limit) if self.relation == "≤" else (limit, value)
        return demand / capacity if capacity > 0 and not math.isnan(demand) else math.inf

    def holds(self, allowance: float = 0) -> bool:
        return self.ratio <= 1 + allowance + 1e-9


def all_hold(checks: Iterable[Check]) -> bool:
    return all(check.holds() for check in checks)


SectionChecks = Callable[[Section], Sequence[Check]]


class NumberQuestion(NamedTuple):
    name: str
    symbol: str
    formula: Expr
    unit: Unit
    title: Text
    points: float
    slips: Slips
    domain: tuple[float, float]
    routes: Sequence[Expr]

    def slip_outcomes(self) -> Iterator[tuple[Slip, Expr | float]]:
        """A slip that leaves nothing is left out: it cannot be told from a zero typed at random."""
        nothing = 1e-7 * abs(self.formula.value)
        for slip, listed in self.slips.items():
            for value in outcomes(listed):
                if nothing < abs(float(value)) < math.inf:
                    yield slip, value


class SizeQuestion(NamedTuple):
    name: str
    symbol: str
    proposal: float
    """The size, in SI, that the key takes."""
    unit: Unit
    title: Text
    points: float
    checks: Callable[[Quantity], Sequence[Check]]
    economy: Callable[[Quantity], Sequence[Check]]
    slips: Mapping[Slip, Sequence[float]]
    """The sizes, in SI, that each slip leads to."""

    def slip_values(self) -> Iterator[tuple[Slip, float]]:
        return ((slip, size) for slip, sizes in self.slips.items() for size in sizes)

    def sized(self, value: float) -> Quantity:
        return Quantity(self.symbol, value, self.unit, "step")


@dataclass
class SectionQuestion:
    name: str
    title: Text
    points: float
    candidates: Sequence[Section]
    """Lightest first."""
    checks: SectionChecks
    least_area: float
    slips: Mapping[Slip, SectionChecks]
    explain: Callable[[Section], None]

    def worth_trying(self) -> Iterator[Section]:
        return (section for section in self.candidates if section.area.value >= self.least_area)

    def is_adequate(self, section: Section) -> bool:
        return all_hold(self.checks(section))

    @cached_property
    def lightest(self) -> Section | None:
        return next(filter(self.is_adequate, self.worth_trying()), None)

    def lighter_than(self, section: Section) -> Iterator[Section]:
        """Nearest first, since those are the likeliest to pass too."""
        if section in self.candidates:
            return reversed(self.candidates[: self.candidates.index(section)])
        # A student may take one that the problem rules out.
        return (other for other in reversed(self.candidates) if other.area < section.area)

    def wastes(self, section: Section) -> bool:
        """Whether a much lighter section is adequate."""
        return any(
            not is_economical(section, lighter) and self.is_adequate(lighter)
            for lighter in self.lighter_than(section)
            if lighter.area.value >= self.least_area
        )

    def slip_behind(self, section: Section) -> Slip | None:
        """The slip, if any, by whose checks this is the lightest section that passes."""
        for slip, checks in self.slips.items():
            if all_hold(checks(section)) and not any(
                all_hold(checks(lighter)) for lighter in self.lighter_than(section)
            ):
                return slip
        return None


def is_economical(section: Section, lightest: Section) -> bool:
    return section.area.value <= (1 + SECTION_MARGIN + 1e-9) * lightest.area.value


class OptionQuestion(NamedTuple):
    name: str
    title: Text
    points: float
    options: Mapping[str, Text]
    answer: str
    slips: Mapping[Slip, str]
    prompt: Text | None = None
    ranking: Callable[[], Mapping[str, Expr]] | None = None
