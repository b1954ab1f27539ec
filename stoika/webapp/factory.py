"""Puts the app together."""

from flask import Flask

from stoika.classroom.settings import Settings
from stoika.webapp import errors, metrics, rendering, resources, security, static_files, visitors
from stoika.webapp.views import (
    address,
    assignments,
    catalogue,
    class_lists,
    colleagues,
    corrections,
    courses,
    exports,
    homework,
    jobs,
    lti,
    lti_launches,
    marks,
    paper,
    practice,
    reuse,
    rules,
    shaping,
    sign_in,
    site,
    typed_paper,
)
from stoika.webapp.views.people import assistants, mail, student_view
from stoika.webapp.views.requests import answering, asking
from stoika.webapp.views.scans import crops, settling, stack
from stoika.webapp.views.working import attaching, reviewing


def create_app(settings: Settings) -> Flask:
    """The site, on a database that is already migrated."""
    app = Flask(__package__)
    static_files.install(app)
    resources.install(app, settings)
    metrics.install(app)
    security.install(app, settings)
    visitors.install(app)
    rendering.install(app)
    errors.install(app)
    teaching = (
        address,
        courses,
        colleagues,
        assistants,
        mail,
        student_view,
        rules,
        class_lists,
        assignments,
        reuse,
        shaping,
        jobs,
        paper,
        typed_paper,
        corrections,
        marks,
        lti,
    )
    for view in (site, sign_in, lti_launches, *teaching, exports, homework, catalogue, practice):
        app.register_blueprint(view.blueprint)
    for view in (attaching, reviewing, asking, answering, stack, settling, crops):
        app.register_blueprint(view.blueprint)
    return app
