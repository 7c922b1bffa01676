"""Every route in each OpenAPI document, as nobody, as another student and as an administrator."""

import pytest

from tests.campus import Campus, course, ok
from tests.guards.logs import failures_in, logs_of
from tests.guards.operations import operations, second_round
from tests.signin.visitor import Visitor, link_for

OPEN = {"GET /healthz", "GET /readyz", "GET /metrics", "POST /v1/session"}
FOR_ANYONE = {"auctioneer GET /v1/auctions/{id}"}
FOR_ADMINISTRATORS_AT_BIDDING = ("/v1/auctions/{id}/ledger", "/v1/events/")


def admitted(operation):
    """Stated here, not read from the code, so that a new route is closed until it is listed."""
    if f"{operation.method} {operation.path}" in OPEN:
        return {"nobody", "student", "administrator"}
    if str(operation) in FOR_ANYONE or operation.path == "/v1/session":
        return {"student", "administrator"}
    is_students = not operation.path.startswith(FOR_ADMINISTRATORS_AT_BIDDING)
    return {"student"} if operation.service == "bidding" and is_students else {"administrator"}


@pytest.fixture(scope="module")
def campus(stack):
    with Campus(stack) as campus:
        yield campus


@pytest.fixture(scope="module")
def auction(campus):
    return second_round(campus)


@pytest.fixture(scope="module")
def closed(campus):
    found = [each for each in operations(campus) if "nobody" not in admitted(each)]
    assert len(found) > 80
    return found


def is_problem(response, *statuses):
    return (
        response.status_code in statuses
        and response.headers["content-type"] == "application/problem+json"
        and response.json()["status"] == response.status_code
    )


@pytest.mark.parametrize("token", [None, "not-a-token"])
def test_nobody_is_asked_to_sign_in_everywhere(campus, auction, closed, token):
    assert not [str(o) for o in closed if not is_problem(o.send(campus, token, auction), 401)]


def test_each_role_is_refused_on_the_routes_of_the_other(campus, auction, closed):
    tokens = {"student": campus.token("bob"), "administrator": campus.stack.addresses.admin_token}
    assert not [
        f"{role}: {operation}"
        for operation in closed
        for role in tokens.keys() - admitted(operation)
        if not is_problem(operation.send(campus, tokens[role], auction), 403)
    ]


def test_another_student_neither_sees_nor_changes_what_is_anns(campus, auction, closed):
    routes = [each for each in closed if "student" in admitted(each)]
    own = [f"{auction.path}/submission", f"{auction.path}/agent", "/v1/me/plan", "/v1/me"]

    def anns():
        return [ok(campus.student("ann", "GET", path)) for path in own]

    before = anns()
    assert all(mark in str(before) for mark in ("uillfeather", "876543", "987654"))
    for operation in routes:
        response = operation.send(campus, campus.token("bob"), auction)
        assert response.is_success, f"{operation}: {response.text}"
        # What the lowest winner paid is public; whose bid it was is not.
        for mark in (campus.id("ann"), "uillfeather", "987654"):
            assert mark not in response.text, operation
    assert anns() == before


def test_a_student_of_another_auction_gets_nothing_from_this_one(campus, auction, closed):
    campus.start([course("a")], ["eve"])
    for operation in closed:
        if operation.service == "bidding" and "{id}" in operation.path:
            assert is_problem(operation.send(campus, campus.token("eve"), auction), 403, 404)
    assert auction.id not in campus.student("eve", "GET", "/v1/auctions").text


def test_an_administrator_reaches_each_route_and_may_retry_it(campus, closed):
    auction, token = second_round(campus), campus.stack.addresses.admin_token
    routes = [each for each in closed if "administrator" in admitted(each)]
    for operation in sorted(routes, key=lambda o: (o.method != "GET", o.path.endswith("cancel"))):
        key = {"Idempotency-Key": campus.id(str(operation))}
        response = operation.send(campus, token, auction, key)
        assert response.is_success or is_problem(response, 404, 409, 422), (
            f"{operation}: {response.text}\n{failures_in(campus.stack)}"
        )
        if operation.method != "GET" and response.is_success:
            acts = len(auction.audit())
            again = operation.send(campus, token, auction, key)
            assert (again.status_code, again.content) == (response.status_code, response.content)
            assert all(entry["actor"] == "coursebid" for entry in auction.audit()[acts:]), operation


def test_a_students_retry_is_answered_from_the_first_attempt(campus, auction, closed):
    for operation in closed:
        if admitted(operation) == {"student"} and operation.method == "PUT":
            key = {"Idempotency-Key": str(operation)}
            ok(operation.send(campus, campus.token("bob"), auction, key))
            again = operation.send(campus, campus.token("bob"), auction, key)
            assert again.headers.get("Idempotent-Replayed") == "true", operation


def test_the_documents_tell_of_sign_in_retries_and_problem_documents(campus):
    for operation in operations(campus):
        described = operation.described
        assert ("security" in described) == ("nobody" not in admitted(operation)), operation
        for status, response in described["responses"].items():
            if status[0] in "45":
                assert list(response["content"]) == ["application/problem+json"], operation
        headers = [parameter["name"] for parameter in described.get("parameters", [])]
        changes = operation.method != "GET" and operation.path != "/v1/session"
        assert ("Idempotency-Key" in headers) == changes, operation


@pytest.mark.parametrize("service", ["admin", "bidding"])
@pytest.mark.parametrize("path", ["/", "/signin", "/v1/session", "/nowhere"])
def test_pages_and_refusals_carry_the_security_headers(campus, service, path):
    headers = campus.request(service, None, "GET", path, {"Origin": "https://example.org"}).headers
    policy = headers["content-security-policy"]
    assert "default-src 'self'" in policy and "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy and "access-control-allow-origin" not in headers
    assert headers["x-content-type-options"] == "nosniff"


def test_logs_hold_no_token_and_no_bid_even_when_requests_fail(campus, auction):
    link = link_for(campus, "ann")["url"].partition("#link=")[2]
    (cookie,) = Visitor(campus.stack).sign_in("bidding", link).cookies.values()
    token = campus.token("ann")
    campus.request("bidding", token + "x", "GET", f"/v1/me?access_token={token}")
    changed = {"bids": [{"courses": ["CS302"], "points": 876543, "group": "quillfeather"}]}
    # PostgreSQL's error for this quotes the row.
    table = "ALTER TABLE bidding.submissions"
    campus.sql(f"{table} ADD CONSTRAINT broken CHECK (student <> '{campus.id('ann')}') NOT VALID")
    try:
        assert auction.student("ann", "PUT", "/submission", json=changed).status_code == 500
    finally:
        campus.sql(f"{table} DROP CONSTRAINT broken")

    logs = logs_of(campus.stack)
    assert "request failed" in logs and "event handled" in logs
    settings = campus.stack.settings
    secrets = [settings["COURSEBID_ADMIN_TOKEN"], settings["COURSEBID_SECRET"]]
    for secret in (token, link, cookie, *secrets, "uillfeather", "CS302"):
        assert secret[-20:] not in logs
