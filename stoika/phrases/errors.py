"""The one exception for bad input, and the refusal of an unknown language."""

from stoika.phrases.languages import LANGUAGES, Language
from stoika.phrases.text import Text, _


class InputError(ValueError):
    """Input that cannot be used. Its text names the cause and, where there is one, the place."""

    def __init__(self, text: Text, language: Language = "en") -> None:
        super().__init__(text, language)
        self.text = text
        self.language = language

    def __str__(self) -> str:
        return self.text.plain(self.language)


def check_language(code: object) -> Language:
    for language in LANGUAGES:
        if code == language:
            return language
    raise InputError(_("Unknown language “{code}”. Use ru or en.", code=str(code)))
