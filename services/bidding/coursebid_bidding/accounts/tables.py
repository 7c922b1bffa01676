from sqlalchemy import BigInteger, Column, Integer, MetaData, Table, Text

from coursebid_shared.storage.columns import Timestamp

metadata = MetaData()

# A trigger on the ledger keeps the balance. Nothing else writes it.
accounts = Table(
    "accounts",
    metadata,
    Column("student", Text, primary_key=True),
    Column("balance", BigInteger),
)

ledger = Table(
    "ledger",
    metadata,
    Column("id", BigInteger, primary_key=True),
    Column("student", Text),
    Column("kind", Text),
    Column("points", BigInteger),
    Column("auction", Text),
    Column("course", Text),
    Column("round", Integer),
    Column("at", Timestamp),
)

# A view: the charges that were not refunded.
seats = Table(
    "seats",
    metadata,
    Column("auction", Text),
    Column("student", Text),
    Column("course", Text),
    Column("round", Integer),
    Column("paid", BigInteger),
)

reservations = Table(
    "reservations",
    metadata,
    Column("student", Text, primary_key=True),
    Column("auction", Text, primary_key=True),
    Column("points", BigInteger),
)
