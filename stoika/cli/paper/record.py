"""variants.json: who was issued what. Its variants are stored whole and never redrawn."""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from io import BytesIO
from pathlib import Path
from typing import Any, BinaryIO

from stoika.classroom.files.answer_workbook import Stamp
from stoika.classroom.files.roster import RosterEntry
from stoika.cli.paper.long_json import members, write_object
from stoika.cli.paper.spool import as_json
from stoika.generator.assignment import AssignedProblem, Assignment, read_weights
from stoika.generator.engine.givens import naming
from stoika.generator.engine.variant import Variant
from stoika.generator.print_layout import read_layout
from stoika.generator.printing import Paper
from stoika.phrases import InputError, _, check_language

FILE_NAME = "variants.json"
FORMAT = 1


@dataclass(frozen=True)
class Issued:
    number: int
    student: RosterEntry
    variants: Sequence[Variant]

    @property
    def paper(self) -> Paper:
        student = self.student
        return Paper(student.name, student.group, student.id, self.number, self.variants)


@dataclass(frozen=True)
class FormNotes:
    """What forms.json does not say of the answer forms."""

    assignment: int
    """The number in their corner codes."""
    ticks: Mapping[str, Mapping[str, Sequence[str]]]
    """By the variant's number and the field's key: the choice that each box stands for."""


@dataclass(frozen=True)
class Record:
    assignment: Assignment
    """With the seed that was used, even if the file named none."""
    issued: list[Issued]
    form_notes: FormNotes | None = None

    @property
    def papers(self) -> list[Paper]:
        return [one.paper for one in self.issued]

    @property
    def stamp(self) -> Stamp:
        """Of what decides the variants. Two assignment files may well share a seed."""
        problems = json.dumps(asdict(self.assignment)["problems"], sort_keys=True)
        return Stamp.of(self.assignment.title, f"{self.assignment.seed}/{problems}")

    def write(self, file: BinaryIO) -> None:
        stored = {"format": FORMAT, **asdict(self.assignment), "students": map(_json, self.issued)}
        if self.form_notes:
            stored["form_notes"] = vars(self.form_notes)
        write_object(file, stored)


def _json(issued: Issued) -> bytes:
    stored = {"number": issued.number, **asdict(issued.student)}
    write_object(file := BytesIO(), stored | {"variants": as_json(issued.variants)})
    return file.getvalue()


def _record(stored: dict[str, Any], solved: set[tuple[str, ...]]) -> Record:
    """`solved` holds the ids of each student's problems."""
    problems = [AssignedProblem(**problem) for problem in stored["problems"]]
    language = check_language(stored["language"])
    if not stored["students"]:
        raise ValueError("students")
    if solved != {tuple(problem.id for problem in problems)}:
        raise ValueError("variants")
    return Record(
        Assignment(
            stored["title"],
            language,
            stored["seed"],
            problems,
            instructions=stored.get("instructions"),
            weights=read_weights(stored.get("weights"), len(problems)),
            forms=stored.get("forms", False),
            **asdict(read_layout(stored)),
        ),
        stored["students"],
        FormNotes(**stored["form_notes"]) if "form_notes" in stored else None,
    )


@contextmanager
def stored_in(
    path: Path, version_key: str, version: int, long_list: str, read_item: Callable[[Any], object]
) -> Iterator[dict[str, Any]]:
    """What a JSON file holds. If that turns out not to fit, the file is reported as damaged.

    The items of its long list go through `read_item` one at a time.
    """
    with naming(str(path)):
        try:
            stored = {}
            with path.open("rb") as file:
                for name, value in members(file, long_list):
                    if name == version_key and value != version:
                        raise InputError(
                            _(
                                "The file has format {found}; this version of Stoika reads "
                                "format {known}.",
                                found=str(value),
                                known=version,
                            )
                        )
                    stored[name] = list(map(read_item, value)) if name == long_list else value
            if missing := {version_key, long_list} - stored.keys():
                raise KeyError(max(missing))
            yield stored
        except InputError:
            raise
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise InputError(
                _(
                    "The file is damaged ({cause}). Restore it from a copy.",
                    cause=repr(error)[:200],
                )
            ) from error


def read_record(folder: Path, keep: Callable[[list[Variant]], Sequence[Variant]] = list) -> Record:
    """Each student's variants go to `keep`, which may put them on disk."""
    solved = set()

    def issued(student: dict[str, Any]) -> Issued:
        variants = [Variant.from_dict(variant) for variant in student.pop("variants")]
        solved.add(tuple(variant.problem for variant in variants))
        return Issued(int(student.pop("number")), RosterEntry(**student), keep(variants))

    with stored_in(folder / FILE_NAME, "format", FORMAT, "students", issued) as stored:
        return _record(stored, solved)
