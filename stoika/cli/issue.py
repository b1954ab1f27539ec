"""`stoika issue`: an assignment on paper, with no server."""

from pathlib import Path

import click

from stoika.cli.bilingual import command, option
from stoika.cli.language import say
from stoika.cli.saving import scratch_in
from stoika.phrases import _


@command(
    _(
        "Print an assignment for a class. Writes sheets.pdf, key.pdf, solutions.pdf, answers.xlsx "
        "and variants.json. Run it again to add late joiners: nobody else’s variant changes."
    )
)
@click.argument("assignment", metavar="ASSIGNMENT.toml", type=Path)
@click.argument("roster", type=Path)
@option(
    "--out",
    about=_("The folder to write to."),
    metavar="DIR",
    type=Path,
    required=True,
)
def issue(assignment: Path, roster: Path, out: Path) -> None:
    from stoika.classroom.files.roster import open_class_list
    from stoika.cli.paper.folder import earlier_record, write_folder
    from stoika.cli.paper.issuing import issue_to
    from stoika.generator.assignment import read_assignment
    from stoika.runtime.garbage_collection import collecting_seldom
    from stoika.runtime.process_pool import spread_for

    wanted, class_list = read_assignment(assignment), open_class_list(roster)
    students = class_list.sure_students()
    with scratch_in(out) as scratch, collecting_seldom():
        earlier = earlier_record(out, scratch)
        class_size = max(len(students), len(earlier.issued) if earlier else 0)
        with spread_for(class_size * len(wanted.problems)) as spread:
            outcome = issue_to(students, wanted, earlier, spread, scratch)
            notes = write_folder(out, outcome.record, earlier, spread, scratch)
    for note in (*wanted.doubts(), *class_list.notes(), *notes):
        say(note)
    for one in outcome.joined if earlier else ():
        say(_("Added: {name}, variant {number}.", name=one.student.name, number=one.number))
    for one in outcome.unlisted:
        say(
            _(
                "Not on this list, but kept: {name}, variant {number}.",
                name=one.student.name,
                number=one.number,
            )
        )
    say(
        _(
            "Students: {count}. The files are in {folder}.",
            count=len(outcome.record.issued),
            folder=str(out),
        )
    )
