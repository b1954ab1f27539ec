from datetime import timedelta

import pytest
from sqlalchemy import update

from stoika.classroom.background import jobs
from stoika.classroom.background.heartbeats import beat
from stoika.classroom.marking.marks import mark_submission
from stoika.classroom.models import Submission, now
from stoika.classroom.site import tallies
from stoika.webapp import metrics
from tests.deployment.metrics import BEARER, TOKEN, samples
from tests.support.classes import make_class, submit_key
from tests.support.databases import contents, on_both_databases
from tests.support.jobs import finish


@pytest.fixture
def site(make_app, monkeypatch):
    """Makes a client of a new site, which stores its counts only when it is scraped."""
    monkeypatch.setattr(metrics._Timer, "_store_soon", lambda _self: None)
    monkeypatch.setattr(tallies, "WORK", tallies.Tally())
    return lambda **changes: make_app(metrics_token=TOKEN, **changes).test_client()


def scrape(client):
    return samples(client.get("/metrics", headers=BEARER))


def test_without_a_token_there_is_no_page_and_no_counting(stranger, database):
    assert stranger.get("/metrics", headers={"Authorization": "Bearer "}).status_code == 404
    assert contents(database)["metric_counts"] == []


def test_only_the_token_opens_it(site):
    client = site()
    wrong = ["", "Bearer", f"Bearer {TOKEN}x", f"Bearer {TOKEN[:-1]}", f"Basic {TOKEN}", "Bearer é"]
    replies = [client.get("/metrics", headers={"Authorization": given}) for given in wrong]
    assert {(reply.status_code, reply.text) for reply in replies} == {(401, "")}
    right = client.get("/metrics", headers={"Authorization": f"bearer {TOKEN}"})
    assert (right.status_code, right.mimetype) == (200, "text/plain")


def test_any_site_reports_the_requests_of_all_under_few_labels(site):
    first, second = site(), site()
    for client in (first, second):
        client.get("/sign-in")
        client.get("/a/7/1")
        client.get("/a/8/2")
        client.get("/made/up")
        client.open("/sign-in", method="MADEUP")
    scrape(first)
    found = scrape(second)
    counts = {key[1:]: n for key, n in found.items() if key[0] == "stoika_request_seconds_count"}
    assert counts == {
        ("sign_in.with_password", "GET"): 2,
        ("homework.problem", "GET"): 4,
        ("none", "other"): 4,
    }
    statuses = {key[1]: n for key, n in found.items() if key[0] == "stoika_responses_total"}
    assert statuses == {"200": 2, "303": 4, "404": 2, "405": 2, "500": 0}


@on_both_databases
def test_the_queue_the_marks_and_the_jobs(site, session):
    group, client = make_class(session, size=3), site()
    sent = [submit_key(session, group.variant(session, index)) for index in range(3)]
    session.execute(update(Submission).values(received_at=now() - timedelta(seconds=20)))
    session.commit()
    for submission in (sent[0], sent[0]):
        mark_submission(session, submission.id)
    broken, _waiting = (
        jobs.request_print(session, group.assignment, kind, "http://a")
        for kind in ("key", "sheets")
    )
    broken.starts = jobs.MOST_STARTS
    session.commit()
    assert finish(session, broken.id).state == "failed"
    beat(session, "first", "marking")
    tallies.WORK.store(session)

    found = scrape(client)
    expected = {
        ("stoika_queue_depth", "marking"): 2,
        ("stoika_queue_depth", "jobs"): 1,
        ("stoika_time_to_mark_seconds_bucket", "15.0"): 0,
        ("stoika_time_to_mark_seconds_bucket", "60.0"): 1,
        ("stoika_time_to_mark_seconds_count",): 1,
        ("stoika_jobs_total", "key", "failed"): 1,
        ("stoika_jobs_total", "regrade", "failed"): 0,
        ("stoika_set_aside_submissions",): 0,
        ("stoika_workers", "marking"): 1,
        ("stoika_workers", "jobs"): 0,
        ("stoika_up", "database"): 1,
    }
    assert {key: found[key] for key in expected} == expected
    assert 20 < found["stoika_time_to_mark_seconds_sum",] < found["stoika_longest_wait_seconds",]


def test_without_the_database_it_says_so(site, tmp_path):
    found = scrape(site(database_url=f"sqlite:///{tmp_path}/no/such.db"))
    assert found == {("stoika_up", "database"): 0, ("stoika_up", "queue"): 1}
