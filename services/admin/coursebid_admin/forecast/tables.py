from sqlalchemy import Column, MetaData, Table, Text

from coursebid_admin.forecast.records import Interest, Setting
from coursebid_shared.storage.columns import Json, Timestamp

metadata = MetaData()

# The latest tally, and the last one before each auction started.
plan_tallies = Table(
    "plan_tallies",
    metadata,
    Column("at", Timestamp, primary_key=True),
    Column("interest", Json(Interest)),
)

# What was last shown for an auction before it started.
suggestions = Table(
    "suggestions",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("settings", Json(dict[str, Setting])),
)
