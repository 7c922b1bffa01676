"""JSON that a service stores and passes on without reading it."""

from functools import cache
from typing import Any, Generic, TypeVar, get_args

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler, TypeAdapter
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import core_schema, to_json

T = TypeVar("T")


class Packed(Generic[T]):
    """As a field, a string that holds the JSON of a T. It is checked only when it is opened."""

    def __init__(self, text: str) -> None:
        self.text = text

    @staticmethod
    def of(value: object) -> "Packed[Any]":
        """From records, or from plain values of the same shape."""
        return Packed(to_json(value).decode())

    def open(self, kind: type[T]) -> T:
        opened: T = _adapter(kind).validate_json(self.text)  # type: ignore[arg-type]
        return opened

    @classmethod
    def __get_pydantic_core_schema__(
        cls, source: Any, _: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(
            _packed,
            serialization=core_schema.plain_serializer_function_ser_schema(lambda p: p.text),
            metadata={"holds": get_args(source)[0]},
        )

    @classmethod
    def __get_pydantic_json_schema__(
        cls, schema: Any, handler: GetJsonSchemaHandler
    ) -> JsonSchemaValue:
        content = handler(_adapter(schema["metadata"]["holds"]).core_schema)
        return {"type": "string", "contentMediaType": "application/json", "contentSchema": content}


def _packed(value: object) -> Packed[Any]:
    if isinstance(value, Packed):
        return value
    if isinstance(value, str):
        return Packed(value)
    raise ValueError("must be a string that holds JSON.")


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)
