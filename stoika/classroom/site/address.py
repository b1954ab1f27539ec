"""The address that an instructor gives the site, for slips, sheets and links."""

import socket
from contextlib import suppress
from ipaddress import IPv6Address, ip_address
from pathlib import Path
from urllib.parse import urlsplit

from sqlalchemy.orm import Session

from stoika.classroom import fields
from stoika.classroom.settings import Settings
from stoika.classroom.site.stored import setting, store_setting
from stoika.phrases import InputError, _

_NAME = "address"


def chosen_address(session: Session, settings: Settings) -> str | None:
    """STOIKA_PUBLIC_URL, or else what an instructor has set."""
    return settings.public_url or setting(session, _NAME) or None


def choose_address(session: Session, settings: Settings, typed: str, usual_scheme: str) -> None:
    """An empty one takes the choice back."""
    if settings.public_url:
        raise InputError(
            _("The address is set by STOIKA_PUBLIC_URL, and can be changed only there.")
        )
    address = fields.optional(typed, _("The site’s address"))
    store_setting(session, _NAME, _checked(address, usual_scheme) if address else "")


def adopt_address_file(session: Session, data: Path) -> None:
    """Earlier versions kept the address in the data folder, where other machines cannot see it."""
    file = data / _NAME
    with suppress(FileNotFoundError):
        address = file.read_text("utf-8", "replace").strip()
        if setting(session, _NAME) is None:
            store_setting(session, _NAME, address)
        file.unlink()


def is_local(host: str) -> bool:
    """Whether the name or number means only the computer on which it is opened."""
    host = host.rstrip(".")
    try:
        number = ip_address(host)
    except ValueError:
        return host.rpartition(".")[2] == "localhost"
    if isinstance(number, IPv6Address):
        number = number.ipv4_mapped or number
    return number.is_loopback or number.is_unspecified


def own_numbers() -> list[str]:
    """This computer's addresses in its networks, as far as the system tells them."""
    try:
        numbers = socket.gethostbyname_ex(socket.gethostname())[2]
    except (OSError, UnicodeError):
        return []
    return [number for number in numbers if not is_local(number)]


def _checked(address: str, usual_scheme: str) -> str:
    try:
        parts = urlsplit(address if "://" in address else f"{usual_scheme}://{address}")
        host = parts.hostname or ""
        sound = parts.scheme in ("http", "https") and parts.port != 0 and _is_host(host)
    except ValueError:
        sound = False
    if not sound or parts.path.strip("/") or parts.query or parts.fragment or "@" in parts.netloc:
        raise InputError(
            _(
                "Give an address such as http://192.168.1.20:8000 or https://stoika.example.edu, "
                "with nothing after the name and the port."
            )
        )
    if is_local(host):
        raise InputError(_("{address} opens only on this computer.", address=address))
    return f"{parts.scheme}://{parts.netloc.lower()}"


def _is_host(host: str) -> bool:
    """Raises ValueError for a number that is out of range or incomplete."""
    labels = host.rstrip(".").split(".")
    if ":" in host or labels[-1].isdigit():
        return bool(ip_address(host))
    return all(label.replace("-", "").replace("_", "").isalnum() for label in labels)
