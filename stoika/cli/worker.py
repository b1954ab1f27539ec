"""`stoika worker`: marking and printing for a site that shares its queue and database."""

from stoika.cli.bilingual import command
from stoika.phrases import _


@command(
    _(
        "Run a worker for a shared queue. It needs STOIKA_BROKER_URL, and the same "
        "database as the site."
    )
)
def worker() -> None:
    from stoika.cli.running.parts import run_workers

    run_workers()
