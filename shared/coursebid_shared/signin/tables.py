from sqlalchemy import BigInteger, Column, MetaData, Table, Text

from coursebid_shared.storage.columns import Timestamp

metadata = MetaData()

revocations = Table(
    "revocations",
    metadata,
    Column("position", BigInteger, primary_key=True),
    Column("target", Text),
    Column("revoked_at", Timestamp),
    Column("keep_until", Timestamp),
)

used_links = Table(
    "used_links",
    metadata,
    Column("id", Text, primary_key=True),
    Column("keep_until", Timestamp),
)

identities = Table(
    "identities",
    metadata,
    Column("issuer", Text, primary_key=True),
    Column("subject", Text, primary_key=True),
    Column("student", Text),
)
