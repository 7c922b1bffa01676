"""Column types, and writing many rows in one statement."""

from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import TypeAdapter
from sqlalchemy import (
    ARRAY,
    Column,
    ColumnElement,
    DateTime,
    Dialect,
    Table,
    Text,
    TypeDecorator,
    bindparam,
    func,
    select,
    type_coerce,
)
from sqlalchemy.dialects.postgresql import Insert, insert

from coursebid_shared.model.packed import Packed

Timestamp = DateTime(timezone=True)


class Json(TypeDecorator[Any]):
    """A record, or a list of them, as JSON text that pydantic writes and reads directly.

    It may also be written from a Packed, whose text is then stored as it is.
    """

    impl = Text
    cache_ok = True

    def __init__(self, kind: Any) -> None:
        super().__init__()
        self.kind = kind
        self._adapter: TypeAdapter[Any] = TypeAdapter(kind)

    def process_bind_param(self, value: Any, dialect: Dialect) -> str | None:
        if isinstance(value, Packed):
            return value.text
        return None if value is None else self._adapter.dump_json(value).decode()

    def process_result_value(self, value: str | None, dialect: Dialect) -> Any:
        return None if value is None else self._adapter.validate_json(value)


def as_text(column: Column[Any]) -> ColumnElement[str]:
    """Selects a Json column without parsing it."""
    return type_coerce(column, Text)


def insert_many(table: Table, rows: Sequence[Mapping[str, object]]) -> Insert:
    """One array for each column, so that 10,000 rows cost one round trip. `rows` is not empty."""
    names = list(rows[0])
    arrays = [
        bindparam(None, [row[name] for row in rows], ARRAY(table.c[name].type, dimensions=1))
        for name in names
    ]
    return insert(table).from_select(names, select(*(func.unnest(array) for array in arrays)))
