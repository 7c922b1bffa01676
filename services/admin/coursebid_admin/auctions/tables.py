from sqlalchemy import ARRAY, Column, Integer, MetaData, Table, Text

from coursebid_shared.model import RosterEntry, Setup
from coursebid_shared.model.protocol import AuctionStatus
from coursebid_shared.storage.columns import Json, Timestamp

metadata = MetaData()

auctions = Table(
    "auctions",
    metadata,
    Column("id", Text, primary_key=True),
    Column("name", Text),
    Column("stage", Text),
    Column("revision", Integer),
    Column("setup", Json(Setup)),
    Column("roster", Json(list[RosterEntry])),
    Column("students", Integer),
    Column("cancelled_courses", ARRAY(Text)),
    Column("orders_sent", Integer),
    Column("orders_done", Integer),
    Column("status", Json(AuctionStatus)),
    Column("status_version", Integer),
    Column("created_at", Timestamp),
)

# Everyone who has been on a roster.
students = Table("students", metadata, Column("id", Text, primary_key=True))
