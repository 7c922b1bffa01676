"""The outbox, the inbox, and events that were set aside."""

from alembic import op

revision = "001"
down_revision = None


def upgrade() -> None:
    op.execute("""
        CREATE TABLE outbox (
            id text PRIMARY KEY,
            position bigint GENERATED ALWAYS AS IDENTITY,
            subject text NOT NULL,
            body bytea NOT NULL,
            awaiting text[] NOT NULL,
            sends integer NOT NULL DEFAULT 0,
            created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
            due_at timestamptz NOT NULL DEFAULT clock_timestamp()
        )""")
    op.execute("""
        CREATE TABLE inbox (
            id text PRIMARY KEY,
            received_at timestamptz NOT NULL DEFAULT clock_timestamp()
        )""")
    op.execute("""
        CREATE TABLE set_aside (
            id text PRIMARY KEY,
            kind text NOT NULL,
            error text NOT NULL,
            body bytea NOT NULL,
            failed_at timestamptz NOT NULL DEFAULT clock_timestamp()
        )""")
