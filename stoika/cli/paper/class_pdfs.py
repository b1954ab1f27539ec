"""All of a class's PDFs in one pass, which works a problem once for its sheet and solution."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path

from stoika.cli.progress import tracked
from stoika.generator.documents import solution_of
from stoika.generator.printing import VOLUMES, Paper
from stoika.generator.printing.form_layout import FormPage
from stoika.generator.printing.forms import form_pages
from stoika.generator.printing.key import key_strips
from stoika.generator.printing.paper import checked, printing_for
from stoika.generator.printing.sheets import sheet_pages
from stoika.generator.printing.solutions import solution_pages
from stoika.generator.printing.volumes import Edition, Part
from stoika.phrases import _
from stoika.runtime.process_pool import Spread


def _parts(edition: Edition, student: tuple[Paper, Sequence[FormPage] | None]) -> dict[str, Part]:
    paper, form = student
    with printing_for(paper, edition.language):
        paper = replace(paper, variants=list(paper.variants))
        solutions = [solution_of(variant) for variant in paper.variants]
    parts = {
        "sheets": sheet_pages(edition, paper, [solution.sheet for solution in solutions]),
        "key": key_strips(edition, paper),
        "solutions": solution_pages(edition, paper, solutions),
    }
    return parts | {"forms": form_pages(edition, (paper, form))} if form else parts


def print_class(
    folder: Path,
    edition: Edition,
    papers: Sequence[Paper],
    forms: Mapping[int, Sequence[FormPage]] | None,
    spread: Spread,
) -> list[str]:
    """Returns the names of the files."""
    names = {kind: f"{kind}.pdf" for kind in VOLUMES if forms or kind != "forms"}
    students = ((p, forms[p.number] if forms else None) for p in checked(papers, edition.language))
    with ExitStack() as files:
        volumes = {
            kind: VOLUMES[kind](files.enter_context((folder / name).open("wb")), edition)
            for kind, name in names.items()
        }
        made = spread(partial(_parts, edition), students)
        for parts in tracked(_("Students printed"), made, len(papers)):
            for kind, part in parts.items():
                volumes[kind].add(part)
        for volume in volumes.values():
            volume.finish()
    return list(names.values())
