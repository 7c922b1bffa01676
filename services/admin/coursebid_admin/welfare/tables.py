from sqlalchemy import Column, Integer, MetaData, Table, Text

from coursebid_admin.welfare.records import Welfare
from coursebid_shared.storage.columns import Json

# Worked out on first use, and again when cancelling a course has raised the auction's revision.
welfare = Table(
    "welfare",
    MetaData(),
    Column("auction", Text, primary_key=True),
    Column("revision", Integer),
    Column("figures", Json(Welfare)),
)
