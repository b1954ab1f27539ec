"""Choosing a rolled section: the catalogue extract on the sheet, and the trials in the solution."""

import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence

from stoika.generator.document import Paragraph, Table
from stoika.generator.passages.buckling_coefficient import phi_table
from stoika.generator.passages.table_cells import OUTCOME, cell, column_heading, outcome
from stoika.generator.questions import (
    SECTION_MARGIN,
    Check,
    SectionChecks,
    Slip,
    is_economical,
)
from stoika.generator.worksheet import Worksheet
from stoika.mechanics.buckling import utilisation
from stoika.mechanics.catalogues import SERIES, catalogue
from stoika.mechanics.formula import Expr, Quantity, measured
from stoika.mechanics.materials import Steel
from stoika.mechanics.sections import Section
from stoika.phrases import Text, _, notation, verbatim

Columns = Callable[[Section], Sequence[Expr]]
"""The table values to print for a single rolled section."""

_EXTRACT_ROWS = 8
FIRST_PHI = 0.5
_MOST_TRIALS = 4
STABILITY = _("stability")
_NAME = _("Size")


def extract(
    candidates: Sequence[Section], chosen: Section, salt: float, rows: int = _EXTRACT_ROWS
) -> Sequence[Section]:
    """Neighbouring rows around the chosen section.

    Its place among them depends on `salt`, any number of the variant, so that it tells nothing.
    """
    index = candidates.index(chosen)
    before = 1 + zlib.crc32(f"{salt:.6g}".encode()) % (rows - 2)
    start = max(0, min(index - before, len(candidates) - rows))
    return [
        section
        for place, section in enumerate(candidates)
        if start <= place < start + rows or (place > index and is_economical(section, chosen))
    ]


def _as_printed(value: Quantity) -> Text:
    return verbatim("{cell}", cell=measured("", value.magnitude, "", "table"))


def catalogue_table(sections: Sequence[Section], columns: Columns) -> Iterator[Table]:
    singles = [section.part or section for section in sections]
    listed = [[value for value in columns(s) if isinstance(value, Quantity)] for s in singles]
    header = [_NAME, *(column_heading(value.symbol, value.unit) for value in listed[0])]
    rows = [
        [single.size_name, *map(_as_printed, values)]
        for single, values in zip(singles, listed, strict=True)
    ]
    yield Table(SERIES[singles[0].series or ""].title, header, rows)


def _economy_rule() -> Iterator[Paragraph]:
    yield Paragraph(
        _(
            "Choose the lightest section that passes; one up to {margin} heavier also counts.",
            margin=measured("", 100 * SECTION_MARGIN, "percent", "given"),
        )
    )


def offer_catalogue(
    ws: Worksheet, candidates: Sequence[Section], chosen: Section, columns: Columns, salt: Expr
) -> Sequence[Section]:
    """Put the rows to choose from on the sheet, and return them."""
    rows = extract(candidates, chosen, salt.value)
    ws.provide(_economy_rule)
    ws.provide(catalogue_table, rows, columns)
    return rows


def neighbours_table(sections: Sequence[Section], chosen: Section, checks: SectionChecks) -> Table:
    """The chosen section beside the lighter ones of the extract, with every check's ratio."""
    index = sections.index(chosen)
    rows = []
    for section in sections[max(0, index - 3) : index + 1]:
        made = checks(section)
        area = cell(section.area.value / 1e-4)
        rows.append([section.size_name, area, *(cell(c.ratio) for c in made), outcome(made)])
    return Table(
        _("Nothing lighter passes: each check as a share of its limit"),
        [_NAME, _("$A$, cm²"), *(check.title for check in checks(chosen)), OUTCOME],
        rows,
    )


def _trials_table(
    sections: Sequence[Section],
    chosen: Section,
    required_area: Callable[[float], Expr],
    slenderness: Callable[[Section], Expr],
    phi: Callable[[Expr], Expr],
) -> Table:
    """Successive approximations: assume φ, take a section, find its φ, and go on with the mean."""
    tried: dict[Section, list[Text]] = {}
    assumed = FIRST_PHI
    while len(tried) < _MOST_TRIALS and chosen not in tried and assumed > 0:
        area = required_area(assumed).value
        section = min(sections, key=lambda section: abs(section.area.value - area))
        if section in tried:
            break
        tried[section] = [cell(assumed), cell(area / 1e-4)]
        assumed = round((assumed + phi(slenderness(section)).value) / 2, 3)
    # Once the approximations stall, the last trial is simply the neighbouring section.
    tried.setdefault(chosen, [verbatim("—")] * 2)
    rows = []
    for number, (section, start) in enumerate(tried.items(), start=1):
        found = phi(slenderness(section)).value
        results = (slenderness(section).value, found, (required_area(found) / section.area).value)
        rows.append([cell(float(number)), *start, section.size_name, *map(cell, results)])
    return Table(
        _(
            "Successive approximations: each trial takes the nearest section, and the "
            "next starts from the mean of the two $φ$"
        ),
        [
            _("Trial"),
            _("Assumed $φ$"),
            _("$A_req$, cm²"),
            _NAME,
            notation("λ"),
            notation("φ"),
            _("Utilisation"),
        ],
        rows,
    )


def stability_checks(
    force: Expr, steel: Steel, slenderness: Callable[[Section], Expr], title: Text = STABILITY
) -> SectionChecks:
    def checks(section: Section) -> list[Check]:
        used = utilisation(force, steel.phi.at(slenderness(section)), steel.strength, section.area)
        return [Check(title, used, "≤", 1)]

    return checks


def prefer_well_used(ws: Worksheet, used: Expr) -> None:
    ws.prefer(used > 0.7, _("Even the lightest adequate section is poorly used."))


def choose_strut(
    ws: Worksheet,
    name: str,
    title: Text,
    candidates: Sequence[Section],
    force: Expr,
    steel: Steel,
    slenderness: Callable[[Section], Expr],
    columns: Columns,
    slips: Mapping[Slip, SectionChecks],
    check_title: Text = STABILITY,
) -> Section:
    """The lightest section with N ≤ φRA. For a built-up column, `force` is one branch's share."""
    checks = stability_checks(force, steel, slenderness, check_title)

    def explain(chosen: Section) -> None:
        rows = offer_catalogue(ws, candidates, chosen, columns, force)
        ws.provide(phi_table, steel)
        ws.show(
            _trials_table,
            rows,
            chosen,
            lambda phi: force / (phi * steel.strength),
            slenderness,
            steel.phi.at,
        )
        ws.show(neighbours_table, rows, chosen, checks)

    return ws.choose(
        name,
        title,
        candidates,
        checks,
        least_area=force / steel.strength,
        slips=slips,
        explain=explain,
    )


def offer_properties(
    ws: Worksheet, section: Section, columns: Columns, salt: Expr, beside: Section | None = None
) -> None:
    """Put a given rolled section's row on the sheet, among its neighbours.

    A section `beside` it, if of the same kind, shares the table.
    """
    if not section.series:
        return
    listed, given = catalogue(section.series), [section]
    if beside and (beside.series, bool(beside.part)) == (section.series, bool(section.part)):
        given.append(beside)

    def table() -> Iterator[Table]:
        rows = 4 if len(given) == 1 else 3
        near = {row for s in given for row in extract(listed, s.part or s, salt.value, rows)}
        return catalogue_table([row for row in listed if row in near], columns)

    ws.provide(table)
