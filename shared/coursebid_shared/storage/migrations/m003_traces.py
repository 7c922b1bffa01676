"""An event in the outbox keeps its place in a trace."""

from alembic import op

revision = "003"
down_revision = "002"


def upgrade() -> None:
    op.execute("ALTER TABLE outbox ADD COLUMN traceparent text")
