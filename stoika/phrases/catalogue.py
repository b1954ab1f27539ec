"""The Russian translations: gettext files under ru/, one per area and one per problem."""

from functools import cache
from pathlib import Path

FOLDER = Path(__file__).parent / "ru"


@cache
def russian() -> dict[tuple[str | None, str], str]:
    """Translations by (context, English text). The files are read as they are, uncompiled."""
    from babel.messages.pofile import read_po

    translations = {}
    for path in sorted(FOLDER.rglob("*.po")):
        with path.open("rb") as file:
            for message in read_po(file):
                if message.id and message.string:
                    translations[message.context, str(message.id)] = str(message.string)
    return translations
