"""The least that a site can do with answers: commit them as one row. Argument: the port."""

import sys

from flask import Flask, request
from sqlalchemy import JSON, Column, Integer, MetaData, Table, insert

from stoika.classroom.database import Database
from stoika.classroom.settings import Settings
from stoika.cli.running.site_process import serve
from stoika.runtime.garbage_collection import calm_collector

POSTS = Table(
    "bare_posts", MetaData(), Column("id", Integer, primary_key=True), Column("answers", JSON)
)


def load_site() -> Flask:
    app, statement = Flask(__name__), insert(POSTS)
    engine = Database(Settings.from_environment().database_url).engine

    @app.post("/")
    def store() -> str:
        with engine.begin() as connection:
            connection.execute(statement, {"answers": request.form.to_dict()})
        return "Received"

    calm_collector()
    return app


if __name__ == "__main__":
    serve("127.0.0.1", int(sys.argv[1]), load_site)
