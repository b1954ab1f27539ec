"""The buckling coefficient φ, from a table or from a design code's formulas."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from stoika.generator.kit import (
    Expr,
    Paragraph,
    Quantity,
    Reference,
    Section,
    Slip,
    Slips,
    Table,
    Text,
    Worksheet,
    _,
    greatest,
    least,
    notation,
    outcomes,
    show_quantity,
    verbatim,
)
from stoika.mechanics.design_codes import GREATEST_SLENDERNESS, AiscCurve
from stoika.mechanics.interpolation import Lookup
from stoika.mechanics.materials import Material, Steel

from .code_methods import aisc_limit, code_method, resistance, terms_of, worked_pieces

NOT_INTERPOLATED = Slip(
    "not-interpolated",
    _(
        "This is a value straight from the table. The slenderness lies between two "
        "entries: interpolate linearly."
    ),
)
OTHER_RANGE = Slip(
    "other-range",
    _("This formula is for another range of slenderness. Compare with the limits first."),
    must_show=True,
)
NO_PHI = Slip(
    "no-phi",
    _("This checks strength alone. A compressed bar's capacity is reduced by buckling."),
)
OTHER_CURVE = Slip(
    "other-curve",
    _("This takes the other axis's buckling curve. Each axis has its own."),
)
STRONGER_PLANE = Slip(
    "stronger-plane",
    _("This goes by the axis with the greater coefficient. The lesser one governs."),
)
NOMINAL_STRESS = _("Nominal stress")
SLENDERNESS_LIMIT = 120
"""Of a fully used chord or main column, by SNiP II-23-81*, table 19."""


def _cell(value: Quantity, decimals: int | None) -> Text:
    if decimals is None:
        return verbatim("{y}", y=value)
    digits = f"{value.value:.{decimals}f}"
    return Text(digits, digits.replace(".", ","))


@lru_cache(maxsize=256)
def lookup_table(
    title: Text, lookup: Lookup, first_row: int = 0, decimals: int | None = None
) -> Table:
    rows = lookup.rows[first_row:]
    return Table(
        title,
        [notation(lookup.argument), *(verbatim("{x}", x=x) for x, _y in rows)],
        [[notation(lookup.result), *(_cell(y, decimals) for _x, y in rows)]],
    )


def phi_table(material: Steel | Material, rows: Sequence[Section] = ()) -> Iterator[Reference]:
    """What the sheet needs for φ: its table, or the code's formulas and the curves of `rows`."""
    if isinstance(material, Material):
        title = _("Buckling coefficient $φ$ of {name} (interpolate linearly)", name=material.name)
        yield lookup_table(title, material.phi)
    elif isinstance(material.phi, Lookup):
        title = _(
            "Buckling coefficient $φ$ of steel {name}, SNiP II-23-81* (interpolate linearly)",
            name=material.name,
        )
        yield lookup_table(title, material.phi, decimals=3)
    else:
        yield from code_method(material, rows)


def require_in_table(ws: Worksheet, source: Lookup, slenderness: Expr) -> None:
    ws.require(
        source.covers(slenderness),
        _(
            "The slenderness {value} is beyond the table of $φ$, which ends at {last}.",
            value=slenderness.value,
            last=source.rows[-1][0],
        ),
    )


def _aisc_ratio(
    ws: Worksheet,
    steel: Steel,
    curve: AiscCurve,
    slenderness: Expr,
    name: str,
    slips: Slips,
    nominal_title: Text,
) -> tuple[Expr, Slips]:
    """F_e and F_n. They are asked of a Western steel; a Russian one is asked their ratio."""

    def write(step: str, symbol: str, formula: Expr, title: Text, wrong: Slips) -> Quantity:
        if not (steel.plain and name):
            return ws.let(symbol, formula, "MPa", title)
        return ws.step(name.replace("phi", step), symbol, formula, "MPa", title, slips=wrong)

    title = _("Elastic buckling stress")
    elastic = write("F_e", "F_{e}", curve.elastic_stress(slenderness), title, {})
    limit = aisc_limit(curve)
    is_elastic = ws.below(limit, slenderness, _("Slenderness"))
    if ws.explaining:
        value, high = map(show_quantity, (Quantity("λ", slenderness.value, origin="step"), limit))
        ws.note(
            _("{value} is above {high}, so the buckling is elastic.", value=value, high=high)
            if is_elastic
            else _(
                "{value} is not above {high}, so the buckling is inelastic.", value=value, high=high
            )
        )
    stresses = curve.nominal_stresses(elastic)
    other = stresses[not is_elastic] / curve.strength
    ratios = {OTHER_RANGE: [other] if other < 1 else []} | {
        slip: list(outcomes(wrong)) for slip, wrong in slips.items()
    }
    wrong = {slip: [r * curve.strength for r in values] for slip, values in ratios.items()}
    nominal = write("F_n", "F_{n}", stresses[is_elastic], nominal_title, wrong)
    return nominal / curve.strength, ratios


