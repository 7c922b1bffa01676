from sqlalchemy import ARRAY, BigInteger, Column, Integer, MetaData, Table, Text

from coursebid_bidding.agent.records import Habits
from coursebid_shared.choices import Choices
from coursebid_shared.model import Bid
from coursebid_shared.storage.columns import Json

metadata = MetaData()

# A student's last proposal, and the habits learnt before it.
memory = Table(
    "agent_memory",
    metadata,
    Column("student", Text, primary_key=True),
    Column("habits", Json(Habits)),
    Column("auction", Text),
    Column("round", Integer),
    Column("proposed", Json(list[Bid])),
    Column("submitted_before", Json(list[Bid])),
)

consents = Table(
    "agent_consents",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("student", Text, primary_key=True),
    Column("cap", BigInteger),
    Column("since_round", Integer),
)

moves = Table(
    "agent_moves",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("student", Text, primary_key=True),
    Column("round", Integer, primary_key=True),
    Column("changes", ARRAY(Text)),
    Column("resting", Text),
)

choices = Table(
    "choices",
    metadata,
    Column("auction", Text, primary_key=True),
    Column("round", Integer, primary_key=True),
    Column("students", Integer),
    Column("counts", Json(Choices)),
)

# One row. Its mark rises with every change that a tally of the plans would show.
plan_tally = Table("plan_tally", metadata, Column("mark", BigInteger))
