"""What a deployment can set, read from STOIKA_* environment variables."""

import os
import re
import secrets
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

from filelock import FileLock

from stoika.classroom.mail.server import MailServer, read_server
from stoika.phrases import InputError, _
from stoika.runtime.process_pool import cores

MEMORY_BROKER = "memory://"
SHORTEST_SECRET = 32
USUAL_CONNECTIONS = 8
MOST_PROCESSES_UNASKED = 8
"""With their workers, so many stay within the 100 connections that PostgreSQL allows at first."""
SHORTEST_TOKEN = 16
_CERTIFICATE_DEMANDS = {
    "required",
    "optional",
    "none",
    "CERT_REQUIRED",
    "CERT_OPTIONAL",
    "CERT_NONE",
}


@dataclass(frozen=True)
class Settings:
    data: Path
    database_url: str = field(repr=False)
    secret_key: str = field(repr=False)
    broker_url: str | None = field(default=None, repr=False)
    """None if no queue is named; `stoika serve` then starts its own."""
    public_url: str | None = None
    """The site's address as students reach it, with no slash at the end."""
    trusted_proxies: int = 0
    """How many proxies in front of the site may set X-Forwarded-* headers."""
    mail: MailServer | None = None
    site_processes: int = 1
    database_connections: int = USUAL_CONNECTIONS
    """The most that one process opens to PostgreSQL."""
    metrics_token: str | None = field(default=None, repr=False)

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "Settings":
        """Read the settings, making the data folder and its secret key on the first start."""
        data = data_folder(environment)
        data.mkdir(mode=0o700, parents=True, exist_ok=True)
        secret_key = environment.get("STOIKA_SECRET_KEY") or _stored_secret(data / "secret-key")
        public_url = _checked_address(environment.get("STOIKA_PUBLIC_URL"))
        return cls(
            data=data,
            database_url=database_url(environment),
            secret_key=_checked_secret(secret_key),
            broker_url=_checked_broker(environment.get("STOIKA_BROKER_URL")),
            public_url=public_url,
            trusted_proxies=_count(environment, "STOIKA_TRUSTED_PROXIES", 0, 9, usual=0),
            mail=read_server(environment, public_url),
            site_processes=_count(
                environment, "STOIKA_SITE_PROCESSES", 1, 256, min(cores(), MOST_PROCESSES_UNASKED)
            ),
            database_connections=_count(
                environment, "STOIKA_DATABASE_CONNECTIONS", 4, 32, USUAL_CONNECTIONS
            ),
            metrics_token=_checked_token(environment.get("STOIKA_METRICS_TOKEN")),
        )


def data_folder(environment: Mapping[str, str]) -> Path:
    return Path(environment.get("STOIKA_DATA") or "stoika-data").expanduser().resolve()


def database_url(environment: Mapping[str, str]) -> str:
    own = f"sqlite:///{_quoted(data_folder(environment) / 'stoika.db')}"
    return environment.get("STOIKA_DATABASE_URL") or own


def _quoted(path: Path) -> str:
    return str(path).replace("%", "%25").replace("?", "%3F")


def _stored_secret(path: Path) -> str:
    if not path.exists():
        # Parts that start together on one folder must all come away with the same key.
        with FileLock(path.with_suffix(".lock")):
            if not path.exists():
                _write_whole(path, secrets.token_hex(32))
    return path.read_text("utf-8", "replace").strip()


def _write_whole(path: Path, text: str) -> None:
    """Written aside with mode 0600 and then moved, so that a crash leaves no half of it."""
    with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as draft:
        draft.write(text.encode())
        draft.flush()
        os.fsync(draft.fileno())
    Path(draft.name).replace(path)


def _checked_secret(key: str) -> str:
    if len(key) < SHORTEST_SECRET:
        raise InputError(
            _(
                "The secret key (STOIKA_SECRET_KEY, or the file secret-key in the data "
                "folder) needs at least {count} characters.",
                count=SHORTEST_SECRET,
            )
        )
    return key


def _checked_token(token: str | None) -> str | None:
    if token and not (len(token) >= SHORTEST_TOKEN and re.fullmatch("[!-~]+", token)):
        raise InputError(
            _(
                "STOIKA_METRICS_TOKEN needs at least {count} characters: Latin letters, digits "
                "or signs, with no spaces.",
                count=SHORTEST_TOKEN,
            )
        )
    return token or None


def _checked_broker(url: str | None) -> str | None:
    if url and not url.startswith(("redis://", "rediss://", "redis+socket://", MEMORY_BROKER)):
        raise InputError(
            _("STOIKA_BROKER_URL must be a Redis address, such as redis://localhost:6379/0.")
        )
    demands = parse_qs((url or "").partition("?")[2]).get("ssl_cert_reqs", [])
    if not _CERTIFICATE_DEMANDS.issuperset(demands):
        raise InputError(_("In STOIKA_BROKER_URL, ssl_cert_reqs must be “required” or “none”."))
    return url or None


def _checked_address(url: str | None) -> str | None:
    if not url:
        return None
    try:
        parts = urlsplit(url)
        sound = parts.scheme in ("http", "https") and parts.hostname and not parts.query
    except ValueError:
        sound = False
    if not sound:
        raise InputError(
            _("STOIKA_PUBLIC_URL must be an address such as https://stoika.example.edu.")
        )
    return url.rstrip("/")


def _count(environment: Mapping[str, str], name: str, least: int, most: int, usual: int) -> int:
    text = environment.get(name) or str(usual)
    if text not in map(str, range(least, most + 1)):
        raise InputError(
            _(
                "{name} must be a whole number from {least} to {most}.",
                name=name,
                least=least,
                most=most,
            )
        )
    return int(text)
