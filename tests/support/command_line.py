from pathlib import Path

from click.testing import CliRunner

from stoika.cli import main

EXAMPLES = Path(__file__).parents[2] / "examples"


def stoika(*arguments, **environment):
    """Runs the command in this process, in English unless told otherwise."""
    environment = {"STOIKA_LANGUAGE": "en"} | environment
    return CliRunner().invoke(
        main, list(map(str, arguments)), env=environment, catch_exceptions=False
    )
