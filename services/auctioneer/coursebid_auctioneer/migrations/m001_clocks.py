"""One row for each auction: its clock, and the parts of its next snapshot."""

from alembic import op

revision = "001"
down_revision = None


def upgrade() -> None:
    op.execute("""
        CREATE TABLE auctions (
            id text PRIMARY KEY,
            clock text NOT NULL,
            due_at timestamptz,
            terms text NOT NULL,
            submissions text NOT NULL DEFAULT '[]',
            snapshot_digest text,
            last_result text,
            last_result_digest text
        )""")
    op.execute("CREATE INDEX auctions_due ON auctions (due_at) WHERE due_at IS NOT NULL")
