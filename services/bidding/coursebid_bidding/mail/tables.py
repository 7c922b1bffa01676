from sqlalchemy import Boolean, Column, Integer, MetaData, Table, Text

from coursebid_shared.storage.columns import Timestamp

metadata = MetaData()

# An occasion to write to everyone: a decided round, or the published offering.
mailings = Table(
    "mailings",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("round", Integer, primary_key=True),
    Column("final", Boolean, primary_key=True),
    Column("addressed", Boolean),
    Column("created_at", Timestamp),
)

letters = Table(
    "letters",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("round", Integer, primary_key=True),
    Column("final", Boolean, primary_key=True),
    Column("student", Text, primary_key=True),
    Column("state", Text),
    Column("tries", Integer),
    Column("due_at", Timestamp),
)
