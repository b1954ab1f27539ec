"""`stoika problems`: the catalogue."""

from functools import partial
from itertools import islice

import click

from stoika.cli.bilingual import command
from stoika.cli.language import say, user_language
from stoika.phrases import Language, _

_VARIANTS_IN_A_SURVEY = 80
"""About so many are drawn to learn the names of one problem's steps."""


def _entry(language: Language, problem_id: str) -> str:
    from stoika.generator.engine.options import describe_options
    from stoika.generator.registry import get_problem

    problem, page = get_problem(problem_id), click.HelpFormatter(max_width=100)
    page.write_text(f"{problem.id} — {problem.title.plain(language)}")
    options = [
        (name, f"{title.plain(language)}: {allowed.plain(language)}".rstrip(": "))
        for name, title, allowed in describe_options(problem)
    ]
    with page.indentation():
        page.write_text(problem.summary.plain(language))
        page.write_dl(options)
    return page.getvalue()


@command(_("List the problems and their options."))
def problems() -> None:
    from stoika.generator.registry import plug_in_faults, topics
    from stoika.runtime.process_pool import spread_for

    language, listed = user_language(), topics()
    ids = [problem_id for topic in listed for problem_id in topic.problems]
    with spread_for(len(ids) * _VARIANTS_IN_A_SURVEY) as spread:
        entries = iter(spread(partial(_entry, language), ids))
        for place, topic in enumerate(listed):
            heading = topic.title.plain(language)
            click.echo("\n" * bool(place) + f"{heading}\n{'=' * len(heading)}")
            for entry in islice(entries, len(topic.problems)):
                click.echo(f"\n{entry}", nl=False)
    for fault in plug_in_faults():
        say(fault, err=True)
