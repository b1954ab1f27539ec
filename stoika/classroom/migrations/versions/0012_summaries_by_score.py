"""An index in the order in which the gradebook groups the summaries."""

from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade() -> None:
    op.create_index(
        "summaries_by_score", "mark_summaries", ["assigned_problem_id", "best_score", "attempts"]
    )
