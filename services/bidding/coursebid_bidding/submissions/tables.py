from sqlalchemy import ARRAY, BigInteger, Column, Integer, MetaData, Table, Text

from coursebid_shared.model import Bid
from coursebid_shared.storage.columns import Json, Timestamp

metadata = MetaData()

submissions = Table(
    "submissions",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("student", Text, primary_key=True),
    Column("bids", Json(list[Bid])),
    Column("courses", ARRAY(Text)),
    Column("version", Integer),
    Column("changed_in_round", Integer),
    Column("submitted_at", Timestamp),
)

tallies = Table(
    "tallies",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("round", Integer),
    Column("edits", BigInteger),
)
