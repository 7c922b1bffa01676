"""The tokens and links that have been given out."""

from alembic import op

revision = "004"
down_revision = "003"


def upgrade() -> None:
    op.execute("""
        CREATE TABLE tokens (
            id text PRIMARY KEY,
            sha256 text NOT NULL,
            kind text NOT NULL CHECK (kind IN ('token', 'link')),
            role text NOT NULL CHECK (role IN ('student', 'administrator')),
            holder text NOT NULL,
            created_by text NOT NULL,
            created_at timestamptz NOT NULL,
            expires_at timestamptz NOT NULL,
            revoked_at timestamptz
        )""")
    op.execute("CREATE INDEX ON tokens (holder)")
