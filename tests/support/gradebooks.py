"""Marks written straight into the tables, for tests that need exact scores and times."""

from stoika.classroom.models import Mark, Submission, now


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
        session.add(Mark(submission_id=submission.id, score=score, stored={}))
    session.commit()
    return submission
