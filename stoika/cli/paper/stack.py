"""Sorts scanned pages by student, and lists those that are missing or of no use."""

import pickle
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from stoika.cli.paper.forms import Forms
from stoika.cli.progress import tracked
from stoika.generator.engine.givens import naming
from stoika.generator.printing import Paper
from stoika.generator.printing.form_layout import PageName
from stoika.generator.printing.paper import split_key
from stoika.phrases import Text, _, verbatim
from stoika.scanning import (
    Doubt,
    Reading,
    ReadPage,
    check_stack,
    count_pages,
    doubts,
    pictures,
    read_page,
    reconciled,
)


class Answer(NamedTuple):
    paper: Paper
    key: str
    reading: Reading
    doubt: Doubt | None


def checked_files(paths: Sequence[Path]) -> list[tuple[Path, int]]:
    """Each with its number of pages. All are held to the limits before any is read."""
    check_stack(0, len(paths))
    files, size, pages = [], 0, 0
    for path in paths:
        with naming(str(path)):
            files.append((path, count_pages(path)))
        size, pages = size + path.stat().st_size, pages + files[-1][1]
        check_stack(size, pages)
    return files


class Stack:
    """What it has read waits on disk, in a folder of its own, so that memory does not grow."""

    def __init__(self, papers: Sequence[Paper], forms: Forms, scratch: Path) -> None:
        self._papers = {paper.number: paper for paper in papers}
        self._forms, self._scratch = forms, scratch
        self._by_name = {page.name: page for form in forms.values() for page in form}
        self._found_at: dict[PageName, Text] = {}
        self._notes: list[Text] = []

    @property
    def pages_found(self) -> int:
        return len(self._found_at)

    def read(self, path: Path, count: int) -> Iterator[None]:
        """Yields after each page."""
        for number, picture in enumerate(pictures(path, range(count)), 1):
            place = verbatim("{file}", file=str(path))
            if count > 1:
                place = _("{file}, page {number}", file=str(path), number=number)
            page = read_page(picture, self._by_name)
            if fault := self._keep(page, place) if isinstance(page, ReadPage) else page.reason:
                self._notes.append(verbatim("{place}. {fault}", place=place, fault=fault))
            yield

    def _file(self, name: PageName) -> Path:
        return self._scratch / f"{name.variant}-{name.sheet}"

    def _readings(self, name: PageName) -> dict[str, Reading]:
        return pickle.loads(self._file(name).read_bytes()) if name in self._found_at else {}

    def _keep(self, page: ReadPage, place: Text) -> Text | None:
        name, earlier = page.name, self._readings(page.name)
        readings = {
            key: reconciled(earlier[key], reading) if earlier else reading
            for key, reading in page.readings.items()
        }
        self._file(name).write_bytes(pickle.dumps(readings))
        first = self._found_at.setdefault(name, place)
        if not earlier:
            return None
        return _(
            "Repeated: {name}, variant {number}, page {page} is also in {place}.",
            name=self._papers[name.variant].name,
            number=name.variant,
            page=name.sheet,
            place=first,
        )

    def notes(self) -> Iterator[Text]:
        yield from self._notes
        for number, form in self._forms.items():
            if missing := [page.sheet for page in form if page.name not in self._found_at]:
                yield _(
                    "Missing: {name}, variant {number}; pages: {pages} of {count}.",
                    name=self._papers[number].name,
                    number=number,
                    pages=", ".join(map(str, missing)),
                    count=len(form),
                )

    def answers(self) -> Iterator[Answer]:
        """Those of the pages that were found, in the order of the class list."""
        forms = tracked(_("Students checked"), self._forms.items(), len(self._forms))
        for number, form in forms:
            paper = self._papers[number]
            readings = {key: one for page in form for key, one in self._readings(page.name).items()}
            for position, keys in groupby(readings, lambda key: split_key(key)[0]):
                names = {key: split_key(key)[1] for key in keys}
                by_step = {name: readings[key] for key, name in names.items()}
                found = doubts(paper.variants[position - 1], by_step)
                for key, name in names.items():
                    yield Answer(paper, key, readings[key], found.get(name))
