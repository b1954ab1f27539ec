"""The worksheet: what a problem's `work` writes on.

One working serves the key, the solution, follow-through and the simulated students. They differ
only in what a subclass hands back for each step, so a working must ask the same steps whatever it
is handed, and must not fail on absurd numbers.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import ParamSpec

from stoika.generator.engine.diagrams.buckled_shapes import BuckledShape
from stoika.generator.engine.diagrams.force_diagrams import Diagram, Ordinate
from stoika.generator.engine.questions import (
    Check,
    NumberQuestion,
    OptionQuestion,
    SectionChecks,
    SectionQuestion,
    SizeQuestion,
    Slip,
    Slips,
)
from stoika.generator.engine.unit_systems import converted, in_system
from stoika.mechanics.cross_sections.sections import Section
from stoika.mechanics.formula import Expr, Quantity, Real, as_expr
from stoika.mechanics.units import Unit
from stoika.phrases import Text
from stoika.typesetting.document import Block, Paragraph, Rules, Table
from stoika.typesetting.figures.scene import Scene
from stoika.typesetting.figures.sketch import Side

Arguments = ParamSpec("Arguments")
Reference = Paragraph | Rules | Table


class Worksheet(ABC):
    explaining = False
    """Whether a worked solution is being written. Guard costly narration with it."""

    def __init__(self, units: str) -> None:
        self.units = units

    def unit(self, unit_id: str) -> Unit:
        return in_system(unit_id, self.units)

    def shown(self, amount: Quantity) -> Quantity:
        """In the sheet's units. Only a number printed apart from its unit needs this."""
        return converted(amount, self.units)

    # Steps, which the student answers.

    def step(
        self,
        name: str,
        symbol: str,
        formula: Real,
        unit: str,
        title: Text,
        *,
        slips: Slips | None = None,
        points: float = 1,
        domain: tuple[float, float] = (-math.inf, math.inf),
        routes: Sequence[Expr] = (),
    ) -> Quantity:
        """A computed value.

        A wrong answer outside `domain` is not followed through. `routes` are other sound ways to
        the same value, which part from `formula` only after an earlier mistake.
        """
        return self.answer_number(
            NumberQuestion(
                name,
                symbol,
                as_expr(formula),
                self.unit(unit),
                title,
                points,
                slips or {},
                domain,
                routes,
            )
        )

    def choose(
        self,
        name: str,
        title: Text,
        candidates: Sequence[Section],
        checks: SectionChecks,
        *,
        least_area: Real = 0,
        slips: Mapping[Slip, SectionChecks] | None = None,
        explain: Callable[[Section], None] = lambda section: None,
        points: float = 1,
    ) -> Section:
        """A section from a catalogue. The key takes the lightest that passes the checks.

        `least_area` only saves time: nothing much lighter is tried. A slip is the checks as a
        mistaken student would make them. `explain` writes, for sheet and solution, how
        the key's section is found.
        """
        floor = 0.95 * float(least_area)
        return self.answer_section(
            SectionQuestion(name, title, points, candidates, checks, floor, slips or {}, explain)
        )

    def size(
        self,
        name: str,
        symbol: str,
        proposal: Real,
        unit: str,
        title: Text,
        checks: Callable[[Quantity], Sequence[Check]],
        *,
        economy: Callable[[Quantity], Sequence[Check]] = lambda size: (),
        slips: Mapping[Slip, Sequence[float]] | None = None,
        points: float = 1,
    ) -> Quantity:
        """A size to design. Any that passes `checks` is safe; one that fails `economy` wastes."""
        return self.answer_size(
            SizeQuestion(
                name,
                symbol,
                float(proposal),
                self.unit(unit),
                title,
                points,
                checks,
                economy,
                slips or {},
            )
        )

    def decide(
        self,
        name: str,
        title: Text,
        options: Mapping[str, Text],
        answer: str,
        *,
        slips: Mapping[Slip, str] | None = None,
        points: float = 1,
        prompt: Text | None = None,
        ranking: Callable[[], Mapping[str, Expr]] | None = None,
    ) -> str:
        """One of a few fixed answers, by id. `prompt` is a question too long for a title.

        Where the answer is the option with the least of some value, `ranking` gives those values,
        so that a mistake in working them out is charged once.
        """
        return self.answer_option(
            OptionQuestion(name, title, points, options, answer, slips or {}, prompt, ranking)
        )

    def diagram(
        self,
        name: str,
        symbol: str,
        unit: str,
        title: Text,
        stations: Mapping[str, Real],
        ordinate: Ordinate,
        *,
        positive: Side = "up",
        rule: Text | None = None,
        shapes: bool = True,
        over: Callable[[], Scene] | None = None,
        points: float = 2,
    ) -> Diagram:
        """A diagram to draw: an ordinate on each side of each station, and each stretch's shape.

        `positive` is where positive ordinates go; to the left or right, the axis is upright.
        `rule` is the rule of signs.
        `over` draws the scheme, with the axis on its own from the origin.
        """
        places = {station: as_expr(place) for station, place in stations.items()}
        drawn = Diagram(
            name,
            symbol,
            self.unit(unit),
            title,
            places,
            ordinate,
            positive,
            rule,
            shapes,
            over,
            points,
        )
        self.answer_diagram(drawn)
        return drawn

    def buckled_shape(self, shape: BuckledShape) -> None:
        """A buckled shape to draw. No later step rests on it."""
        for question in shape.slope_questions():
            self.answer_option(question)

    # The rest of the working.

    def needs(self, *names: str) -> bool:
        """Whether this run has a use for any of these steps. Guard costly last steps with it."""
        return True

    def doubts(self, name: str) -> bool:
        """Whether this run may have to judge that step's answer. Guard costly routes with it."""
        return True

    def let(self, symbol: str, formula: Real, unit: str, title: Text | None = None) -> Quantity:
        """A line of the solution that is not asked."""
        if isinstance(formula, Quantity) and formula.origin != "constant":
            return formula.named(symbol)
        worked = as_expr(formula)
        return Quantity(symbol, worked.value, self.unit(unit), "step", worked)

    def below(self, value: Real, limit: Real, what: Text) -> bool:
        """`value < limit`, for a branch. Data on which rounding could flip it is not drawn."""
        return float(value) < float(limit)

    def verify(self, check: Check) -> None:
        """Show a check in the solution."""

    def require(self, condition: bool, otherwise: Text) -> None:
        """Refuse data that the model cannot solve."""

    def prefer(self, condition: bool, otherwise: Text) -> None:
        """Never draw such data; solve it with a warning if the instructor supplies it."""

    def provide(
        self,
        reference: Callable[Arguments, Iterable[Reference]],
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> None:
        """Put method or tables on the sheet. `reference` is called only when one is printed."""

    def heading(self, text: Text) -> None:
        """Start a part of the solution."""

    def note(self, text: Text) -> None:
        """Say something in the solution."""

    def show(
        self, block: Callable[Arguments, Block], *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> None:
        """Put a figure or table in the solution. `block` is called only when one is written."""

    def derive(
        self,
        blocks: Callable[Arguments, Iterable[Block]],
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> None:
        """Put a derivation in the solution."""
        for block in blocks(*args, **kwargs) if self.explaining else ():
            self.show(lambda shown: shown, block)

    # Who answers.

    def answer_diagram(self, diagram: Diagram) -> None:
        for ordinate in diagram.ordinate_questions(self.doubts):
            diagram.ordinates.append(self.answer_number(ordinate))
        for shape in diagram.shape_questions(self.doubts):
            self.answer_option(shape)

    @abstractmethod
    def answer_number(self, question: NumberQuestion) -> Quantity: ...

    @abstractmethod
    def answer_size(self, question: SizeQuestion) -> Quantity: ...

    @abstractmethod
    def answer_section(self, question: SectionQuestion) -> Section: ...

    @abstractmethod
    def answer_option(self, question: OptionQuestion) -> str: ...
