"""A summary of each variant's marks, which takes over from the gradebook's two indexes."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

_SUMMARISE = """
INSERT INTO mark_summaries (
    assigned_problem_id, student_id, issued_variant_id, attempts, best_score, last_score,
    earliest_at, latest_at, resembled
)
WITH marked AS (
    SELECT s.issued_variant_id, m.score, m.resembles_id,
        CASE WHEN NOT s.on_paper THEN s.received_at END AS sent_at,
        row_number() OVER (PARTITION BY s.issued_variant_id ORDER BY s.number DESC) AS from_last
    FROM submissions s JOIN marks m ON m.submission_id = s.id AND m.superseded_at IS NULL
)
SELECT v.assigned_problem_id, v.student_id, v.id, count(*), max(score),
    max(CASE WHEN from_last = 1 THEN score END),
    CASE WHEN count(sent_at) = count(*) THEN min(sent_at) END, max(sent_at),
    count(resembles_id) > 0
FROM marked JOIN issued_variants v ON v.id = marked.issued_variant_id
GROUP BY v.id
"""


def upgrade() -> None:
    op.create_table(
        "mark_summaries",
        sa.Column("assigned_problem_id", sa.Integer(), nullable=False),
        sa.Column("student_id", sa.Integer(), nullable=False),
        sa.Column("issued_variant_id", sa.Integer(), nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("best_score", sa.Double(), nullable=False),
        sa.Column("last_score", sa.Double(), nullable=False),
        sa.Column("earliest_at", sa.DateTime(), nullable=True),
        sa.Column("latest_at", sa.DateTime(), nullable=True),
        sa.Column("resembled", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["issued_variant_id"], ["issued_variants.id"], ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("assigned_problem_id", "student_id"),
        sa.UniqueConstraint("issued_variant_id"),
        sqlite_with_rowid=False,
    )
    op.execute(_SUMMARISE)
    op.drop_index("gradebook_submissions", "submissions")
    op.drop_index("gradebook_marks", "marks")
    op.create_index(op.f("ix_marks_submission_id"), "marks", ["submission_id"])
