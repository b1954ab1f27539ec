"""The lines of a class list that no heading explains: titles, footers and bare lists of names."""

import re
from dataclasses import dataclass

from stoika.classroom.files.tables import Row

EMAIL = re.compile(r"[^\s@<>(),;:]{1,64}@[^\s@<>(),;]+\.[^\s@<>(),;]+")
ORDINAL = re.compile(r"^(?:[0-9]{1,4} ?[.)](?![0-9])|[1-9][0-9]{0,2}(?= |$)|[-–—•*](?= )) ?")

_GROUP_CODE = r"(?:[^\W\d]{1,6}[- ]?[0-9]{1,4}|[0-9]{1,4}-?[^\W\d]{1,6})(?:[-./]?\w{1,4}){0,3}"
_GROUP_TITLE = re.compile(
    r"(?:\bгрупп[аыеу]\b|\bгр\.|^group\b|\bgroup:)[\s:№«\"“]*"
    r"((?:[^\W\d]{1,6} )??[\w./-]{0,20}[0-9][\w./()-]*|\w\b)|\bgroup ([\w./-]{0,20}[0-9][\w./-]*)",
    re.IGNORECASE,
)
_DEFAULT_SHEET = re.compile(r"(?:sheet|лист|table|page|list|стр|аркуш) ?[0-9]+", re.IGNORECASE)
_TITLE = re.compile(
    r"\b(?:список|ведомость|факультет|кафедра|университет|институт|академия|министерство|семестр"
    r"|курс|учебный год|дисциплина|class list|roster|list of|university|faculty|department)\b",
    re.IGNORECASE,
)
# English words stand alone or before a colon, since Dean and Date are names too.
_NOT_A_STUDENT = re.compile(
    r"(?:всего|итого|декан|зам|заместитель|зав|заведующ..|директор|секретарь|методист|подпись"
    r"|преподаватель|экзаменатор|староста|куратор|число|количество|примечание|средн..)\b"
    r"|(?:date|due date|points|points possible|totals?|total students|(?:\w+ )?average|signature"
    r"|dean|instructor|teacher|дата|баллы|срок сдачи|максимальный балл|общее среднее)"
    r"(?: ?:| of\b|$| [0-9(_])|.*___",
    re.IGNORECASE,
)
_MOST_WORDS = 8


def named_group(text: str) -> str | None:
    """The group that a title such as `Список студентов группы ПГС-21` names."""
    found = _GROUP_TITLE.search(text)
    return (found[1] or found[2]).rstrip(".") if found else None


def is_group_code(text: str) -> bool:
    return bool(re.fullmatch(_GROUP_CODE, text)) and not re.search("[0-9]{5}", text)


def sheet_group(name: str) -> str | None:
    """The group that a sheet is named after, if it is."""
    if _DEFAULT_SHEET.fullmatch(name):
        return None
    return named_group(name) or (name if is_group_code(name) else None)


def is_title(text: str) -> bool:
    return bool(_TITLE.search(text)) or text.endswith(":") or text.startswith("#")


def is_footer(cells: list[str]) -> bool:
    """A count, a signature, or the row of an export that holds dates or points."""
    return any(_NOT_A_STUDENT.match(cell) for cell in cells)


@dataclass(frozen=True)
class BareLine:
    name: str
    id: str | None
    email: str | None
    group: str | None
    numbered: bool
    clear: bool
    """False if there is more in the line than a name, an id, an address and a group."""


def _is_code(word: str) -> bool:
    """A short number is left in the name, as in `Student 12`."""
    return bool(re.search("[0-9]", word)) and not re.fullmatch("[1-9][0-9]{0,2}", word)


def split_line(row: Row) -> BareLine:
    """Tells the parts of a line apart by their looks."""
    line = row.text
    words = ORDINAL.sub("", line).split()
    emails = [found[0] for word in words if (found := EMAIL.search(word))]
    words = [word for word in words if "@" not in word]
    codes = sorted((word.strip("(),;") for word in words if _is_code(word)), key=len)
    groups = [code for code in codes if is_group_code(code)]
    ids = [code for code in codes if code not in groups]
    if len(ids) == 2 and not groups:
        groups.append(ids.pop(0))
    elif len(groups) == 2 and not ids:
        ids.append(groups.pop())
    name = [word for word in words if not _is_code(word)]
    lone_numbers = any(word.isdigit() and word in row.cells for word in name)
    return BareLine(
        " ".join(name).strip(" ,;-–—"),
        id=next(iter(ids), None),
        email=next(iter(emails), None),
        group=next(iter(groups), None),
        numbered=bool(ORDINAL.match(line)),
        clear=len(name) <= _MOST_WORDS and max(len(ids), len(groups)) <= 1 and not lone_numbers,
    )
