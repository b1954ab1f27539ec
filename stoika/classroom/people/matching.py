"""Recognising the people of a class list among a course's students."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence

from stoika.classroom.fields import folded
from stoika.classroom.files.roster_columns import ACCOUNT_KEYS
from stoika.classroom.models import Student

Keys = Callable[[Student], Sequence[Hashable]]
Evidence = tuple[Keys, Callable[[Student, Student], bool]]


def match(listed: Sequence[Student], enrolled: Sequence[Student]) -> dict[int, Student]:
    """The enrolled student for each position of the list that has one; nobody is matched twice.

    The surest evidence goes first. Namesakes with nothing to tell them apart pair off in order.
    """
    return _match(listed, enrolled, _EVIDENCE)


def match_by_ids(listed: Sequence[Student], enrolled: Sequence[Student]) -> dict[int, Student]:
    """For matches that no instructor looks over: never by name, nor by an email that is shared."""
    holders = Counter(folded(student.email) for student in enrolled if student.email)

    def own_email(student: Student) -> list[str]:
        return [folded(student.email)] if holders[folded(student.email)] == 1 else []

    evidence = [_SAME_ID, (_accounts, _ids_differ), (own_email, _accounts_differ)]
    return _match(listed, enrolled, evidence)


def _match(
    listed: Sequence[Student], enrolled: Sequence[Student], evidence: Sequence[Evidence]
) -> dict[int, Student]:
    matches: dict[int, Student] = {}
    for keys, differ in evidence:
        taken = set(matches.values())
        candidates = defaultdict(list)
        for student in enrolled:
            for key in keys(student):
                candidates[key].append(student)
        for position, person in enumerate(listed):
            if position in matches:
                continue
            alike = (student for key in keys(person) for student in candidates[key])
            found = next((s for s in alike if s not in taken and not differ(person, s)), None)
            if found:
                matches[position] = found
                taken.add(found)
    return matches


def _conflict(first: str | None, second: str | None) -> bool:
    return bool(first and second and folded(first) != folded(second))


def _accounts(student: Student) -> list[tuple[str, str]]:
    return [(key, value) for key, value in student.lms_ids.items() if key in ACCOUNT_KEYS and value]


def _ids_differ(a: Student, b: Student) -> bool:
    return _conflict(a.institution_id, b.institution_id)


def _accounts_differ(a: Student, b: Student) -> bool:
    in_lms = any(_conflict(value, b.lms_ids.get(name)) for name, value in _accounts(a))
    return in_lms or _ids_differ(a, b) or _conflict(a.email, b.email)


def _groups_or_accounts_differ(a: Student, b: Student) -> bool:
    return _conflict(a.group, b.group) or _accounts_differ(a, b)


def _name(student: Student) -> tuple[str, ...]:
    # One list puts the surname first and another puts it last.
    return tuple(sorted(folded(student.name).replace(",", " ").split()))


_SAME_ID: Evidence = (lambda s: [s.institution_id] if s.institution_id else [], _ids_differ)
_EVIDENCE: list[Evidence] = [
    _SAME_ID,
    (lambda s: [(folded(s.email), folded(s.name), folded(s.group))], _accounts_differ),
    (lambda s: [(folded(s.email), _name(s))] if s.email else [], _ids_differ),
    (_accounts, _ids_differ),
    (lambda s: [folded(s.email)] if s.email else [], _ids_differ),
    (lambda s: [(folded(s.name), folded(s.group))], _accounts_differ),
    (lambda s: [folded(s.name)], _groups_or_accounts_differ),
]
