from sqlalchemy import Column, Integer, MetaData, Table, Text

from coursebid_shared.model import RosterEntry, Setup
from coursebid_shared.storage.columns import Json, Timestamp

metadata = MetaData()

auctions = Table(
    "auctions",
    metadata,
    Column("id", Text, primary_key=True),
    Column("name", Text),
    Column("revision", Integer),
    Column("setup", Json(Setup)),
    Column("phase", Text),
    Column("round", Integer),
    Column("clock_version", Integer),
    Column("closes_at", Timestamp),
    Column("sealed_at", Timestamp),
    Column("announced_at", Timestamp),
)

roster = Table(
    "roster",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("student", Text, primary_key=True),
    Column("entry", Json(RosterEntry)),
)
