"""The working, in the order of the solution."""

import math
from collections.abc import Iterator

from stoika.generator.course.shared.first_yield import (
    FIRST_YIELD,
    LARGEST_MOMENT,
    YIELD_SAFETY,
    Bar,
    work_bar,
)
from stoika.generator.course.shared.root_finding import RootSearch, root_step
from stoika.generator.kit import (
    Check,
    Expr,
    Paragraph,
    Quantity,
    Rule,
    Rules,
    Solved,
    Worksheet,
    _,
    constant,
    sqrt,
    symbols,
)
from stoika.mechanics.bending.imperfect_bars import amplified, edge_stress
from stoika.mechanics.bending.second_order import largest_moment

from ..lateral_load import amplification
from ..moment_diagrams import draw_exact
from .derivation import bent_bar
from .exact_bending import EXACT_DEFLECTION, UNAMPLIFIED, ExactBending
from .givens import Data

NEGLIGIBLE = 1e-5
"""Of EI/l². Below it the closed forms are 0/0, and the bar is a plain beam."""
_NEAR_CRITICAL = 1 - 1e-7


def work(ws: Worksheet, g: Data) -> None:
    bar = work_bar(ws, g, g.ends, g.N)
    ws.heading(_("The approximate deflection"))
    first_order, approximate = _approximate(ws, g, bar)
    ws.heading(_("The exact solution"))
    if g.N.value * g.length.value**2 < NEGLIGIBLE * g.E.value * g.section.inertia_x.value:
        _plain_beam(ws, g, bar, first_order)
        return
    title = _("Parameter of the axial force")
    ws.derive(bent_bar, g.loading)
    k = ws.step("k", "α", sqrt(g.N / (g.E * bar.inertia)), "1/m", title)
    exact = ExactBending(ws, g.loading, g.N, g.E, k, first_order, g.side_of_moments("right")).work()
    stress = bar.stress_step(exact.moment)
    _gap(ws, approximate, exact.deflection)
    if g.ask_diagram != "none":
        draw_exact(ws, g, g.loading, k, exact.base, exact.middle)
    ws.heading(FIRST_YIELD)
    factor = _load_factor(ws, g, bar, k, stress)
    bar.conclude(factor, stress, lambda n: n * largest_moment(g.loading, k * sqrt(n)))


def _approximate_rules(g: Data) -> Iterator[Rules]:
    inertia, first_order, euler = symbols("I_x v_0 N_e")
    yield Rules(
        _("$v_0$ is the deflection from the lateral loads alone, and $v_a$ the approximate one:"),
        [
            Rule("v_0", g.loading.first_order_deflection(g.E, inertia), is_method=True),
            Rule("v_a", amplified(first_order, g.N, euler)),
        ],
    )


def _approximate(ws: Worksheet, g: Data, bar: Bar) -> tuple[Quantity, Quantity]:
    ws.provide(_approximate_rules, g)
    formula = g.loading.first_order_deflection(g.E, bar.inertia)
    title = _("Deflection from the lateral load")
    first_order = ws.step("deflection_first_order", "v_0", formula, "mm", title)
    ws.derive(amplification, "v_0", "v_a", "N")
    approximate = ws.step(
        "deflection_approximate",
        "v_a",
        amplified(first_order, g.N, bar.euler),
        "mm",
        _("Approximate deflection"),
        slips={UNAMPLIFIED: first_order},
    )
    return first_order, approximate


def _gap(ws: Worksheet, approximate: Expr, exact: Expr) -> None:
    """Not asked: it is as small as the rounding of the two deflections."""
    gap = approximate / exact - 1 if exact.value else constant(0)
    title = _("Error of the approximate deflection")
    ws.step("gap", "δ", gap, "percent", title, points=0)


def _plain_beam(ws: Worksheet, g: Data, bar: Bar, first_order: Expr) -> None:
    ws.note(_("With no axial force to speak of, the bar is a plain beam."))
    ws.step("deflection", "v", first_order, "mm", EXACT_DEFLECTION)
    formula = Solved(g.loading.elastic_line(1, 0).largest_moment)
    stress = bar.stress_step(ws.step("M_max", "M_max", formula, "kN*m", LARGEST_MOMENT))
    ws.step("load_factor", "n", g.sigma_y / stress, "", YIELD_SAFETY)
    if g.ask_diagram != "none":
        draw_exact(ws, g, g.loading, None)


def _trial_moment() -> Iterator[Paragraph]:
    yield Paragraph(
        _(
            "To try a factor $n$, find $M_max$ again with $α√n$ in place of $α$ and the lateral "
            "loads as given; call it $M_n$. At $n = N_e/N$ it grows without limit, so there "
            "$f = n$."
        ),
        is_method=True,
    )


def _load_factor(ws: Worksheet, g: Data, bar: Bar, k: Expr, stress: Expr) -> Quantity:
    def excess(n: Expr) -> Expr:
        in_letters = math.isnan(n.value)
        moment = symbols("M_n")[0] if in_letters else largest_moment(g.loading, k * sqrt(n))
        return n - g.sigma_y / edge_stress(g.N, bar.area, moment, bar.modulus)

    critical = _NEAR_CRITICAL * ((math.pi / (bar.mu * k * g.length)) ** 2).value
    if excess(constant(critical)) < 0:
        ws.note(
            _(
                "These loads do not bend the bar into its buckled shape, so it buckles "
                "before it yields."
            )
        )
        reached = critical * g.sigma_y.value / (critical - excess(constant(critical)).value)
        ws.verify(Check(_("Largest stress as it buckles"), reached, "≤", g.sigma_y, "MPa"))
        return ws.step("load_factor", "n", bar.euler / g.N, "", YIELD_SAFETY)
    ws.provide(_trial_moment)
    ws.note(
        _(
            "With every load multiplied by $n$, the parameter $α$ becomes $α√n$ and the "
            "largest moment $nM_n$. The edge yields when $n(N/A + M_n/W_x) = σ_Y$."
        )
    )
    low = 1 if excess(constant(1)) < 0 else 0.001
    bracket = _("between {low} and $N_e/N$", low=float(low))
    search, slips = RootSearch("n", excess, low, critical), bar.safety_slips(stress)
    return root_step(ws, "load_factor", search, "", YIELD_SAFETY, bracket=bracket, slips=slips)
