"""Everything that a user reads, in Russian and English: phrases, numbers and error messages."""

from stoika.phrases.errors import InputError, check_language
from stoika.phrases.languages import LANGUAGES, Language
from stoika.phrases.numbers import format_number, round_half_up
from stoika.phrases.text import Text, _, joined, notation, verbatim

__all__ = [
    "LANGUAGES",
    "InputError",
    "Language",
    "Text",
    "_",
    "check_language",
    "format_number",
    "joined",
    "notation",
    "round_half_up",
    "verbatim",
]
