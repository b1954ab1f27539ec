"""`stoika scan`: reads a stack of answer forms that were filled in by hand."""

from pathlib import Path
from tempfile import TemporaryDirectory

import click

from stoika.cli.bilingual import command, option
from stoika.cli.language import say
from stoika.cli.progress import tracked
from stoika.cli.saving import refuse_overwriting
from stoika.phrases import InputError, _


@command(
    _(
        "Read scanned or photographed answer forms. DIR is the folder that “stoika issue” wrote; "
        "each FILE is a PDF, JPEG, PNG, TIFF or HEIC."
    )
)
@click.argument("folder", metavar="DIR", type=Path)
@click.argument("scans", metavar="FILE...", type=Path, nargs=-1, required=True)
@option(
    "--out",
    about=_("The answer workbook to write or add to (.xlsx), or a row for each answer (.csv)."),
    metavar="ANSWERS",
    type=Path,
    required=True,
)
def scan(folder: Path, scans: tuple[Path, ...], out: Path) -> None:
    from stoika.cli.paper.folder import set_aside
    from stoika.cli.paper.forms import read_forms
    from stoika.cli.paper.record import read_record
    from stoika.cli.paper.scanned_answers import add_to_workbook, write_csv
    from stoika.cli.paper.stack import Stack, checked_files

    if out.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(_("--out must end in .csv or .xlsx."))
    refuse_overwriting(out, *scans)
    record, is_workbook = read_record(folder), out.suffix.lower() == ".xlsx"
    forms, files = read_forms(folder, record), checked_files(scans)
    if out.exists():
        # Find out now, and not after the last page, that it cannot be added to.
        out.open("ab").close()
        if is_workbook:
            set_aside(out, record)
    with TemporaryDirectory() as scratch:
        stack, count = Stack(record.papers, forms, Path(scratch)), sum(n for _path, n in files)
        pages = (page for file in files for page in stack.read(*file))
        list(tracked(_("Reading the pages"), pages, count))
        write = add_to_workbook if is_workbook else write_csv
        doubtful, notes = write(out, stack.answers(), record)
    for note in (*stack.notes(), *notes):
        say(note, err=True)
    say(
        _(
            "Pages read: {found} of the {count} issued. Answers to look at: {doubtful}. "
            "Answers: {file}.",
            found=stack.pages_found,
            count=sum(map(len, forms.values())),
            doubtful=doubtful,
            file=str(out),
        )
    )
