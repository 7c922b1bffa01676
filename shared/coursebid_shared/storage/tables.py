"""The tables that every service has in its schema."""

from sqlalchemy import ARRAY, BigInteger, Column, Integer, LargeBinary, MetaData, Table, Text

from coursebid_shared.storage.columns import Timestamp

metadata = MetaData()

outbox = Table(
    "outbox",
    metadata,
    Column("id", Text, primary_key=True),
    Column("position", BigInteger),
    Column("subject", Text),
    Column("body", LargeBinary),
    Column("awaiting", ARRAY(Text)),
    Column("sends", Integer),
    Column("created_at", Timestamp),
    Column("due_at", Timestamp),
    Column("traceparent", Text),
)

inbox = Table(
    "inbox",
    metadata,
    Column("id", Text, primary_key=True),
    Column("received_at", Timestamp),
)

set_aside = Table(
    "set_aside",
    metadata,
    Column("id", Text, primary_key=True),
    Column("kind", Text),
    Column("error", Text),
    Column("body", LargeBinary),
    Column("failed_at", Timestamp),
)
