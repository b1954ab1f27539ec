"""docs/reference.md lists exactly the names, flags and routes that exist."""

import re
from pathlib import Path

import stoika
from stoika.cli import main
from stoika.webapp import create_app

REFERENCE = (Path(__file__).parents[1] / "docs/reference.md").read_text(encoding="utf-8")


def test_python_names():
    section = REFERENCE.partition("## Python")[2].partition("\n\n- ")[0]
    first_cells = " ".join(re.findall(r"^\| (.*?) \|", section, re.MULTILINE))
    assert set(re.findall(r"`(\w+)[`(]", first_cells)) == set(stoika.__all__)


def test_commands_and_flags():
    usages = re.findall(r"^\| `stoika ([\w-]+)(.*?)`", REFERENCE, re.MULTILINE)
    listed = {
        name: set(re.findall(r"--[\w-]+", rest)) | {"--language", "--help"} for name, rest in usages
    }
    assert listed == {
        name: {
            flag
            for param in main.get_command(None, name).params
            for flag in param.opts
            if flag[0] == "-"
        }
        for name in main.list_commands(None)
    }


def test_routes(settings):
    app = create_app(settings)
    app.extensions["stoika"].database.close()

    def as_listed(rule):
        choices = re.sub(r"<any\((.*?)\):\w+>", lambda m: "{" + m[1].replace(", ", ",") + "}", rule)
        return re.sub(r"<\w+:", "<", choices)

    rows = re.findall(r"\| ((?:GET|POST)[A-Z, ]*) \| `(.*?)`", REFERENCE)
    assert {(method, path) for methods, path in rows for method in methods.split(", ")} == {
        (method, as_listed(rule.rule))
        for rule in app.url_map.iter_rules()
        for method in rule.methods & {"GET", "POST"}
    }
