"""What the views work with: the settings, the queue, and one database session per request."""

from dataclasses import dataclass
from typing import cast

from flask import Flask, current_app, g, request
from sqlalchemy.orm import Session

from stoika.classroom.database import Database
from stoika.classroom.settings import Settings
from stoika.classroom.site.address import chosen_address
from stoika.tasks.queue import Queue
from stoika.webapp.throttle import Throttle


@dataclass(frozen=True)
class Resources:
    settings: Settings
    database: Database
    queue: Queue
    throttle: Throttle


def install(app: Flask, settings: Settings) -> None:
    database = Database(settings.database_url, settings.database_connections)
    throttle = Throttle(db, settings.secret_key)
    app.extensions["stoika"] = Resources(settings, database, Queue(settings), throttle)
    app.teardown_appcontext(_close_session)


def resources() -> Resources:
    return cast(Resources, current_app.extensions["stoika"])


def db() -> Session:
    if "db" not in g:
        g.db = resources().database.session()
    return cast(Session, g.db)


def site_url() -> str:
    """The address that goes on paper."""
    return chosen_address(db(), resources().settings) or request.url_root.rstrip("/")


def _close_session(_error: BaseException | None) -> None:
    if session := g.pop("db", None):
        session.close()
