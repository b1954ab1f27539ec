"""docs/reference.md lists exactly the names, flags and routes that exist; the limits are true."""

import inspect
import re
from pathlib import Path

import pytest

import stoika
from stoika.classroom.coursework.assignments import MOST_ATTEMPTS
from stoika.classroom.coursework.scheduling import MOST_LATE_DAYS
from stoika.classroom.files.tables.limits import MAX_ROWS
from stoika.classroom.people.instructors import LONGEST_PASSWORD
from stoika.classroom.people.students import LARGEST_CLASS
from stoika.cli import main
from stoika.generator.assignment import MOST_PROBLEMS
from stoika.webapp import create_app

ROOT = Path(__file__).parents[1]
REFERENCE = (ROOT / "docs/reference.md").read_text(encoding="utf-8")


def test_python_names():
    section = REFERENCE.partition("## Python")[2].partition("\n\n- ")[0]
    first_cells = " ".join(re.findall(r"^\| (.*?) \|", section, re.MULTILINE))
    assert set(re.findall(r"`(\w+)[`(]", first_cells)) == set(stoika.__all__)


def test_the_functions_take_the_listed_arguments():
    listed = re.findall(r"^\| `(\w+)\((.*?)\)` \|", REFERENCE, re.MULTILINE)
    assert len(listed) == 7
    for name, arguments in listed:
        signature = inspect.signature(getattr(stoika, name))
        bare = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
        written = str(inspect.Signature(bare)).replace(" /,", "").replace("'", '"')
        assert written == f"({arguments})"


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


def headings_of(page):
    """As GitHub makes anchors of them."""
    titles = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def test_every_link_in_the_docs_leads_somewhere():
    broken = []
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]:
        for link in re.findall(r'(?:\]\(|src=")(?!http)([^)"]+)', page.read_text(encoding="utf-8")):
            path, _, heading = link.partition("#")
            target = page.parent / path if path else page
            if not target.exists() or (heading and heading not in headings_of(target)):
                broken.append((page.name, link))
    assert broken == []


@pytest.mark.parametrize(
    ("what", "limit"),
    [
        ("Students in a course", LARGEST_CLASS),
        ("Problems in an assignment", MOST_PROBLEMS),
        ("Attempts at a problem", MOST_ATTEMPTS),
        ("Late answers", MOST_LATE_DAYS),
        ("A password", LONGEST_PASSWORD),
        ("An uploaded table", MAX_ROWS),
    ],
)
def test_the_stated_limits_are_the_codes(what, limit):
    page = (ROOT / "docs/operations.md").read_text(encoding="utf-8")
    stated = re.search(rf"^\| {what} \|(.*)", page, re.MULTILINE)[1]
    assert str(limit) in re.findall(r"\d+", stated.replace(",", ""))
