from sqlalchemy import Column, Integer, MetaData, Table, Text

from coursebid_bidding.standings.standing import Standing
from coursebid_shared.model import CourseOutcome
from coursebid_shared.storage.columns import Json, Timestamp

metadata = MetaData()

standings = Table(
    "standings",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("student", Text, primary_key=True),
    Column("round", Integer, primary_key=True),
    Column("standing", Json(Standing)),
)

outcomes = Table(
    "outcomes",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("round", Integer, primary_key=True),
    Column("courses", Json(list[CourseOutcome])),
    Column("committed_at", Timestamp),
)