def _phi_and_slips(
    ws: Worksheet,
    material: Steel | Material,
    slenderness: Expr,
    index: str,
    name: str = "",
    slips: Slips | None = None,
    nominal_title: Text = NOMINAL_STRESS,
) -> tuple[Expr, Slips]:
    source = material.phi
    if isinstance(source, Lookup):
        require_in_table(ws, source, slenderness)
        return source.at(slenderness), {NOT_INTERPOLATED: source.neighbours(slenderness)}
    ws.require(
        source.covers(slenderness),
        _(
            "The slenderness {value} is beyond the code's formulas, which end at {last}.",
            value=slenderness.value,
            last=GREATEST_SLENDERNESS,
        ),
    )
    if isinstance(material, Steel) and isinstance(source, AiscCurve):
        return _aisc_ratio(ws, material, source, slenderness, name, slips or {}, nominal_title)
    formula, others = worked_pieces(ws, source, slenderness, index)
    return formula, {OTHER_RANGE: others}


def phi_formula(
    ws: Worksheet, steel: Steel, slenderness: Expr, symbol: str, is_offered: bool = False
) -> Expr:
    """φ, with its table or formulas put on the sheet unless they are there already."""
    if not is_offered:
        ws.provide(phi_table, steel)
    return _phi_and_slips(ws, steel, slenderness, symbol.removeprefix("φ"))[0]


def _prefer_settled(ws: Worksheet, material: Steel | Material, slenderness: Expr) -> None:
    if not isinstance(material.phi, Lookup):
        ws.prefer(
            material.phi.relative(slenderness) >= material.phi.settled_from,
            _("The bar is so stocky that $φ$ is about 1, or differs between the code's editions."),
        )


def phi_step(
    ws: Worksheet,
    material: Steel | Material,
    slenderness: Expr,
    name: str = "phi",
    symbol: str = "φ",
    title: Text | None = None,
    slips: Slips | None = None,
    is_offered: bool = False,
    nominal_title: Text = NOMINAL_STRESS,
) -> Quantity:
    """About the weak axis. `is_offered` says that the method is on the sheet already."""
    if not is_offered:
        ws.provide(phi_table, material)
    terms, index = terms_of(material), symbol.removeprefix("φ")
    formula, usual = _phi_and_slips(ws, material, slenderness, index, name, slips, nominal_title)
    _prefer_settled(ws, material, slenderness)
    if isinstance(material, Steel) and material.phi_x:
        usual = {**usual, OTHER_CURVE: material.phi_x.at(slenderness)}
    follows_nominal = (
        isinstance(material, Steel) and material.plain and isinstance(material.phi, AiscCurve)
    )
    return ws.step(
        name,
        terms.indexed(index),
        formula,
        "",
        title or terms.phi_title,
        slips={**usual, **(slips or {})},
        points=0 if follows_nominal else 1,
        domain=(0, 1),
    )


class TwoCurves:
    """The coefficient about each axis of a section that has a curve for each."""

    def __init__(self, ws: Worksheet, steel: Steel, about_x: Expr, about_y: Expr) -> None:
        assert steel.phi_x
        self._ws, self._terms = ws, terms_of(steel)
        planes = {"x": (replace(steel, phi=steel.phi_x), about_x), "y": (steel, about_y)}
        self.x, self.y = (
            ws.let(
                self._terms.indexed(f"_{axis}"),
                _phi_and_slips(ws, own, slenderness, f"_{axis}")[0],
                "",
                _("{title} about axis {axis}", title=self._terms.phi_title, axis=notation(axis)),
            )
            for axis, (own, slenderness) in planes.items()
        )
        _prefer_settled(ws, *planes["x" if self.x < self.y else "y"])
        self._one_curve = [
            curve.at(greatest(about_x, about_y)) for curve in (steel.phi_x, steel.phi)
        ]

    def step(self) -> Quantity:
        """Asks for the lesser."""
        lesser = least(self.x, self.y)
        slips: Slips = {
            STRONGER_PLANE: greatest(self.x, self.y),
            OTHER_CURVE: [phi for phi in self._one_curve if abs(phi - lesser) > 1e-9],
        }
        symbol, title = self._terms.phi, self._terms.phi_title
        return self._ws.step("phi", symbol, lesser, "", title, slips=slips, domain=(0, 1))


def _stability_rule(steel: Steel, service: Quantity | None) -> Iterator[Paragraph]:
    terms = terms_of(steel)
    capacity = (terms.capacity or terms.formula) + ("γ_c" if service else "")
    formula = notation(f"u = N/{capacity}" if capacity == "N_{b,Rd}" else f"u = N/({capacity})")
    yield Paragraph(
        _(
            "A compressed member is adequate if its utilisation {formula} is at most 1.",
            formula=formula,
        )
        if terms.capacity
        else _(
            "A compressed bar is stable while its utilisation {formula} is at most 1.",
            formula=formula,
        )
    )


def utilisation_step(
    ws: Worksheet,
    force: Expr,
    phi: Expr,
    steel: Steel,
    area: Expr,
    slips: Slips | None = None,
    service: Quantity | None = None,
) -> Quantity:
    """`service` is the service factor γ_c, where the problem has one."""
    ws.provide(_stability_rule, steel, service)
    capacity, squash = resistance(steel, phi, area), steel.strength * area
    if service:
        capacity, squash = capacity * service, squash * service
    slips = {NO_PHI: force / squash, **(slips or {})}
    return ws.step("utilisation", "u", force / capacity, "", _("Utilisation"), slips=slips)


def limit_slenderness(ws: Worksheet, slenderness: Expr, limit: int = SLENDERNESS_LIMIT) -> None:
    too_slender = _("The slenderness exceeds {limit}, the limit for such a member.", limit=limit)
    ws.prefer(slenderness <= limit, too_slender)
