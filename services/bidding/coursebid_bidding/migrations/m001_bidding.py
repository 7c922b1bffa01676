"""Auctions, submissions, standings, and the points ledger."""

from alembic import op

revision = "001"
down_revision = None

STATEMENTS = [
    """CREATE TABLE auctions (
        id text PRIMARY KEY,
        name text NOT NULL,
        revision integer NOT NULL,
        setup text NOT NULL,
        phase text NOT NULL
            CHECK (phase IN ('announced', 'open', 'sealed', 'committed', 'finished', 'cancelled')),
        round integer NOT NULL DEFAULT 0,
        clock_version integer NOT NULL DEFAULT 0,
        closes_at timestamptz,
        sealed_at timestamptz,
        announced_at timestamptz NOT NULL DEFAULT clock_timestamp()
    )""",
    """CREATE TABLE roster (
        auction text REFERENCES auctions,
        student text,
        entry text NOT NULL,
        PRIMARY KEY (auction, student)
    )""",
    "CREATE INDEX roster_by_student ON roster (student)",
    """CREATE TABLE submissions (
        auction text,
        student text,
        bids text NOT NULL,
        courses text[] NOT NULL,
        version integer NOT NULL,
        changed_in_round integer NOT NULL,
        submitted_at timestamptz NOT NULL,
        PRIMARY KEY (auction, student),
        FOREIGN KEY (auction, student) REFERENCES roster
    )""",
    """CREATE TABLE tallies (
        auction text PRIMARY KEY REFERENCES auctions,
        round integer NOT NULL,
        edits bigint NOT NULL
    )""",
    """CREATE TABLE standings (
        auction text REFERENCES auctions,
        student text,
        round integer,
        standing text NOT NULL,
        PRIMARY KEY (auction, student, round)
    )""",
    """CREATE TABLE outcomes (
        auction text REFERENCES auctions,
        round integer,
        courses text NOT NULL,
        committed_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        PRIMARY KEY (auction, round)
    )""",
    """CREATE TABLE accounts (
        student text PRIMARY KEY,
        balance bigint NOT NULL DEFAULT 0 CHECK (balance >= 0)
    )""",
    """CREATE TABLE ledger (
        id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        student text NOT NULL REFERENCES accounts,
        kind text NOT NULL CHECK (kind IN ('allotment', 'charge', 'refund')),
        points bigint NOT NULL
            CHECK (CASE kind WHEN 'charge' THEN points <= 0 ELSE points >= 0 END),
        auction text NOT NULL REFERENCES auctions,
        course text,
        round integer,
        at timestamptz NOT NULL DEFAULT clock_timestamp(),
        CHECK ((kind = 'allotment') = (course IS NULL)),
        UNIQUE (student, auction, course, kind)
    )""",
    "CREATE UNIQUE INDEX one_allotment ON ledger (student) WHERE kind = 'allotment'",
    "CREATE INDEX ledger_by_auction ON ledger (auction)",
    """CREATE FUNCTION book_entries() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        UPDATE accounts SET balance = balance + moved.points
        FROM (SELECT student, sum(points) AS points FROM entries GROUP BY student) AS moved
        WHERE accounts.student = moved.student;
        RETURN NULL;
    END $$ SET search_path FROM CURRENT""",
    """CREATE TRIGGER book_entries AFTER INSERT ON ledger REFERENCING NEW TABLE AS entries
        FOR EACH STATEMENT EXECUTE FUNCTION book_entries()""",
    """CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        RAISE EXCEPTION 'The ledger is append-only.';
    END $$""",
    """CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger
        FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()""",
    """CREATE VIEW seats AS
        SELECT auction, student, course, round, -points AS paid FROM ledger AS charge
        WHERE kind = 'charge' AND NOT EXISTS (
            SELECT FROM ledger AS refund
            WHERE (refund.student, refund.auction, refund.course, refund.kind)
                = (charge.student, charge.auction, charge.course, 'refund'))""",
    """CREATE TABLE reservations (
        student text REFERENCES accounts,
        auction text REFERENCES auctions,
        points bigint NOT NULL CHECK (points > 0),
        PRIMARY KEY (student, auction)
    )""",
]


def upgrade() -> None:
    for statement in STATEMENTS:
        op.execute(statement)
