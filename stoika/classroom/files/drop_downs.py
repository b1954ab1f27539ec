"""Drop-down lists for the choices in the answer workbook."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from xlsxwriter.worksheet import Worksheet

from stoika.generator.engine.variant import Step
from stoika.grader.reading import MAX_LENGTH
from stoika.phrases import Language

_LONGEST_LIST = 255


def _fits(items: Sequence[str]) -> bool:
    """Excel keeps a list as one short string with commas, and runs what starts like a formula."""
    return len(",".join(items)) <= _LONGEST_LIST and not any(
        len(item) > MAX_LENGTH or item.startswith(("=", "+", "-", "@")) or {",", '"'} & set(item)
        for item in items
    )


def _items(step: Step, language: Language) -> list[str]:
    """The labels; or the ids, where the sheet letters its options or Excel cannot list them."""
    if not step.options:
        return []
    ids, labels = list(step.options), [label.plain(language) for label in step.options.values()]
    if _fits(labels) and not labels[0].startswith(f"{ids[0]})"):
        return labels
    return ids if _fits(ids) else []


def listed_as(step: Step, option: str, language: Language) -> str:
    """An option as its cell's list has it."""
    return dict(zip(step.options, _items(step, language), strict=False)).get(option, option)


def lists_of(asked: Mapping[str, Step], language: Language) -> dict[str, list[str]]:
    """One student's, by the column's key."""
    return {key: items for key, step in asked.items() if (items := _items(step, language))}


def add_drop_downs(
    sheet: Worksheet, first_row: int, keys: Sequence[str], rows: Sequence[Mapping[str, list[str]]]
) -> None:
    """`keys` name the columns, and each of `rows` comes from `lists_of`."""
    for column, key in enumerate(keys):
        row = first_row
        for items, alike in groupby(lists.get(key) for lists in rows):
            count = len(list(alike))
            if items:
                # It only offers: a dash, or the student's own words, may still be typed.
                rule = {"validate": "list", "source": items, "show_error": False}
                sheet.data_validation(row, column, row + count - 1, column, rule)
            row += count
