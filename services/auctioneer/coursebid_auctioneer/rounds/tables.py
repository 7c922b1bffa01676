from sqlalchemy import Column, MetaData, Table, Text

from coursebid_auctioneer.rounds.clock import Clock
from coursebid_shared.model import Result
from coursebid_shared.model.protocol import SealedSubmission, Terms
from coursebid_shared.storage.columns import Json, Timestamp

auctions = Table(
    "auctions",
    MetaData(),
    Column("id", Text, primary_key=True),
    Column("clock", Json(Clock)),
    Column("due_at", Timestamp),
    Column("terms", Json(Terms)),
    Column("submissions", Json(list[SealedSubmission])),
    Column("snapshot_digest", Text),
    Column("last_result", Json(Result)),
    Column("last_result_digest", Text),
)
