"""The languages on offer."""

from stoika.phrases.errors import InputError
from stoika.phrases.numbers import Language
from stoika.phrases.text import LANGUAGES, _

__all__ = ["LANGUAGES", "Language", "check_language"]


def check_language(code: object) -> Language:
    for language in LANGUAGES:
        if code == language:
            return language
    raise InputError(_("Unknown language “{code}”. Use ru or en.", code=str(code)))
