"""The Celery app, and the names of its tasks."""

from urllib.parse import parse_qsl, urlencode

from celery import Celery

from stoika.classroom.settings import MEMORY_BROKER, Settings

MARK_SUBMISSION = "stoika.mark_submission"
RUN_JOB = "stoika.run_job"
POST_SCORES = "stoika.post_scores"
SEND_MAIL = "stoika.send_mail"
TIMEOUT_SECONDS = 2


def create_celery(settings: Settings) -> Celery:
    """An app that can send tasks; `work.register_tasks` lets it run them too."""
    url = settings.broker_url or MEMORY_BROKER
    app = Celery("stoika", broker=_for_kombu(url), set_as_current=False)
    app.conf.update(
        task_routes={
            MARK_SUBMISSION: {"queue": "marking"},
            RUN_JOB: {"queue": "jobs"},
            POST_SCORES: {"queue": "jobs"},
            SEND_MAIL: {"queue": "jobs"},
        },
        task_ignore_result=True,
        # A lost message costs nothing, since the sweep sends it again: no late acks.
        task_publish_retry=False,
        broker_connection_timeout=TIMEOUT_SECONDS,
        broker_connection_retry_on_startup=True,
        broker_transport_options=_transport_options(url),
        worker_enable_remote_control=False,
        worker_hijack_root_logger=False,
        worker_redirect_stdouts=False,
    )
    return app


def cause_of(error: Exception) -> str:
    """For the log. Only a refused certificate is quoted: other messages may hold a password."""
    return str(error) if "CERTIFICATE_VERIFY_FAILED" in str(error) else type(error).__name__


def _for_kombu(url: str) -> str:
    if url == MEMORY_BROKER:
        # Kombu warns of a URL that has no host, even when it will connect to nothing.
        return f"{url}localhost"
    if not url.startswith("rediss://"):
        return url
    # Unless told otherwise, it accepts any certificate.
    address, _mark, query = url.partition("?")
    options = {"ssl_cert_reqs": "required", **dict(parse_qsl(query))}
    unchecked = options["ssl_cert_reqs"] in ("none", "CERT_NONE")
    return f"{address}?{urlencode({'ssl_check_hostname': not unchecked, **options})}"


def _transport_options(url: str) -> dict[str, object]:
    if url == MEMORY_BROKER:
        return {"polling_interval": 0.05}
    return {
        "global_keyprefix": "stoika:",
        # Nothing is delivered again, so Redis need not keep a list of what was taken.
        "ack_emulation": False,
        "socket_timeout": TIMEOUT_SECONDS,
        "socket_connect_timeout": TIMEOUT_SECONDS,
        # How long a worker's connection may stay silent before it is replaced.
        "health_check_interval": TIMEOUT_SECONDS,
    }
