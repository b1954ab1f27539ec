"""`--data`, for the commands that work on a service's data."""

import os
from pathlib import Path

import click

from stoika.cli.bilingual import option
from stoika.phrases import _

data_option = option(
    "--data",
    type=click.Path(path_type=Path),
    metavar="DIR",
    about=_("The data folder. By default STOIKA_DATA, or ./stoika-data."),
)


def environment_with(data: Path | None) -> dict[str, str]:
    return os.environ | ({"STOIKA_DATA": str(data)} if data else {})
