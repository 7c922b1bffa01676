"""Strict JSON: no key twice, no NaN, and bounded nesting."""

import json
import re
from collections import Counter
from collections.abc import Callable
from itertools import accumulate
from typing import Any

from coursebid_shared.files.bounds import MAX_JSON_DEPTH
from coursebid_shared.files.decoding import decode
from coursebid_shared.files.findings import cited, refusal

_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}"'))
_STEPS = dict(zip(b"[]{}", (1, -1, 1, -1), strict=True))


class _RepeatedKey(Exception):
    pass


def parse_json(data: bytes, name: str, warn: Callable[[str, str], None] = lambda *_: None) -> Any:
    """Raises BadInput, with `name` as the place."""
    text = decode(data, name, warn)
    if not text or text.isspace():
        raise refusal(name, "is empty.")
    if _depth(text) > MAX_JSON_DEPTH:
        raise refusal(name, f"lists and objects are nested more than {MAX_JSON_DEPTH} deep.")
    try:
        return json.loads(text, object_pairs_hook=_object, parse_constant=str)
    except json.JSONDecodeError as error:
        place = f"{name}, line {error.lineno}, column {error.colno}"
        raise refusal(place, f"this is not valid JSON: {_cause(error)}") from None
    except _RepeatedKey as error:
        raise refusal(name, str(error)) from None
    except ValueError:
        raise refusal(name, "a number has thousands of digits.") from None


def _depth(text: str) -> int:
    unescaped = text.encode().replace(b"\\\\", b"").replace(b'\\"', b"")
    skeleton = unescaped.translate(None, _NOT_STRUCTURE).replace(b'""', b"")
    brackets = re.sub(rb'"[^"]*"?', b"", skeleton)
    return max(accumulate(map(_STEPS.__getitem__, brackets)), default=0)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        owner = f" of {cited(fields['id'])}" if isinstance(fields.get("id"), str) else ""
        raise _RepeatedKey(f"the field {cited(key)}{owner} is given twice. Keep one.")
    return fields


def _cause(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos : error.pos + 80].lstrip()
    if not after:
        return "the text ends too early. Is a bracket missing, or was the file cut off?"
    if after.startswith(("//", "/*", "#")):
        return "it allows no comments."
    if after.startswith("```"):
        return "take out the lines of backticks around it."
    if after[0] in "'“”‘’":
        return 'text stands in straight double quotes (").'
    if (before.endswith(",") and after[0] in "]}") or re.match(r",\s*[\]}]", after):
        return "take out the comma after the last item."
    return f"{error.msg[0].lower()}{error.msg[1:].removesuffix(' at')} at {cited(after[:20])}."
