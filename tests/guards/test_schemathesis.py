"""Generated requests, valid and not, never get a 500. COURSEBID_TEST_EXAMPLES asks for more."""

import os

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings
from schemathesis import GenerationMode

from tests.campus import Campus
from tests.guards.logs import failures_in
from tests.guards.operations import SERVICES, second_round

EXAMPLES = int(os.environ.get("COURSEBID_TEST_EXAMPLES", "5"))
ENDLESS = "/v1/auctions/{id}/events"


@pytest.fixture(scope="module")
def campus(stack):
    with Campus(stack) as campus:
        yield campus


def faults_of(campus, auction, operation):
    is_students = {"student": []} in operation.definition.raw.get("security", [])
    token = campus.token("bob") if is_students else campus.stack.addresses.admin_token
    headers = {"Authorization": f"Bearer {token}", "X-Requested-With": "coursebid"}
    known = {"id": auction.id, "n": 1}
    faults = []

    def send(case, is_real):
        # Made-up ids all end in 404, so most requests get those of a real auction.
        if is_real:
            case.path_parameters |= {k: v for k, v in known.items() if k in case.path_parameters}
        response = case.call(headers=headers, timeout=60)
        if response.status_code >= 500:
            faults.append(f"{operation.label} {case.path_parameters} {case.query} {case.body!r}")

    for mode in GenerationMode:
        sent = 0

        @seed(1)
        @settings(
            max_examples=EXAMPLES,
            database=None,
            deadline=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        @given(operation.as_strategy(generation_mode=mode))
        def generate(case):
            nonlocal sent
            sent += 1
            send(case, is_real=sent % 5 != 0)

        generate()
    return faults


@pytest.mark.parametrize("service", SERVICES)
def test_no_generated_request_is_a_server_error(campus, service):
    auction = second_round(campus)
    schema = schemathesis.openapi.from_url(
        f"{getattr(campus.stack.addresses, service)}/openapi.json"
    )
    operations = [found.ok() for found in schema.get_all_operations()]
    operations = [o for o in operations if o.path.startswith("/v1") and o.path != ENDLESS]
    # Reading comes first and cancelling last, so that there is something to act on.
    operations.sort(key=lambda o: (o.method.upper() != "GET", o.path.endswith("cancel")))

    faults = [fault for each in operations for fault in faults_of(campus, auction, each)]

    assert operations and not faults, "\n".join([*faults, failures_in(campus.stack)])
