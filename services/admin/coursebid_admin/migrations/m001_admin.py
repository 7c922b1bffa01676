"""Auctions, rounds, what-ifs and the audit log."""

from alembic import op

revision = "001"
down_revision = None

STATEMENTS = [
    """CREATE TABLE auctions (
        id text PRIMARY KEY,
        name text NOT NULL,
        stage text NOT NULL DEFAULT 'draft'
            CHECK (stage IN ('draft', 'running', 'finished', 'cancelled')),
        revision integer NOT NULL DEFAULT 1,
        setup text NOT NULL,
        roster text NOT NULL DEFAULT '[]',
        students integer NOT NULL DEFAULT 0,
        cancelled_courses text[] NOT NULL DEFAULT '{}',
        orders_sent integer NOT NULL DEFAULT 0,
        orders_done integer NOT NULL DEFAULT 0,
        status text,
        status_version integer NOT NULL DEFAULT 0,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp()
    )""",
    "CREATE TABLE students (id text PRIMARY KEY)",
    """CREATE TABLE rounds (
        auction text REFERENCES auctions,
        round integer,
        state text NOT NULL DEFAULT 'solving'
            CHECK (state IN ('solving', 'awaiting_approval', 'needs_attention', 'committed')),
        attempt integer NOT NULL DEFAULT 1,
        failures integer NOT NULL DEFAULT 0,
        waiting_for text,
        last boolean NOT NULL DEFAULT false,
        submissions text NOT NULL,
        explanation text,
        snapshot text,
        result text,
        awards text,
        outcomes text,
        limits_used text,
        sealed_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        committed_at timestamptz,
        PRIMARY KEY (auction, round),
        CHECK ((result IS NOT NULL) = (state IN ('awaiting_approval', 'committed')))
    )""",
    """CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        RAISE EXCEPTION 'This row of % may not change.', TG_TABLE_NAME;
    END $$""",
    """CREATE TRIGGER one_result BEFORE UPDATE OR DELETE ON rounds
        FOR EACH ROW WHEN (OLD.state = 'committed') EXECUTE FUNCTION refuse_change()""",
    """CREATE TABLE demand (
        auction text REFERENCES auctions,
        round integer,
        at timestamptz NOT NULL,
        participants integer NOT NULL,
        demand text NOT NULL,
        PRIMARY KEY (auction, round)
    )""",
    """CREATE TABLE solve_progress (
        auction text REFERENCES auctions,
        round integer,
        attempt integer,
        seconds double precision,
        points bigint,
        bound bigint,
        PRIMARY KEY (auction, round, attempt, seconds)
    )""",
    """CREATE TABLE what_ifs (
        id text PRIMARY KEY,
        auction text NOT NULL REFERENCES auctions,
        round integer NOT NULL,
        question text NOT NULL,
        answer text,
        failure text,
        asked_by text NOT NULL,
        asked_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        resend_at timestamptz
    )""",
    """CREATE TABLE audit (
        id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        auction text REFERENCES auctions,
        at timestamptz NOT NULL DEFAULT clock_timestamp(),
        actor text NOT NULL,
        action text NOT NULL,
        detail text NOT NULL,
        round integer,
        courses text[] NOT NULL
    )""",
    "CREATE INDEX audit_by_auction ON audit (auction, id)",
    """CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit
        FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()""",
]


def upgrade() -> None:
    for statement in STATEMENTS:
        op.execute(statement)
