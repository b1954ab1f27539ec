"""Times the requests, and serves /metrics to whoever has the token. Without one it does neither."""

import hmac
import threading
from contextlib import suppress
from time import perf_counter

from flask import Flask, Response, abort, g, request
from sqlalchemy.exc import SQLAlchemyError

from stoika.classroom.background.heartbeats import ROUND_SECONDS
from stoika.classroom.database import Database
from stoika.classroom.site.tallies import REQUESTS, RESPONSES, Tally
from stoika.webapp.resources import Resources


def install(app: Flask) -> None:
    """Before any other hook, so that the time is the whole request's."""
    shared: Resources = app.extensions["stoika"]
    token, timer = shared.settings.metrics_token, _Timer(shared.database)
    if token:
        app.before_request(timer.start)
        app.after_request(timer.stop)

    @app.get("/metrics")
    def metrics() -> Response:
        if not token:
            abort(404)
        scheme, _space, given = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer" or not hmac.compare_digest(given.encode(), token.encode()):
            return Response(status=401, headers={"WWW-Authenticate": "Bearer"})
        from stoika.tasks.metrics import CONTENT_TYPE, report

        timer.store()
        return Response(report(shared.database, shared.queue), content_type=CONTENT_TYPE)


class _Timer:
    def __init__(self, database: Database) -> None:
        self._database, self._tally = database, Tally()
        self._storing_soon = threading.Lock()

    def start(self) -> None:
        g.started = perf_counter()

    def stop(self, response: Response) -> Response:
        # A visitor may make up any path or method, and neither may become a label.
        rule = request.url_rule
        labels = f"{rule.endpoint} {request.method}" if rule else "none other"
        self._tally.record(REQUESTS, labels, perf_counter() - g.started)
        self._tally.record(RESPONSES, str(response.status_code))
        if self._storing_soon.acquire(blocking=False):
            threading.Thread(target=self._store_soon, name="metrics", daemon=False).start()
        return response

    def store(self) -> None:
        with suppress(SQLAlchemyError), self._database.session() as session:
            self._tally.store(session)

    def _store_soon(self) -> None:
        # A process that is stopping cuts this wait short, and then waits for this thread.
        threading.main_thread().join(ROUND_SECONDS)
        self._storing_soon.release()
        self.store()
