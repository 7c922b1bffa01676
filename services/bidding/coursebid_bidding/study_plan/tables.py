from sqlalchemy import Column, Integer, MetaData, Table, Text

from coursebid_bidding.study_plan.records import StudyPlan
from coursebid_shared.storage.columns import Json

metadata = MetaData()

plans = Table(
    "plans",
    metadata,
    Column("student", Text, primary_key=True),
    Column("plan", Json(StudyPlan)),
    Column("version", Integer),
)
