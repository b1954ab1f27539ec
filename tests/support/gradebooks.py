"""Marks written straight into the tables, with exact scores and times; and a check of summaries."""

from collections import defaultdict

from sqlalchemy import select

from stoika.classroom.marking.summaries import changing_marks
from stoika.classroom.models import Mark, MarkSummary, Submission, now


def add_attempt(session, issued, score, received_at=None, **details):
    """A score of None leaves it waiting, unless `details` give another state."""
    session.expire(issued, ["submissions"])
    submission = Submission(
        **{
            "issued_variant_id": issued.id,
            "number": len(issued.submissions) + 1,
            "answers": {},
            "language": "en",
            "fingerprint": "",
            "received_at": received_at or now(),
            "state": "waiting" if score is None else "marked",
        }
        | details
    )
    session.add(submission)
    session.flush()
    if score is not None:
        with changing_marks(session, [issued.id]):
            session.add(Mark(submission_id=submission.id, score=score, stored={}))
    session.commit()
    return submission


def assert_summaries_hold(database):
    """The stored summaries, against ones worked out here from the attempts."""
    query = select(Submission, Mark).join(Submission.mark).where(Submission.state == "marked")
    with database.session() as session:
        marked = defaultdict(list)
        for attempt, mark in session.execute(query.order_by(Submission.number)):
            marked[attempt.issued_variant_id].append((attempt, mark))
        stored = {row.issued_variant_id: row for row in session.scalars(select(MarkSummary))}
    assert stored.keys() == marked.keys()
    for variant_id, row in stored.items():
        scores = [mark.score for _attempt, mark in marked[variant_id]]
        times = [one.received_at for one, _mark in marked[variant_id] if not one.on_paper]
        assert (row.attempts, row.best_score, row.last_score) == (
            len(scores),
            max(scores),
            scores[-1],
        )
        assert row.earliest_at == (min(times) if len(times) == len(scores) else None)
        assert row.latest_at == max(times, default=None)
        assert row.resembled >= any(mark.resembles_id for _attempt, mark in marked[variant_id])
