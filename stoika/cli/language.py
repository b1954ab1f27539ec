"""The language that the command line speaks: --language, else STOIKA_LANGUAGE, else the locale."""

import locale
import logging
import os

import click

from stoika.cli.running.logs import json_line, logs_json
from stoika.phrases import Language, Text

_CHOSEN = "stoika.language"
_VARIABLES = ("STOIKA_LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")


def remember_language(ctx: click.Context, _param: click.Parameter, code: str | None) -> None:
    if code:
        ctx.meta[_CHOSEN] = code


def chosen_language() -> Language | None:
    """The language given by --language, if any."""
    ctx = click.get_current_context(silent=True)
    return ctx.meta.get(_CHOSEN) if ctx else None


def user_language() -> Language:
    # Windows sets none of the variables, and names its locale like "Russian_Russia".
    names = (*map(os.environ.get, _VARIABLES), locale.setlocale(locale.LC_CTYPE))
    name = next(filter(None, names), "")
    return chosen_language() or ("ru" if name.lower().startswith("ru") else "en")


def say(text: Text, *, err: bool = False) -> None:
    line = text.plain(user_language())
    if not logs_json():
        click.echo(line, err=err)
    elif line:
        click.echo(json_line(line.strip(), logging.ERROR if err else logging.INFO), err=err)
