"""Validates a long list a batch at a time, as millions of error messages would fill the memory."""

from typing import Any

from pydantic import ValidationError, ValidatorFunctionWrapHandler, WrapValidator

from coursebid_shared.http.problems import MOST_ERRORS

BATCH = 50
MOST_VALUES_IN_AN_ENTRY = 2000


def _until_enough_errors(entries: object, validate: ValidatorFunctionWrapHandler) -> Any:
    if not isinstance(entries, list):
        return validate(entries)
    seen: list[object] = []
    errors = 0
    for first in range(0, len(entries), BATCH):
        batch = entries[first : first + BATCH]
        if any(_values_in(entry) > MOST_VALUES_IN_AN_ENTRY for entry in batch):
            raise ValueError(f"an entry may hold at most {MOST_VALUES_IN_AN_ENTRY:,} values.")
        try:
            seen += validate(batch)
        except ValidationError as error:
            seen += batch
            errors += error.error_count()
            if errors >= MOST_ERRORS:
                break
    # Once more, so that each error has its place in the whole list.
    return validate(seen) if errors else seen


def _values_in(entry: object) -> int:
    if not isinstance(entry, dict):
        return 1
    return sum(len(value) if isinstance(value, list) else 1 for value in entry.values())


IN_BATCHES = WrapValidator(_until_enough_errors)
