from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.campus import bid, course, ok

EDITS = {
    "/setup": lambda campus, n: {"courses": [course("a", n)]},
    "/students": lambda campus, n: {"students": campus.roster({"ann": {"max_courses": n}})},
    "/submission": lambda campus, n: {"bids": [bid("a", n)]},
}


@pytest.mark.parametrize("path", EDITS)
def test_of_edits_to_one_version_the_first_holds_and_the_rest_are_refused(campus, path):
    if path == "/submission":
        auction, token = campus.start([course("a")], {"ann": {"points": 999}}), campus.token("ann")
        service = "bidding"
    else:
        auction, token = campus.draft([course("a")], ["ann"]), campus.stack.addresses.admin_token
        service = "admin"

    def call(method, n=None, tag=None):
        options = {"json": EDITS[path](campus, n), "headers": {"If-Match": tag}} if n else {}
        return campus.request(service, token, method, auction.path + path, **options)

    tag = call("GET").headers["ETag"]
    with ThreadPoolExecutor(6) as pool:
        statuses = list(pool.map(lambda n: call("PUT", n, tag).status_code, range(771, 777)))

    assert sorted(statuses) == [200] + [412] * 5
    stored = call("GET")
    assert f":{771 + statuses.index(200)}" in stored.text
    assert call("PUT", 5, "garbage").status_code == 412
    ok(call("PUT", 5, stored.headers["ETag"]))
