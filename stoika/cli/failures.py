"""Turns bad input and failed file access into one line and an exit code."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager

import click

from stoika.cli.language import say
from stoika.phrases import InputError, Text, _, verbatim

BAD_INPUT, SYSTEM_FAILURE = 2, 1

_CAUSES = {
    errno.ENOENT: _("no such file or folder"),
    errno.EACCES: _("no permission, or another program has it open"),
    errno.EISDIR: _("this is a folder, not a file"),
    errno.ENOTDIR: _("a part of this path is not a folder"),
    errno.EEXIST: _("a file of this name is in the way"),
    errno.ENOSPC: _("the disk is full"),
}


def _system_failure(error: OSError) -> Text:
    cause = _CAUSES.get(error.errno or 0, error.strerror or str(error))
    path = error.filename2 or error.filename
    return verbatim("{path}: {cause}" if path else "{cause}", path=path, cause=cause)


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
        raise _fail(_system_failure(error), SYSTEM_FAILURE) from None
    except click.UsageError as error:
        advice = _(
            "{misuse} See “{command} --help”.",
            misuse=_misuse(error),
            command=(error.ctx or ctx).command_path,
        )
        raise _fail(advice, BAD_INPUT) from None
