"""Generated bodies are seldom valid enough to reach a query, so this spoils sound ones instead."""

import json

from tests.guards.logs import failures_in
from tests.guards.operations import operations, second_round

ODD_TEXTS = [
    "a\x00",
    "\ud800",
    "x" * 3000,
    "9999-12-31T23:59:59-23:00",
    "0001-01-01T00:00:00+23:00",
]
ODD_NUMBERS = [0, 2**31, 2**63, 1e308, 1e-320, float("nan")]


def spoilt(value):
    """Copies of the value, each with one odd key or leaf."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield {**value, "a\x00": inner}
            yield from ({**value, key: odd} for odd in spoilt(inner))
    elif isinstance(value, list):
        yield from ([odd, *value[1:]] for odd in spoilt(value[0] if value else ""))
    else:
        yield from ODD_TEXTS if isinstance(value, str) else ODD_NUMBERS


def test_no_odd_value_in_a_sound_request_is_a_server_error(campus):
    auction, faults, sent = second_round(campus), [], 0
    for operation in sorted(operations(campus), key=lambda o: o.path.endswith("cancel")):
        is_students = {"student": []} in operation.described.get("security", [])
        token = campus.token("bob") if is_students else campus.stack.addresses.admin_token
        body = operation.content(every_field=True).get("json")
        for odd in spoilt(body) if body else ():
            headers = {"Content-Type": "application/json", "X-Requested-With": "coursebid"}
            response = operation.send(campus, token, auction, headers, content=json.dumps(odd))
            sent += 1
            if response.status_code >= 500:
                faults.append(f"{operation}: {json.dumps(odd)[:600]}")
    assert sent > 500 and not faults, "\n".join([*faults, failures_in(campus.stack)])
