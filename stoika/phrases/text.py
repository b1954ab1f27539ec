"""A phrase that is put into a language only when someone reads it."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache

from stoika.phrases.catalogue import russian
from stoika.phrases.languages import LANGUAGES, Language
from stoika.phrases.markup import Span, escape, parse
from stoika.phrases.numbers import format_number

_PLACEHOLDER = re.compile(r"\{([^{}]*)\}")


@lru_cache(maxsize=4096)
def _pieces(template: str) -> tuple[str, tuple[tuple[str, str], ...]]:
    """The opening words, then each name in braces with the words after it."""
    head, *rest = _PLACEHOLDER.split(template)
    return head, tuple(zip(rest[::2], rest[1::2], strict=True))


def _fill(value: object, language: Language) -> str:
    """Whatever has a `markup` method words itself: a phrase, a quantity, a unit, a section."""
    if isinstance(value, float):
        return format_number(value, language)
    if hasattr(value, "markup"):
        return str(value.markup(language))
    return escape(str(value))


class Text:
    """A template with `{placeholders}` and `$notation$`. Values that fill it stay plain text."""

    __slots__ = ("_context", "_english", "_rendered", "_russian", "_values")

    def __init__(
        self,
        english: str,
        russian: str | None = None,
        values: Mapping[str, object] | None = None,
        context: str | None = None,
    ) -> None:
        self._english = english
        self._russian = russian
        self._values = values
        self._context = context
        self._rendered: dict[Language, str] = {}

    def markup(self, language: Language) -> str:
        if (markup := self._rendered.get(language)) is None:
            markup = self._rendered[language] = self._render(language)
        return markup

    def _template(self, language: Language) -> str:
        if language == "en":
            return self._english
        return self._russian or russian().get((self._context, self._english), self._english)

    def _render(self, language: Language) -> str:
        template = self._template(language)
        if not (values := self._values):
            return template
        text, pieces = _pieces(template)
        for name, words in pieces:
            # Braces around any other name belong to notation.
            text += _fill(values[name], language) if name in values else f"{{{name}}}"
            text += words
        return text

    def reworded(
        self, words: Callable[[str, Language], str], value: Callable[[object], object]
    ) -> "Text":
        """With its own markup passed through `words`, and what words itself through `value`."""
        return _Reworded(self, words, value)

    def spans(self, language: Language) -> tuple[Span, ...]:
        return parse(self._rendered.get(language) or self.markup(language), language)

    def plain(self, language: Language) -> str:
        """The phrase without styles, for terminals, spreadsheets and attributes."""
        return "".join(
            f"^{span.text}" if span.level == "super" else span.text for span in self.spans(language)
        )

    def to_dict(self) -> dict[str, str]:
        return {language: self.markup(language) for language in LANGUAGES}

    @classmethod
    def from_dict(cls, stored: Mapping[str, str]) -> "Text":
        return cls(stored["en"], stored["ru"])

    def __reduce__(self) -> tuple[object, ...]:
        """Pickled as it is stored, since another process may not know its values' classes."""
        return Text.from_dict, (self.to_dict(),)

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, Text)
            and self.markup("ru") == other.markup("ru")
            and self.markup("en") == other.markup("en")
        )

    def __hash__(self) -> int:
        return hash(self.markup("en"))

    def __repr__(self) -> str:
        return f"Text({self.markup('en')!r})"


class _Phrase(Text):
    """Stoika's own words. The source has straight apostrophes, and a reader gets curly ones."""

    __slots__ = ()

    def _template(self, language: Language) -> str:
        return super()._template(language).replace("'", "’")


class _Reworded(Text):
    __slots__ = ("_source", "_value", "_words")

    def __init__(
        self, source: Text, words: Callable[[str, Language], str], value: Callable[[object], object]
    ) -> None:
        super().__init__("")
        self._source, self._words, self._value = source, words, value

    def reworded(
        self, words: Callable[[str, Language], str], value: Callable[[object], object]
    ) -> Text:
        """Only once: a second renaming would take the new axis y for the old one."""
        return self

    def _render(self, language: Language) -> str:
        template, values = self._source._template(language), self._source._values or {}
        done, (own, pieces) = "", _pieces(template)
        for name, words in pieces:
            if hasattr(values.get(name), "markup"):
                done += self._words(own, language) + _fill(self._value(values[name]), language)
                own = ""
            else:
                own += _fill(values[name], language) if name in values else f"{{{name}}}"
            own += words
        return done + self._words(own, language)


@lru_cache(maxsize=4096)
def _fixed(english: str, context: str | None) -> Text:
    """One object for every use, so that it is put into a language once."""
    return _Phrase(english, context=context)


def _(english: str, /, *, context: str | None = None, **values: object) -> Text:
    """A phrase of the catalogue. `context` tells apart two meanings of one English text."""
    return _Phrase(english, None, values, context) if values else _fixed(english, context)


def verbatim(template: str, /, **values: object) -> Text:
    """A template with no words to translate, such as `{name}: {value}`.

    Users' text goes in as a value, never as the template.
    """
    return Text(template, template, values)


@lru_cache(maxsize=1024)
def notation(source: str) -> Text:
    """Symbols alone, such as `σ_cr`."""
    return verbatim(f"${source}$" if source else "")


@lru_cache(maxsize=256)
def _listing(count: int, separator: str) -> tuple[list[str], str]:
    """The placeholders for so many items, and their template."""
    names = [f"item{index}" for index in range(count)]
    return names, separator.join(f"{{{name}}}" for name in names)


def joined(items: Iterable[object], separator: str = ", ") -> Text:
    items = tuple(items)
    names, template = _listing(len(items), separator)
    return Text(template, template, dict(zip(names, items, strict=False)))
