from sqlalchemy import Column, Integer, MetaData, Table, Text

from coursebid_shared.model.what_if import Answer, Question
from coursebid_shared.storage.columns import Json, Timestamp

what_ifs = Table(
    "what_ifs",
    MetaData(),
    Column("id", Text, primary_key=True),
    Column("auction", Text),
    Column("round", Integer),
    Column("question", Json(Question)),
    Column("answer", Json(Answer)),
    Column("failure", Text),
    Column("asked_by", Text),
    Column("asked_at", Timestamp),
    Column("resend_at", Timestamp),
)
