"""Turns bad input and failed file access into one line and an exit code."""

from collections.abc import Iterator
from contextlib import contextmanager

import click

from stoika.classroom.files.places import file_failure
from stoika.cli.language import say
from stoika.phrases import InputError, Text, _, verbatim

BAD_INPUT, SYSTEM_FAILURE = 2, 1


def _misuse(error: click.UsageError) -> Text:
    if isinstance(error, click.NoSuchOption):
        return _("There is no option {name}.", name=error.option_name)
    if isinstance(error, click.MissingParameter) and error.param:
        name = error.param.get_error_hint(error.ctx)
        return _("{name} is missing.", name=name)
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
