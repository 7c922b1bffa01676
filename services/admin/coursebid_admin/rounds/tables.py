from sqlalchemy import BigInteger, Boolean, Column, Double, Integer, MetaData, Table, Text

from coursebid_shared.model import Auction, CourseOutcome, Explanation, Result
from coursebid_shared.model.protocol import Award, SealedSubmission
from coursebid_shared.storage.columns import Json, Timestamp
from coursebid_shared.usage import LimitUse

metadata = MetaData()

rounds = Table(
    "rounds",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("round", Integer, primary_key=True),
    Column("state", Text),
    Column("attempt", Integer),
    Column("failures", Integer),
    Column("waiting_for", Text),
    Column("last", Boolean),
    Column("submissions", Json(list[SealedSubmission])),
    Column("explanation", Json(Explanation)),
    Column("snapshot", Json(Auction)),
    Column("result", Json(Result)),
    Column("awards", Json(list[Award])),
    Column("outcomes", Json(list[CourseOutcome])),
    Column("limits_used", Json(list[LimitUse])),
    Column("sealed_at", Timestamp),
    Column("committed_at", Timestamp),
)

demand = Table(
    "demand",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("round", Integer, primary_key=True),
    Column("at", Timestamp),
    Column("participants", Integer),
    Column("demand", Json(dict[str, int])),
)

solve_progress = Table(
    "solve_progress",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("round", Integer, primary_key=True),
    Column("attempt", Integer, primary_key=True),
    Column("seconds", Double, primary_key=True),
    Column("points", BigInteger),
    Column("bound", BigInteger),
)
