"""The demo's made-up class list."""

from stoika.classroom.files.roster import RosterEntry
from stoika.phrases import Language

_PEOPLE = (
    ("Adams, Olivia", "Алексеева Анна"),
    ("Brown, Noah", "Борисов Илья"),
    ("Chen, Mei", "Волкова Мария"),
    ("Diaz, Mateo", "Гарипов Тимур"),
    ("Evans, Grace", "Демидов Пётр"),
    ("Foster, Liam", "Ершов Никита"),
    ("Gupta, Anika", "Жукова Дарья"),
    ("Hughes, Ethan", "Зайцев Артём"),
    ("Ito, Hana", "Исаева Полина"),
    ("Jensen, Lucas", "Ким Денис"),
    ("Khan, Sara", "Лебедева Софья"),
    ("Lewis, Owen", "Морозов Егор"),
    ("Moreau, Chloe", "Назарова Алина"),
    ("Novak, Daniel", "Орлов Максим"),
    ("Okafor, Ada", "Павлова Вера"),
    ("Price, Henry", "Романов Глеб"),
)
_GROUP_SIZE = 8
_IDS = [f"demo-{number:02}" for number in range(1, len(_PEOPLE) + 1)]
SIGNING_IN = _IDS[:5]
"""The students whose codes are printed. Their open work is left to the visitor."""


def roster(language: Language) -> list[RosterEntry]:
    stream = "ПГС" if language == "ru" else "CE"
    return [
        RosterEntry(
            russian if language == "ru" else english,
            number,
            f"{number}@example.org",
            f"{stream}-{21 + place // _GROUP_SIZE}",
        )
        for place, (number, (english, russian)) in enumerate(zip(_IDS, _PEOPLE, strict=True))
    ]
