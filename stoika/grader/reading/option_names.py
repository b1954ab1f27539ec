"""One of a few fixed answers, by its id or by its label in either language."""

from collections.abc import Mapping

from stoika.grader.reading.characters import skeleton, tidy
from stoika.phrases import LANGUAGES, InputError, Text, _, joined

_EVERYDAY_WORDS = {"yes": ("y", "true", "да", "д"), "no": ("n", "false", "нет", "н")}


def _folded(text: str) -> str:
    return skeleton(tidy(text).rstrip(".!)"))


def _names(option: str, label: Text) -> set[str]:
    labels = (label.plain(language) for language in LANGUAGES)
    return {_folded(name) for name in (option, *labels, *_EVERYDAY_WORDS.get(option, ()))}


def _short_names(label: Text) -> set[str]:
    """A label such as "slender (Euler)" without its remark."""
    return {_folded(label.plain(language).partition(" (")[0]) for language in LANGUAGES}


def read_option(text: str, options: Mapping[str, Text]) -> str:
    if text in options:
        return text
    typed = _folded(text)
    named = [option for option, label in options.items() if typed in _names(option, label)]
    named = named or [option for option, label in options.items() if typed in _short_names(label)]
    if len(named) == 1:
        return named[0]
    raise InputError(
        _(
            "Choose one of these: {options}.",
            options=joined(options.values(), "; "),
        )
    )
