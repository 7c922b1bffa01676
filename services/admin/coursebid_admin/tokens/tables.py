from sqlalchemy import Column, MetaData, Table, Text

from coursebid_shared.storage.columns import Timestamp

tokens = Table(
    "tokens",
    MetaData(),
    Column("id", Text, primary_key=True),
    Column("sha256", Text),
    Column("kind", Text),
    Column("role", Text),
    Column("holder", Text),
    Column("created_by", Text),
    Column("created_at", Timestamp),
    Column("expires_at", Timestamp),
    Column("revoked_at", Timestamp),
)
