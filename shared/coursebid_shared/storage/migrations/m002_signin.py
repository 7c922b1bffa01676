"""Revocations, used links, people known from the campus provider, and replies kept for retries."""

from alembic import op

revision = "002"
down_revision = "001"

STATEMENTS = [
    """CREATE TABLE revocations (
        position bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        target text NOT NULL,
        revoked_at timestamptz NOT NULL,
        keep_until timestamptz NOT NULL
    )""",
    "CREATE TABLE used_links (id text PRIMARY KEY, keep_until timestamptz NOT NULL)",
    """CREATE TABLE identities (
        issuer text NOT NULL,
        subject text NOT NULL,
        student text NOT NULL,
        PRIMARY KEY (issuer, subject),
        UNIQUE (student, issuer)
    )""",
    """CREATE TABLE replies (
        key bytea PRIMARY KEY,
        request bytea NOT NULL,
        reply bytea,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp()
    )""",
    "CREATE INDEX ON replies (created_at)",
]


def upgrade() -> None:
    for statement in STATEMENTS:
        op.execute(statement)
