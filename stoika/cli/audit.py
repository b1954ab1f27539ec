"""`stoika audit`: simulated students."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from stoika.cli.bilingual import command, option
from stoika.cli.language import user_language
from stoika.cli.progress import progress
from stoika.phrases import Language, Text, _, format_number, verbatim

if TYPE_CHECKING:
    from stoika.grader.audit.report import Row


def _percent(share: float | None, language: Language) -> str:
    # Enough figures that one failure in thousands never rounds to 100%.
    return "" if share is None else f"{format_number(round(100 * share, 2), language)}%"


def _print_rows(title: Text, rows: "Sequence[Row]", language: Language) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table = Table(title=title.plain(language), title_justify="left", box=box.SIMPLE_HEAD)
    table.add_column(_("Simulated student").plain(language))
    for heading in (_("Trials"), _("Result"), _("Must be"), _("Flat 1%")):
        table.add_column(heading.plain(language), justify="right")
    table.add_column()
    for row in rows:
        verdict = _("ok") if row.passes else _("FAILED")
        table.add_row(
            row.requirement.title.plain(language),
            str(row.trials),
            _percent(row.figure, language),
            f"{row.requirement.relation} {_percent(row.requirement.bound, language)}",
            _percent(row.flat_figure, language),
            verdict.plain(language),
            style=None if row.passes else "bold red",
        )
    Console(markup=False, width=100).print(table)
    for row in rows:
        for example in () if row.passes else row.examples:
            click.echo(f"{row.requirement.title.plain(language)}: {example.plain(language)}")


@command(
    _(
        "Check the marking with simulated students. With no PROBLEM, all are "
        "audited. Exits with 1 if a requirement is not met."
    )
)
@click.argument("problem", metavar="[PROBLEM]", required=False)
@option(
    "--variants",
    about=_("Variants of each problem; 200 by default."),
    metavar="N",
    type=click.IntRange(1, 100_000),
    default=200,
)
@option(
    "--seed",
    about=_("Another seed gives other variants and students."),
    metavar="N",
    type=int,
    default=0,
)
@option(
    "--tradition",
    about=_("russian, eurocode or us; by default, each problem's own."),
    metavar="NAME",
)
def audit(problem: str | None, variants: int, seed: int, tradition: str | None) -> None:
    from concurrent.futures import ProcessPoolExecutor

    from stoika.generator.engine.givens import read_tradition
    from stoika.generator.registry import get_problem, problem_ids
    from stoika.grader.audit import report

    passed, name = True, tradition and read_tradition(tradition).name
    options = {"tradition": name} if name else {}
    with ProcessPoolExecutor() as pool:
        for chosen in map(get_problem, [problem] if problem else problem_ids()):
            if name and not problem and name not in chosen.traditions:
                continue
            chosen.tradition_for(options)
            with progress(_("Trying variants of {problem}", problem=chosen.id)) as show:
                rows = report.audit(chosen.id, variants, seed, options, pool.map, show)
            title = verbatim("{id} — {title}", id=chosen.id, title=chosen.title)
            _print_rows(title, rows, user_language())
            passed &= all(row.passes for row in rows)
    if not passed:
        raise click.exceptions.Exit(1)
