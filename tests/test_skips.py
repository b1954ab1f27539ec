import subprocess
import sys
from pathlib import Path

from tests.support.server import environment


def test_ci_turns_every_kind_of_skip_into_a_failure(tmp_path):
    (tmp_path / "test_one.py").write_text("import pytest\ndef test_it(): pytest.skip('no')")
    (tmp_path / "test_all.py").write_text("import pytest\npytest.importorskip('absent')")
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "-p", "tests.conftest", "--continue-on-collection-errors"],
        cwd=tmp_path,
        env=environment(
            STOIKA_TESTS_NO_SKIPS="1",
            PYTEST_DISABLE_PLUGIN_AUTOLOAD="1",
            PYTHONPATH=str(Path(__file__).parent.parent),
        ),
        capture_output=True,
        text=True,
    )
    assert "1 failed, 1 error" in run.stdout
