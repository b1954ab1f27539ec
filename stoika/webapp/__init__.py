"""The site: a Flask app whose views turn requests into calls of `classroom` and `tasks`."""

from stoika.webapp.factory import create_app

__all__ = ["create_app"]
