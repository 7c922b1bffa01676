"""Welfare figures, tallies of study plans, and the suggestions that were shown."""

from alembic import op

revision = "002"
down_revision = "001"

STATEMENTS = [
    """CREATE TABLE welfare (
        auction text PRIMARY KEY REFERENCES auctions,
        revision integer NOT NULL,
        figures text NOT NULL
    )""",
    "CREATE TABLE plan_tallies (at timestamptz PRIMARY KEY, interest text NOT NULL)",
    """CREATE TABLE suggestions (
        auction text PRIMARY KEY REFERENCES auctions,
        settings text NOT NULL
    )""",
]


def upgrade() -> None:
    for statement in STATEMENTS:
        op.execute(statement)
