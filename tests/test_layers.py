"""Imports run one way, and each layer stays ignorant of what it must not know."""

import ast
from pathlib import Path

import pytest

import stoika

SOURCE = Path(stoika.__file__).parent
LAYERS = ["cli", "webapp", "tasks", "classroom", "grader", "generator", "mechanics", "phrases"]
UNKNOWN_TO = {
    "tasks": {"flask"},
    "classroom": {"flask", "celery"},
    **{layer: {"flask", "celery", "sqlalchemy"} for layer in LAYERS[4:]},
}


def imports_of(layer):
    for path in (SOURCE / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield from ((path, f"{node.module}.{alias.name}") for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_downwards(layer):
    allowed = LAYERS[LAYERS.index(layer) :]
    for path, module in imports_of(layer):
        top, _, rest = module.partition(".")
        assert top not in UNKNOWN_TO.get(layer, ()), f"{path} imports {module}"
        assert top != "stoika" or rest.split(".")[0] in allowed, f"{path} imports {module}"


def test_no_shared_code_knows_a_problem_by_name():
    modules = [f"stoika.generator.problems.{name.replace('-', '_')}." for name in stoika.problems()]
    for layer in LAYERS:
        for path, module in imports_of(layer):
            assert not f"{module}.".startswith(tuple(modules)), f"{path} imports {module}"
