"""The compose file's own commands, from an empty database to the first instructor."""

import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

from stoika.classroom.database import Database
from stoika.classroom.site.secret_key import differs_from_last
from stoika.cli.running.claims import claim_folder
from tests.support.backing_servers import needs_redis
from tests.support.compose import PUBLIC_URL
from tests.support.proxied import Proxied
from tests.support.server import eventually
from tests.support.site import EMAIL, PASSWORD


def test_from_nothing_to_the_first_instructor_behind_a_proxy(deployment):
    early = deployment.run("site")
    assert early.returncode == 2 and "stoika migrate" in early.stderr
    with ThreadPoolExecutor() as pool:
        assert [run.returncode for run in pool.map(deployment.run, ["migrate"] * 2)] == [0, 0]

    # As if another replica ran on the same volume, and had been given another key.
    database = Database(deployment.settings["STOIKA_DATABASE_URL"])
    with closing(database), database.session() as session:
        differs_from_last(session, "another key")
    (deployment.folder / "volume").mkdir()
    with claim_folder(deployment.folder / "volume"):
        site, scheduler = deployment.up("site", "scheduler")
    assert "the same STOIKA_SECRET_KEY" in site.log

    visitor = Proxied(deployment.port)
    expected = {"database": True, "queue": True, "worker": False, "scheduler": True}
    eventually(lambda: json.loads(visitor.get("/healthz").text) == expected, "the scheduler")
    checked = {name: deployment.healthy(name) for name in ("site", "scheduler", "worker")}
    assert checked == {"site": True, "scheduler": True, "worker": False}

    link = deployment.run("site", "stoika", "setup-link").stdout.split()[-1]
    assert link.startswith(f"{PUBLIC_URL}/setup/")
    path = link.removeprefix(PUBLIC_URL)
    reply = visitor.sign_in(path, name="Instructor", email=EMAIL, password=PASSWORD)
    assert "Secure" in reply.headers["Set-Cookie"] and reply.headers["Strict-Transport-Security"]
    assert visitor.get(reply.headers["Location"]).status == 200
    assert visitor.get("/courses").headers["Location"] == f"{PUBLIC_URL}/courses/"
    assert "already" in deployment.run("site", "stoika", "setup-link").stderr

    # Everyone arrives from the proxy's address, and only the forwarded one tells them apart.
    mistyping, neighbour = (Proxied(deployment.port, f"192.0.2.{n}") for n in (7, 8))
    assert [mistyping.send("/", {"code": "wrong"}).status for _ in range(21)][-2:] == [422, 429]
    assert neighbour.send("/", {"code": "wrong"}).status == 422

    assert (site.stop(), scheduler.stop()) == (0, 0)
    assert not deployment.healthy("site") and not deployment.healthy("scheduler")
    assert path not in deployment.logs() and "Traceback" not in deployment.logs()


@needs_redis
def test_the_health_checks_of_redis_and_postgresql(deployment):
    assert deployment.healthy("redis") and deployment.healthy("postgres")
    deployment.redis.kill()
    deployment.postgres.stop()
    assert not deployment.healthy("redis") and not deployment.healthy("postgres")
