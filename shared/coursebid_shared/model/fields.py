"""The base class and the field types of every record, with their stated limits."""

import re
from decimal import Decimal
from typing import Annotated

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer

MAX_POINTS = 10**12
MAX_COUNT = 10**9
MAX_AMOUNT = 10**12
AMOUNT_DECIMALS = 4
MAX_ID_LENGTH = 200

_CONTROL = re.compile(r"[\x00-\x1f\x7f]")


class Record(BaseModel):
    """Immutable, and strict about names: a misspelt limit would silently not bind."""

    model_config = ConfigDict(extra="forbid", frozen=True)


def _not_boolean(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError(f"must be a number, not {str(value).lower()}.")
    return value


def _identifier(text: str) -> str:
    if not text.strip():
        raise ValueError("must not be empty.")
    if _CONTROL.search(text):
        raise ValueError("must not hold a line break, a tab or another control character.")
    return text


def _storable(text: str) -> str:
    if "\x00" in text:
        raise ValueError("must not hold a NUL character.")
    return text


def plain_number(amount: Decimal) -> int | float:
    return int(amount) if amount == amount.to_integral_value() else float(amount)


Id = Annotated[str, Field(max_length=MAX_ID_LENGTH), AfterValidator(_identifier)]
Text = Annotated[str, Field(max_length=2000), AfterValidator(_storable)]
Points = Annotated[int, Field(ge=0, le=MAX_POINTS), BeforeValidator(_not_boolean)]
Count = Annotated[int, Field(ge=0, le=MAX_COUNT), BeforeValidator(_not_boolean)]
Seed = Annotated[int, Field(ge=0, lt=2**63), BeforeValidator(_not_boolean)]
# Decimal, so that 0.1 + 0.2 of a resource fits a limit of 0.3.
Amount = Annotated[
    Decimal,
    Field(ge=0, le=MAX_AMOUNT, decimal_places=AMOUNT_DECIMALS),
    PlainSerializer(plain_number, when_used="json"),
]
