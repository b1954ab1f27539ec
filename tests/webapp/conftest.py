from dataclasses import replace
from unittest.mock import patch

import pytest
from argon2 import PasswordHasher, profiles
from werkzeug.routing import Rule

from stoika.classroom.people import instructors
from stoika.webapp import create_app, prompt_marks
from tests.support.site import Course, Visitor


@pytest.fixture(autouse=True)
def quick_password_hashes(monkeypatch):
    monkeypatch.setattr(instructors, "_hasher", PasswordHasher.from_parameters(profiles.CHEAPEST))


@pytest.fixture(autouse=True)
def no_wait_for_a_worker(monkeypatch):
    monkeypatch.setattr(prompt_marks, "_PAUSES", (0,))


@pytest.fixture(scope="session")
def compiled_templates(tmp_path_factory):
    from jinja2 import FileSystemBytecodeCache

    return FileSystemBytecodeCache(tmp_path_factory.mktemp("templates"))


@pytest.fixture(scope="session")
def compiled_routes():
    """Werkzeug compiles each route's address anew for every app, a fifth of these tests' time."""
    compile_builder, builders = Rule._compile_builder, {}

    def once(rule, append_unknown=True):
        key = rule.rule, str(rule.defaults), append_unknown
        return builders.get(key) or builders.setdefault(key, compile_builder(rule, append_unknown))

    with patch.object(Rule, "_compile_builder", once):
        yield


@pytest.fixture
def make_app(settings, compiled_templates, compiled_routes):
    """Apps whose queue only notes the ids, in `app.queued`. tests/browser runs the real one."""
    made = []

    def make(**changes):
        app = create_app(replace(settings, **changes))
        app.testing, app.test_client_class = True, Visitor
        app.jinja_env.bytecode_cache = compiled_templates
        app.queued = {"mark": [], "run_job": []}
        for method, ids in app.queued.items():
            setattr(app.extensions["stoika"].queue, method, ids.append)
        app.extensions["stoika"].queue.send_mail = lambda: None
        made.append(app)
        return app

    yield make
    for app in made:
        app.extensions["stoika"].database.close()


@pytest.fixture
def app(make_app):
    return make_app()


@pytest.fixture
def stranger(app):
    return app.test_client()


@pytest.fixture
def course(app, session):
    return Course(app, session)
