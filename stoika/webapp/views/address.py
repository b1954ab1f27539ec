"""The site's address, which any instructor may set unless STOIKA_PUBLIC_URL does."""

from flask import Blueprint, redirect, request
from flask.typing import ResponseReturnValue

from stoika.classroom.site.address import choose_address, chosen_address, own_numbers
from stoika.phrases import _
from stoika.webapp.addressing import listens_locally
from stoika.webapp.rendering import notify
from stoika.webapp.resources import db, resources, site_url
from stoika.webapp.responses import form_page
from stoika.webapp.security import local_path
from stoika.webapp.visitors import instructor

blueprint = Blueprint("address", __name__)


@blueprint.route("/address", methods=["GET", "POST"])
def edit() -> ResponseReturnValue:
    instructor()
    settings = resources().settings

    def save() -> ResponseReturnValue:
        save_posted_address()
        return redirect(local_path(request.args.get("next")) or request.path, 303)

    numbers = [] if settings.public_url else own_numbers()
    return form_page(
        "address.html",
        save,
        fixed=settings.public_url,
        chosen=chosen_address(db(), settings),
        likely=[f"http://{number}:{request.environ['SERVER_PORT']}" for number in numbers],
        listens_locally=listens_locally(),
    )


def save_posted_address() -> None:
    choose_address(db(), resources().settings, request.form["address"], request.scheme)
    notify(_("Slips, sheets and links made from now on carry {address}.", address=site_url()))
