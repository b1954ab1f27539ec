"""Marks the typed-in answers of a class, and lays the marks out as a table."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from stoika.classroom.files.answer_workbook import IDENTITY, UNSETTLED, identity
from stoika.classroom.files.spreadsheets import Cell
from stoika.classroom.files.typed_answers import TypedAnswers
from stoika.cli.progress import tracked
from stoika.generator.printing import Paper
from stoika.generator.printing.paper import column_key, problem_titles
from stoika.grader.copying import ClassKeys
from stoika.grader.marking import grade
from stoika.grader.result import Result, Verdict
from stoika.grader.totals import total
from stoika.phrases import Language, Text, _, joined, verbatim

_VERDICTS: dict[Verdict, Text] = {
    "carried": _("follows from an earlier mistake"),
    "partial": _("safe but wasteful"),
    "wrong": _("wrong"),
    "blank": _("not answered"),
    "unreadable": _("unreadable"),
}


@dataclass(frozen=True)
class Marked:
    paper: Paper
    results: list[Result | None]
    """By problem; None where nothing was handed in."""
    unsettled: set[str]
    """The keys of scanned answers that nobody has looked at yet."""


def mark_class(papers: Sequence[Paper], typed: TypedAnswers, language: Language) -> list[Marked]:
    classmates = [
        ClassKeys({f"{paper.name} ({paper.number})": paper.variants[index] for paper in papers})
        for index in range(len(papers[0].variants))
    ]

    def mark(paper: Paper, index: int) -> Result | None:
        variant, answers = paper.variants[index], typed.of_problem(paper, index + 1)
        return grade(variant, answers, language, classmates[index]) if answers else None

    def unsettled(paper: Paper) -> set[str]:
        cells = typed.by_paper.get(paper.number, {})
        return {key for key, text in cells.items() if text.startswith(UNSETTLED)}

    indices = range(len(classmates))
    return [
        Marked(paper, [mark(paper, index) for index in indices], unsettled(paper))
        for paper in tracked(_("Students marked"), papers, len(papers))
    ]


def _remarks(position: int, result: Result, unsettled: set[str]) -> list[Text]:
    steps = defaultdict(list)
    for name, step in result.steps.items():
        if step.verdict != "correct":
            key = column_key(position, name)
            steps[step.verdict, _("unsettled") if key in unsettled else step.feedback].append(key)
    return [
        verbatim("{keys}: {why}", keys=", ".join(keys), why=feedback or _VERDICTS[verdict])
        for (verdict, feedback), keys in steps.items()
    ]


def _row(marked: Marked, weights: Sequence[float] | None) -> list[Cell]:
    scores = [result.score if result else None for result in marked.results]
    handed_in = [(at, result) for at, result in enumerate(marked.results, 1) if result]
    resembled = dict.fromkeys(result.resembles for _at, result in handed_in if result.resembles)
    remarks = [one for at, result in handed_in for one in _remarks(at, result, marked.unsettled)]
    return [
        *identity(marked.paper),
        *(None if score is None else total([score]) for score in scores),
        total(scores, weights) if handed_in else None,
        "; ".join(resembled) or None,
        joined(remarks, " | "),
    ]


def grade_table(
    marks: Sequence[Marked], weights: Sequence[float] | None
) -> tuple[list[Text], list[list[Cell]]]:
    """The header and the rows. Marks are per cent, and empty where nothing was handed in."""
    header = [
        *IDENTITY.values(),
        *(verbatim("{title}, %", title=title) for title in problem_titles(marks[0].paper)),
        _("Total, %"),
        _("Matches the key of"),
        _("Remarks"),
    ]
    return header, [_row(marked, weights) for marked in marks]
