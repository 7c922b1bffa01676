import csv
import hashlib
import io

import jwt
import pytest

from tests.campus import course, eventually, ok
from tests.signin.replica import replica
from tests.signin.visitor import Visitor, enrol, link_for

SERVICES = ("admin", "bidding", "auctioneer")


def make(campus, **person):
    return ok(campus.admin("POST", "/v1/tokens", json=person))


def accepted_by(campus, token):
    """An unknown auction is 404 or 403 to those who are signed in, and 401 to the rest."""
    path = "/v1/auctions/" + "0" * 32
    return {s for s in SERVICES if campus.request(s, token, "GET", path).status_code != 401}


@pytest.fixture
def ann(campus):
    enrol(campus, "ann", "bob")
    return campus.id("ann")


def test_revoking_a_token_ends_it_and_its_sessions_in_every_replica(campus, visitor, ann):
    made, other = make(campus, student=ann), make(campus, student=ann)
    ok(visitor.sign_in("bidding", made["token"]))
    sign_in = {"Authorization": f"Bearer {made['token']}"}
    with replica(campus.stack, "bidding") as (url, process):
        ok(visitor.http.get(f"{url}/v1/session"))

        assert ok(campus.admin("DELETE", f"/v1/tokens/{made['id']}"))["everywhere"]

        eventually(lambda: not accepted_by(campus, made["token"]), seconds=2)
        eventually(lambda: visitor.http.get(f"{url}/v1/session").status_code == 401, seconds=2)
        process.kill()
        process.start()
        process.wait_ready()
        assert "revoked" in campus.http.get(f"{url}/v1/session", headers=sign_in).text
    assert visitor.who("bidding") is None
    assert accepted_by(campus, other["token"]) == set(SERVICES)


def test_without_nats_a_new_token_works_and_a_revocation_catches_up(campus, ann):
    with campus.without("nats"):
        made = make(campus, student=ann)
        assert accepted_by(campus, made["token"]) == set(SERVICES)
        assert not ok(campus.admin("DELETE", f"/v1/tokens/{made['id']}"))["everywhere"]
        assert "admin" not in accepted_by(campus, made["token"])
    eventually(lambda: not accepted_by(campus, made["token"]))


def test_revoking_a_person_ends_all_they_have_and_nothing_later(campus, visitor, ann):
    token, unused = make(campus, student=ann)["token"], link_for(campus, "ann")["url"]
    ok(visitor.sign_in("bidding", link_for(campus, "ann")["url"]))
    others = campus.token("bob")

    assert ok(campus.admin("POST", "/v1/revocations", json={"student": ann}))["tokens"] == 3

    eventually(lambda: not accepted_by(campus, token), seconds=2)
    assert visitor.who("bidding") is None
    assert visitor.sign_in("bidding", unused).status_code == 401
    listed = ok(campus.admin("GET", "/v1/tokens", params={"student": ann}))["tokens"]
    assert len(listed) == 3 and all(entry["revoked_at"] for entry in listed)
    assert accepted_by(campus, others) == set(SERVICES)
    ok(visitor.sign_in("bidding", link_for(campus, "ann")["url"]))
    assert visitor.who("bidding") == ann


def test_a_token_is_stored_and_listed_only_as_a_hash(campus, ann):
    retryable = {"Idempotency-Key": ann}
    made = ok(campus.admin("POST", "/v1/tokens", json={"student": ann}, headers=retryable))
    digest = hashlib.sha256(made["token"].encode()).hexdigest()

    (listed,) = ok(campus.admin("GET", "/v1/tokens", params={"sha256": digest}))["tokens"]
    assert (listed["id"], listed["holder"], listed["role"]) == (made["id"], ann, "student")
    signature = made["token"].rpartition(".")[2]
    for table in ("tokens", "audit", "replies", "outbox"):
        stored = str(campus.sql(f"SELECT string_agg(t::text, '') FROM admin.{table} t")[0][0])
        assert signature not in stored and signature.encode().hex() not in stored


def test_the_audit_log_names_the_administrator_behind_each_act(campus, ann):
    name = campus.id("registrar")
    token = make(campus, administrator=name)["token"]
    made = ok(campus.request("admin", token, "POST", "/v1/tokens", json={"student": ann}))
    ok(campus.request("admin", token, "DELETE", f"/v1/tokens/{made['id']}"))

    acts = [e for e in ok(campus.admin("GET", "/v1/audit"))["entries"] if e["actor"] == name]
    assert [act["action"] for act in acts] == ["issue_token", "revoke_token"]
    assert all(made["id"] in act["detail"] and ann in act["detail"] for act in acts)


@pytest.mark.parametrize(
    ("person", "cause"),
    [
        ({}, "either"),
        ({"student": "a", "administrator": "b"}, "either"),
        ({"student": "nobody at all"}, "no roster"),
        ({"administrator": "coursebid"}, "own name"),
    ],
)
@pytest.mark.parametrize("path", ["/v1/tokens", "/v1/signin-links", "/v1/revocations"])
def test_access_is_given_to_and_taken_from_one_known_person(campus, path, person, cause):
    refused = campus.admin("POST", path, json=person)
    assert refused.status_code == 422 and cause in refused.json()["detail"]


def test_a_token_cannot_be_altered(campus, ann):
    token = make(campus, student=ann)["token"]
    claims = jwt.decode(token, options={"verify_signature": False}) | {"role": "administrator"}
    head, body, _ = jwt.encode(claims, "x" * 32).split(".")
    spliced = f"{head}.{body}.{token.rpartition('.')[2]}"
    for forged in (spliced, f"{head}.{body}.", jwt.encode(claims, None, "none")):
        assert not accepted_by(campus, forged)


def test_a_roster_gets_its_links_as_json_or_as_a_safe_spreadsheet(campus):
    students = {"ann": {"name": "=SUM(A1)", "email": "ann@example.edu"}, "bob": {}}
    auction = campus.draft([course("a")], students)

    links = ok(auction.admin("POST", "/signin-links"))["links"]
    sheet = auction.admin("POST", "/signin-links?format=csv")
    rows = list(csv.DictReader(io.StringIO(sheet.content.decode("utf-8-sig"))))

    assert not rows[0]["name"].startswith("=") and rows[0]["email"] == "ann@example.edu"
    assert len(links) == len(rows) == 2
    for entry in links + rows:
        assert ok(Visitor(campus.stack).sign_in("bidding", entry["url"]))["id"] == entry["student"]
    assert [e["action"] for e in auction.audit()].count("issue_links") == 2
