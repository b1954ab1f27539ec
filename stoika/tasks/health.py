"""Which of the database, the queue, the workers and the scheduler are up."""

from dataclasses import dataclass

from sqlalchemy.exc import SQLAlchemyError

from stoika.classroom.background.heartbeats import served_lanes
from stoika.classroom.database import Database
from stoika.tasks.lanes import LANES, SCHEDULER
from stoika.tasks.queue import Queue


@dataclass(frozen=True)
class Health:
    database: bool
    queue: bool
    worker: bool
    """Both marking and printing have a living worker. Unknown, so False, without the database."""
    scheduler: bool

    @property
    def ok(self) -> bool:
        return self.database and self.queue and self.worker and self.scheduler


def check_health(database: Database, queue: Queue) -> Health:
    try:
        with database.session() as session:
            lanes = served_lanes(session)
    except SQLAlchemyError:
        return Health(database=False, queue=queue.reachable(), worker=False, scheduler=False)
    return Health(
        database=True,
        queue=queue.reachable(),
        worker=lanes.issuperset(LANES),
        scheduler=SCHEDULER in lanes,
    )
