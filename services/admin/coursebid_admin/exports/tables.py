from sqlalchemy import BigInteger, Column, Integer, MetaData, Table, Text

from coursebid_shared.storage.columns import Timestamp

ledger = Table(
    "ledger",
    MetaData(),
    Column("id", BigInteger, primary_key=True),
    Column("auction", Text),
    Column("student", Text),
    Column("kind", Text),
    Column("points", BigInteger),
    Column("course", Text),
    Column("round", Integer),
    Column("at", Timestamp),
)
