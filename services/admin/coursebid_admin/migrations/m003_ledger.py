"""A copy of the bidding service's ledger, to export."""

from alembic import op

revision = "003"
down_revision = "002"

STATEMENTS = [
    """CREATE TABLE ledger (
        id bigint PRIMARY KEY,
        auction text NOT NULL REFERENCES auctions,
        student text NOT NULL,
        kind text NOT NULL,
        points bigint NOT NULL,
        course text,
        round integer,
        at timestamptz NOT NULL
    )""",
    "CREATE INDEX ledger_by_student ON ledger (student, id)",
]


def upgrade() -> None:
    for statement in STATEMENTS:
        op.execute(statement)
