"""The buckling coefficient φ, read from a table."""

from collections.abc import Iterator
from functools import lru_cache

from stoika.generator.document import Rule, Rules, Table
from stoika.generator.questions import Slip, Slips
from stoika.generator.worksheet import Worksheet
from stoika.mechanics.buckling import utilisation
from stoika.mechanics.formula import Expr, Quantity, symbols
from stoika.mechanics.interpolation import Lookup
from stoika.mechanics.materials import Material, Steel
from stoika.phrases import Text, _, notation, verbatim

NOT_INTERPOLATED = Slip(
    "not-interpolated",
    _(
        "This is a value straight from the table. The slenderness lies between two "
        "entries: interpolate linearly."
    ),
)
NO_PHI = Slip(
    "no-phi",
    _("This checks strength alone. A compressed bar's capacity is reduced by $φ$."),
)
PHI_TITLE = _("Buckling coefficient")


@lru_cache(maxsize=256)
def lookup_table(title: Text, lookup: Lookup, first_row: int = 0) -> Table:
    rows = lookup.rows[first_row:]
    return Table(
        title,
        [notation(lookup.argument), *(verbatim("{x}", x=x) for x, _y in rows)],
        [[notation(lookup.result), *(verbatim("{y}", y=y) for _x, y in rows)]],
    )


def phi_table(material: Steel | Material) -> Iterator[Table]:
    if isinstance(material, Steel):
        title = _(
            "Buckling coefficient $φ$ of steel {name}, SNiP II-23-81* (interpolate linearly)",
            name=material.name,
        )
    else:
        title = _("Buckling coefficient $φ$ of {name} (interpolate linearly)", name=material.name)
    yield lookup_table(title, material.phi)


def phi_formula(ws: Worksheet, material: Steel | Material, slenderness: Expr) -> Expr:
    """φ, with its table put on the sheet."""
    ws.provide(phi_table, material)
    ws.require(
        material.phi.covers(slenderness),
        _(
            "The slenderness {value} is beyond the table of $φ$, which ends at {last}.",
            value=slenderness.value,
            last=material.phi.rows[-1][0],
        ),
    )
    return material.phi.at(slenderness)


def phi_step(
    ws: Worksheet,
    material: Steel | Material,
    slenderness: Expr,
    name: str = "phi",
    symbol: str = "φ",
    title: Text = PHI_TITLE,
) -> Quantity:
    return ws.step(
        name,
        symbol,
        phi_formula(ws, material, slenderness),
        "",
        title,
        slips={NOT_INTERPOLATED: material.phi.neighbours(slenderness)},
        domain=(0, 1),
    )


def _stability_rule() -> Iterator[Rules]:
    force, phi, strength, area = symbols("N φ R A")
    yield Rules(
        _("A compressed bar is stable while its utilisation is at most 1:"),
        [Rule("u", utilisation(force, phi, strength, area))],
    )


def utilisation_step(
    ws: Worksheet, force: Expr, phi: Expr, strength: Expr, area: Expr, slips: Slips | None = None
) -> Quantity:
    ws.provide(_stability_rule)
    return ws.step(
        "utilisation",
        "u",
        utilisation(force, phi, strength, area),
        "",
        _("Utilisation"),
        slips={NO_PHI: force / (strength * area), **(slips or {})},
    )
