"""Turns bad input and failed file access into one line and an exit code."""

from collections.abc import Iterator
from contextlib import contextmanager

import click

from stoika.classroom.files.places import file_failure
from stoika.cli.language import say
from stoika.phrases import InputError, Text, _, verbatim

BAD_INPUT, SYSTEM_FAILURE = 2, 1


class Misuse(click.UsageError):
    """A usage error whose cause is a phrase, where click's own would be in English."""

    def __init__(self, cause: Text, ctx: click.Context) -> None:
        super().__init__(cause.plain("en"), ctx)
        self.cause = cause


def _expected(param: click.Parameter, name: str) -> Text | None:
    kind = param.type
    if isinstance(kind, click.Choice):
        return _("{name} takes one of: {choices}.", name=name, choices=", ".join(kind.choices))
    if isinstance(kind, click.IntRange):
        return _(
            "{name} takes a whole number from {least} to {most}.",
            name=name,
            least=str(kind.min),
            most=str(kind.max),
        )
    if kind is click.INT:
        return _("{name} takes a whole number.", name=name)
    return None


def _misuse(error: click.UsageError) -> Text:
    if isinstance(error, Misuse):
        return error.cause
    if isinstance(error, click.NoSuchOption):
        return _("There is no option {name}.", name=error.option_name)
    if isinstance(error, click.BadOptionUsage):
        return _("{name} lacks its value, or takes none.", name=error.option_name)
    if isinstance(error, click.BadParameter) and error.param:
        name = error.param.get_error_hint(error.ctx).replace("'", "")
        if isinstance(error, click.MissingParameter):
            return _("{name} is missing.", name=name)
        if expected := _expected(error.param, name):
            return expected
    return verbatim("{message}", message=error.format_message())


def _fail(cause: Text, code: int) -> click.exceptions.Exit:
    say(_("Error: {cause}", cause=cause), err=True)
    return click.exceptions.Exit(code)


@contextmanager
def reported(ctx: click.Context) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise _fail(error.text, BAD_INPUT) from None
    except (BrokenPipeError, click.exceptions.NoArgsIsHelpError):
        raise
    except OSError as error:
        raise _fail(file_failure(error), SYSTEM_FAILURE) from None
    except click.UsageError as error:
        advice = _(
            "{misuse} See “{command} --help”.",
            misuse=_misuse(error),
            command=(error.ctx or ctx).command_path,
        )
        raise _fail(advice, BAD_INPUT) from None
