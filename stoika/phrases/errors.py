"""The one exception for bad input."""

from stoika.phrases.numbers import Language
from stoika.phrases.text import Text


class InputError(ValueError):
    """Input that cannot be used. Its text names the cause and, where there is one, the place."""

    def __init__(self, text: Text, language: Language = "en") -> None:
        super().__init__(text, language)
        self.text = text
        self.language = language

    def __str__(self) -> str:
        return self.text.plain(self.language)
