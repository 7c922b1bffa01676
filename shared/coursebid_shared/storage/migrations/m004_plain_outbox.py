"""An event stays in the outbox for moments, so compressing it would only delay it."""

from alembic import op

revision = "004"
down_revision = "003"


def upgrade() -> None:
    op.execute("ALTER TABLE outbox ALTER COLUMN body SET STORAGE EXTERNAL")
