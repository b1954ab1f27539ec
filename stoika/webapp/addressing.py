"""The site's address as it goes on paper and into links, and whether students can open it."""

from urllib.parse import urlsplit

from flask import request

from stoika.classroom.site.address import is_local
from stoika.phrases import Text, _
from stoika.webapp.resources import site_url


def why_unreachable() -> Text | None:
    address = urlsplit(site_url())
    if is_local(address.hostname or ""):
        return _(
            "Slips, QR codes and links carry {address}, which opens only on this computer: "
            "students cannot reach it.",
            address=site_url(),
        )
    # With another port or scheme, the address is that of a proxy in front of the site.
    port = address.netloc.rpartition(":")[2]
    if listens_locally() and (address.scheme, port) == ("http", request.environ["SERVER_PORT"]):
        return _(
            "Nobody else can open {address} yet: Stoika takes requests only from this computer. "
            "Start it again with --host 0.0.0.0.",
            address=site_url(),
        )
    return None


def listens_locally() -> bool:
    host = request.environ["SERVER_NAME"].strip("[]")
    return is_local(host) and host not in ("0.0.0.0", "::")
