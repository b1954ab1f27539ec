"""`stoika export-moodle`: an assignment as a Moodle question bank."""

from pathlib import Path

import click

from stoika.cli.bilingual import command, option
from stoika.cli.language import say
from stoika.cli.progress import progress
from stoika.cli.saving import refuse_overwriting, save
from stoika.phrases import _


@command(
    _(
        "Export an assignment as Moodle XML. Design steps are fixed to the key’s "
        "choice, and mistakes are not followed through."
    )
)
@click.argument("assignment", metavar="ASSIGNMENT.toml", type=Path)
@option("--variants", about=_("Variants of each problem."), metavar="N", type=int, required=True)
@option("--out", about=_("The XML file to write."), metavar="FILE", type=Path, required=True)
def export_moodle(assignment: Path, variants: int, out: Path) -> None:
    from secrets import token_hex

    from stoika.classroom.files.moodle_xml import check_size, moodle_xml
    from stoika.generator.assignment import read_assignment
    from stoika.generator.variants import generate_class

    refuse_overwriting(out, assignment)
    wanted = read_assignment(assignment)
    check_size(len(wanted.problems), variants)
    seed = wanted.seed or token_hex()
    drawn = (
        generate_class(problem.id, variants, f"moodle/{seed}/{position}", problem.options)
        for position, problem in enumerate(wanted.problems, 1)
    )
    total = variants * len(wanted.problems)
    with progress(_("Preparing the questions")) as report:
        xml = moodle_xml(wanted.title, drawn, wanted.language, lambda done: report(done, total))
    save(out, xml)
    for doubt in wanted.doubts():
        say(doubt)
    say(
        _(
            "Questions: {count}. Import {file} into Moodle’s question bank.",
            count=total,
            file=str(out),
        )
    )
