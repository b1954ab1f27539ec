import pytest

from tests.support.compose import Deployment


@pytest.fixture
def deployment(tmp_path):
    (tmp_path / "deployment").mkdir()
    with Deployment(tmp_path / "deployment", STOIKA_SITE_PROCESSES="1") as deployment:
        yield deployment
