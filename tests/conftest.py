"""Fixtures for every test, and the rule that CI allows no skip."""

import os

import pytest

pytest_plugins = ["tests.support.databases"]


@pytest.fixture(scope="module")
def demo_server(tmp_path_factory):
    from tests.support.server import Server

    with Server(tmp_path_factory.mktemp("demo"), "--demo") as server:
        yield server


def _refuse_skip(report):
    if report.skipped and os.environ.get("STOIKA_TESTS_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"Skipped, and STOIKA_TESTS_NO_SKIPS allows no skip: {report.longrepr}"
        vars(report).pop("wasxfail", None)
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return _refuse_skip((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return _refuse_skip((yield))
