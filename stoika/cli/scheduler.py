"""`stoika scheduler`: the sweep, for a site that runs alone."""

from stoika.cli.bilingual import command
from stoika.phrases import _


@command(
    _("Run the scheduler, which queues lost work again. “stoika serve --site-only” needs one.")
)
def scheduler() -> None:
    from stoika.cli.running.parts import run_scheduler

    run_scheduler()
