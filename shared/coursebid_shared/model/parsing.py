"""Turns plain data into records, and pydantic's complaints into problems that a person can mend."""

import json
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar, get_args, get_origin

from pydantic import BaseModel, ValidationError

from coursebid_shared.errors import BadInput, FieldPath, Problem, did_you_mean

R = TypeVar("R", bound=BaseModel)

MOST_PROBLEMS = 10_000

_CAUSES = {
    "missing": "is required.",
    "int_from_float": "must be a whole number, not {value}.",
    "int_parsing": "must be a whole number, not {value}.",
    "int_type": "must be a whole number, not {value}.",
    "decimal_parsing": "must be a number, not {value}.",
    "decimal_type": "must be a number, not {value}.",
    "float_parsing": "must be a number, not {value}.",
    "float_type": "must be a number, not {value}.",
    "decimal_max_places": "may have at most {decimal_places} decimal places, and is {value}.",
    "greater_than_equal": "must be {ge} or more, not {value}.",
    "greater_than": "must be more than {gt}, not {value}.",
    "less_than_equal": "must be at most {le}, not {value}.",
    "string_type": "must be text in quotes, not {value}.",
    "string_too_long": "may be at most {max_length} characters long.",
    "list_type": "must be a list, not {value}.",
    "dict_type": "must be an object, not {value}.",
    "model_type": "must be an object, not {value}.",
    "model_attributes_type": "must be an object, not {value}.",
    "literal_error": "must be {expected}, not {value}.",
    "too_short": "must hold at least {min_length}.",
    "too_long": "may hold at most {max_length}, and holds {actual_length}.",
    "timezone_aware": 'needs a time zone, as in "2027-05-31T17:00:00+02:00".',
    "value_error": "{error}",
}


def parse(model: type[R], data: object) -> R:
    """Raises BadInput with the problems found, up to MOST_PROBLEMS."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise BadInput(
            problems_from(error.errors(include_url=False)[:MOST_PROBLEMS], model)
        ) from None


def problems_from(errors: Iterable[Mapping[str, Any]], model: object) -> list[Problem]:
    """`model` is the type that was validated, for suggesting the names of its fields."""
    return [Problem(_cause(error, model), tuple(error["loc"])) for error in errors]


def _cause(error: Mapping[str, Any], model: object) -> str:
    if error["type"] == "extra_forbidden":
        *parent, name = error["loc"]
        known = _fields_at(model, tuple(parent))
        hint = did_you_mean(str(name), known) or (known and f" Known: {', '.join(known)}.")
        return f'there is no field "{name}".{hint or ""}'
    if template := _CAUSES.get(error["type"]):
        return template.format(**{**error.get("ctx", {}), "value": _shown(error.get("input"))})
    message: str = error["msg"]
    return f"{message[0].lower()}{message[1:]}."


def _shown(value: object) -> str:
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "an object"
    text = json.dumps(value, ensure_ascii=False, default=str)
    text = text.encode(errors="replace").decode()
    return text if len(text) <= 60 else f"{text[:57]}..."


def _fields_at(kind: object, path: FieldPath) -> list[str]:
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        if not path:
            return list(kind.model_fields)
        field = kind.model_fields.get(str(path[0]))
        return _fields_at(field.annotation, path[1:]) if field else []
    if get_origin(kind) in (list, dict):
        return _fields_at(get_args(kind)[-1], path[1:])
    return next((found for option in get_args(kind) if (found := _fields_at(option, path))), [])
