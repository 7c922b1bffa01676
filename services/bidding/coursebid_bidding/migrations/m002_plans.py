"""Study plans, which belong to the student and outlive an auction."""

from alembic import op

revision = "002"
down_revision = "001"


def upgrade() -> None:
    op.execute(
        """CREATE TABLE plans (
            student text PRIMARY KEY,
            plan text NOT NULL,
            version integer NOT NULL
        )"""
    )
