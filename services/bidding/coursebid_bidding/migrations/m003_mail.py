"""Email that is due or sent. The keys allow one message for each round and student."""

from alembic import op

revision = "003"
down_revision = "002"

STATEMENTS = [
    """CREATE TABLE mailings (
        auction text REFERENCES auctions,
        round integer,
        final boolean,
        addressed boolean NOT NULL DEFAULT false,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        PRIMARY KEY (auction, round, final)
    )""",
    """CREATE TABLE letters (
        auction text,
        round integer,
        final boolean,
        student text,
        state text NOT NULL DEFAULT 'due' CHECK (state IN ('due', 'sent', 'failed', 'skipped')),
        tries integer NOT NULL DEFAULT 0,
        due_at timestamptz NOT NULL DEFAULT now(),
        PRIMARY KEY (auction, round, final, student),
        FOREIGN KEY (auction, round, final) REFERENCES mailings
    )""",
    "CREATE INDEX letters_due ON letters (due_at, round, final) WHERE state = 'due'",
]


def upgrade() -> None:
    for statement in STATEMENTS:
        op.execute(statement)
