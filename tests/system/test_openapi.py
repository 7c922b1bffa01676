"""A front-end author can go by the OpenAPI documents alone."""

from jsonschema import Draft202012Validator

from tests.guards.operations import operations
from tests.system.tour import Tour, answers_json

RECORD = "Call the route in tests/system/tour.py, then run python -m tests.system.tour."


def fits(operation, schema, example):
    whole = schema | {"components": {"schemas": operation.schemas}}
    return Draft202012Validator(whole).is_valid(example)


def test_every_route_has_a_summary_and_examples_that_fit_their_schemas(campus):
    for operation in operations(campus):
        described = operation.described
        assert described["description"].replace("\n", " ").startswith(described["summary"])
        for status, response in described["responses"].items():
            for kind, content in response.get("content", {}).items():
                if kind.endswith("json"):
                    assert "example" in content, f"{operation}, {status}: {RECORD}"
                    assert fits(operation, content["schema"], content["example"]), (
                        f"{operation}, {status}: {RECORD}"
                    )
        if body := described.get("requestBody", {}).get("content", {}).get("application/json"):
            example = operation.content()["json"]
            assert example and fits(operation, body["schema"], example), operation


def test_the_documented_requests_run_an_auction_through_every_route(campus):
    tour = Tour(campus)
    tour.run()
    assert {name for name, each in tour.operations.items() if answers_json(each)} <= {*tour.answers}
