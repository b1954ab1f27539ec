"""Commands and options whose help is a phrase, put into the user's language when it is shown.

@command(_("What it does."))
@option("--out", about=_("Where to write."), metavar="DIR")
def name(out: str) -> None: ...
"""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from stoika.cli.failures import Misuse, reported
from stoika.cli.language import remember_language, user_language
from stoika.phrases import LANGUAGES, Text, _

Callback = TypeVar("Callback", bound=Callable[..., Any])


class Option(click.Option):
    def __init__(self, *args: Any, about: Text, **settings: Any) -> None:
        super().__init__(*args, **settings)
        self.about = about

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        record = super().get_help_record(ctx)
        return record and (record[0], self.about.plain(user_language()))


def _show_help(ctx: click.Context, _param: click.Parameter, wanted: bool) -> None:
    if wanted:
        click.echo(ctx.get_help())
        ctx.exit()


def _common_options() -> list[Option]:
    return [
        Option(
            ["--language"],
            about=_("The language of messages."),
            type=click.Choice(LANGUAGES),
            is_eager=True,
            expose_value=False,
            callback=remember_language,
        ),
        # Not eager, so that a --language after it still counts.
        Option(
            ["--help"],
            about=_("Show this help."),
            is_flag=True,
            expose_value=False,
            callback=_show_help,
        ),
    ]


class Command(click.Command):
    """The first sentence of `about` is the command's line in the list of commands."""

    allow_extra_args = True  # parse_args refuses them, in the user's language

    def __init__(self, *args: Any, about: Text, **settings: Any) -> None:
        super().__init__(*args, **settings)
        self.add_help_option = False
        self.about = about
        self.params += _common_options()

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with reported(ctx):
            extra = super().parse_args(ctx, args)
            if extra and not isinstance(self, click.Group) and not ctx.resilient_parsing:
                raise Misuse(_("Unexpected argument: {extra}.", extra=" ".join(extra)), ctx)
            return extra

    def get_short_help_str(self, limit: int = 45) -> str:
        return self.about.plain(user_language()).partition(". ")[0].rstrip(".")

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        language = user_language()
        usage = " ".join(self.collect_usage_pieces(ctx))
        prefix = _("Usage:").plain(language)
        formatter.write_usage(ctx.command_path, usage, f"{prefix} ")
        formatter.write_paragraph()
        with formatter.indentation():
            formatter.write_text(self.about.plain(language))
        flags = (param for param in self.params if isinstance(param, Option))
        options = [record for flag in flags if (record := flag.get_help_record(ctx))]
        sections = [
            (_("Options"), options),
            (_("Commands"), self.command_records(ctx)),
        ]
        for title, records in sections:
            if records:
                with formatter.section(title.plain(language)):
                    formatter.write_dl(records)

    def command_records(self, ctx: click.Context) -> list[tuple[str, str]]:
        return []


def command(about: Text) -> Callable[[Callable[..., Any]], Command]:
    return click.command(cls=Command, about=about)


def option(*names: str, about: Text, **settings: Any) -> Callable[[Callback], Callback]:
    return click.option(*names, cls=Option, about=about, **settings)
