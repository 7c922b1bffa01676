"""The student's agent: what it has learnt, its consent and moves, and the counts it may see."""

from alembic import op

revision = "004"
down_revision = "003"

STATEMENTS = [
    """CREATE TABLE agent_memory (
        student text PRIMARY KEY,
        habits text NOT NULL,
        auction text NOT NULL,
        round integer NOT NULL,
        proposed text NOT NULL,
        submitted_before text NOT NULL
    )""",
    """CREATE TABLE agent_consents (
        auction text REFERENCES auctions,
        student text,
        cap bigint NOT NULL CHECK (cap >= 0),
        since_round integer NOT NULL,
        PRIMARY KEY (auction, student)
    )""",
    """CREATE TABLE agent_moves (
        auction text REFERENCES auctions,
        student text,
        round integer,
        changes text[] NOT NULL,
        resting text,
        PRIMARY KEY (auction, student, round)
    )""",
    """CREATE TABLE choices (
        auction text REFERENCES auctions,
        round integer,
        students integer NOT NULL,
        counts text NOT NULL,
        PRIMARY KEY (auction, round)
    )""",
    "CREATE TABLE plan_tally (mark bigint NOT NULL)",
    "INSERT INTO plan_tally VALUES (0)",
]


def upgrade() -> None:
    for statement in STATEMENTS:
        op.execute(statement)
