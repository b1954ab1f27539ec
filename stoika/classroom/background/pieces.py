"""What is too large for one row of a job: its chunks' results, and the file that it makes."""

import io
from collections.abc import Callable, Iterator
from typing import Any

from sqlalchemy import delete, func, insert, select
from sqlalchemy.orm import Session

from stoika.classroom.database import Gone, lock, writing
from stoika.classroom.models import Job, JobPiece
from stoika.classroom.tokens import new_token

PIECE_BYTES = 2**20
_RESULTS = "results"


def add_result(session: Session, job: Job, position: int, data: bytes) -> None:
    """Inside the transaction that stores a chunk."""
    _add(session, job, _RESULTS, position, data)


def results(session: Session, job: Job) -> Iterator[bytes]:
    """In the order of their positions, fetched one at a time."""
    query = select(JobPiece.id).filter_by(job_id=job.id, file=_RESULTS).order_by(JobPiece.position)
    return (_data(session, piece) for piece in session.scalars(query).all())


def discard(session: Session, job: Job) -> None:
    session.execute(delete(JobPiece).filter_by(job_id=job.id))


class Output(io.BytesIO):
    """A file that moves into the database as it is written.

    Each piece has its own transaction, so that no student's answer waits for a whole file. A worker
    that was taken for dead may be writing too, so each attempt has a name of its own.
    """

    def __init__(self, session: Session, job: Job) -> None:
        super().__init__()
        self._session, self._job = session, job
        self._name, self._count = new_token(), 0

    def write(self, data: Any, /) -> int:
        length = super().write(data)
        if self.tell() >= PIECE_BYTES:
            with writing(self._session, self._job):
                if not self._job.under_way:
                    raise Gone
                self._move()
        return length

    def keep(self) -> None:
        """Inside the transaction that ends the job: this becomes all that it holds."""
        lock(self._session, self._job)
        self._move()
        others = delete(JobPiece).filter_by(job_id=self._job.id).where(JobPiece.file != self._name)
        self._session.execute(others)

    def _move(self) -> None:
        _add(self._session, self._job, self._name, self._count, self.getvalue())
        self._count += 1
        self.seek(0)
        self.truncate()


def output_of(
    session: Session, job: Job, new_session: Callable[[], Session]
) -> tuple[Iterator[bytes], int] | None:
    """A finished job's file and its length. A slow reader holds no connection while it reads."""
    if job.state != "done":
        return None
    if job.output is not None:
        return iter([job.output]), len(job.output)
    query = select(JobPiece.id, func.length(JobPiece.data)).filter_by(job_id=job.id)
    pieces = session.execute(query.order_by(JobPiece.position)).all()

    def fetched(piece: int) -> bytes:
        with new_session() as own:
            return _data(own, piece)

    length = sum(size for _piece, size in pieces)
    return ((fetched(piece) for piece, _size in pieces), length) if pieces else None


def _add(session: Session, job: Job, file: str, position: int, data: bytes) -> None:
    row = {"job_id": job.id, "file": file, "position": position, "data": data}
    session.execute(insert(JobPiece), row)


def _data(session: Session, piece: int) -> bytes:
    if (data := session.scalar(select(JobPiece.data).filter_by(id=piece))) is None:
        raise Gone
    return data
