"""What templates can use. A Text is set in the reader's language wherever it is printed."""

import re
from collections.abc import Callable
from datetime import datetime
from functools import cache, lru_cache
from typing import Any, Literal
from zoneinfo import ZoneInfo

from babel.dates import format_date
from flask import Flask, flash, get_flashed_messages
from jinja2 import StrictUndefined, pass_context
from markupsafe import Markup

from stoika.classroom.clock import LocalTime
from stoika.classroom.coursework import rule_wording
from stoika.classroom.coursework.rules import terms_of
from stoika.classroom.fields import LONGEST_MESSAGE
from stoika.classroom.models import Course
from stoika.generator.documents import readable_sheet, readable_solution
from stoika.generator.engine.traditions import TRADITIONS
from stoika.generator.printing.unprintable import unprintable
from stoika.generator.registry import get_problem, plug_in_faults, title_of, topics
from stoika.grader.totals import total
from stoika.mechanics.units import unit
from stoika.phrases import Language, Text, _, format_number, notation, verbatim
from stoika.typesetting import html
from stoika.webapp.addressing import why_unreachable
from stoika.webapp.drawing_boards import drawn_boards
from stoika.webapp.visitors import language

LANGUAGE_NAMES = {"ru": "Русский", "en": "English"}
_DASH_IN_A_NAME = re.compile(r"\b(\w{1,2}–)(?=\w{1,2}\b)")


def install(app: Flask) -> None:
    environment = app.jinja_env
    # Jinja's own chain of two tables is walked again at each import of a template.
    environment.make_globals = lambda d: {**environment.globals, **(d or {})}  # type: ignore[method-assign]
    environment.finalize = _finalize
    environment.undefined = StrictUndefined
    environment.trim_blocks = environment.lstrip_blocks = True
    environment.globals.update(
        _=_,
        LANGUAGE_NAMES=LANGUAGE_NAMES,
        LONGEST_MESSAGE=LONGEST_MESSAGE,
        TRADITIONS=TRADITIONS,
        notices=_notices,
        remembered=_remembered,
        terms_of=terms_of,
        rule_wording=rule_wording,
        get_problem=get_problem,
        topics=topics,
        title_of=title_of,
        plug_in_faults=plug_in_faults,
        drawn_boards=drawn_boards,
        sheet_of=readable_sheet,
        solution_of=readable_solution,
        unprintable=unprintable,
        why_unreachable=why_unreachable,
    )
    environment.filters.update(
        plain=plain,
        notation=notation,
        unit=lambda spelling: verbatim("{unit}", unit=unit(spelling)),
        number=lambda value: format_number(value, language()),
        percent=_percent,
        score=lambda score: _percent(None if score is None else total([score])),
        local_time=_local_time,
        day=lambda day: format_date(day, "d MMM y", language()),
        statement_html=_typeset(html.sheet_statement_html),
        reference_html=_typeset(html.sheet_reference_html),
        solution_html=_typeset(html.solution_html),
    )


def plain(text: Text) -> str:
    return text.plain(language())


def notify(text: Text, tone: Literal["good", "bad"] = "good") -> None:
    """Show a line at the top of the next page."""
    flash(text.markup(language()), tone)


def _notices() -> list[tuple[str, Text]]:
    return [
        (tone, verbatim(markup))
        for tone in ("good", "bad")
        for markup in map(str, get_flashed_messages(category_filter=[tone]))
    ]


def _remembered(macro: Callable[[str], Markup]) -> Callable[[str], Markup]:
    """For a macro of one word from a short list, which a page calls many times."""
    in_language = cache(lambda word, _language: macro(word))
    return lambda word: in_language(word, language())


@pass_context
def _finalize(_context: object, value: object) -> object:
    if not isinstance(value, Text):
        return value
    read_in = language()
    return _phrase(value.markup(read_in), read_in)


@lru_cache(maxsize=4096)
def _phrase(markup: str, read_in: Language) -> Markup:
    return _markup(html.text_html(verbatim(markup), read_in))


def _typeset(to_html: Callable[[Any, Language], str]) -> Callable[[Any], Markup]:
    return lambda document: _markup(to_html(document, language()))


def _markup(typeset: str) -> Markup:
    """A browser would break a bar's name, such as 9–11, after its dash."""
    return Markup(_DASH_IN_A_NAME.sub("\\1\N{WORD JOINER}", typeset))


def _percent(value: float | None) -> str:
    if value is None:
        return "—"
    sign = "\N{NO-BREAK SPACE}%" if language() == "ru" else "%"
    return format_number(value, language()) + sign


def _local_time(moment: datetime, course: Course) -> str:
    return LocalTime(moment, ZoneInfo(course.time_zone)).markup(language())
