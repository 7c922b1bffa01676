from sqlalchemy import ARRAY, BigInteger, Column, Integer, MetaData, Table, Text

from coursebid_shared.storage.columns import Timestamp

audit = Table(
    "audit",
    MetaData(),
    Column("id", BigInteger, primary_key=True),
    Column("auction", Text),
    Column("at", Timestamp),
    Column("actor", Text),
    Column("action", Text),
    Column("detail", Text),
    Column("round", Integer),
    Column("courses", ARRAY(Text)),
)
