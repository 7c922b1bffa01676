from tests.campus import bid, course, eventually, ok


def move_in(auction, name, number):
    def look():
        moves = ok(auction.student(name, "GET", "/agent"))["moves"]
        return next((move for move in moves if move["round"] == number), None)

    return eventually(look, 20)


def plan(campus, name, *wanted):
    ok(campus.student(name, "PUT", "/v1/me/plan", json={"wanted": list(wanted)}))


def test_two_agents_outbid_each_other_within_their_caps_and_the_auction_ends(campus):
    roster = {name: {"max_courses": 1} for name in ("ann", "bob", "cy")}
    auction = campus.start([course("a"), course("b", 5, status="must_offer")], roster)
    plan(campus, "bob", "a", "b")
    for name, points in (("ann", 30), ("bob", 25), ("cy", 29)):
        auction.submit(name, bid("a", points))
    ok(auction.student("ann", "PUT", "/agent", json={"cap": 60}))
    ok(auction.student("bob", "PUT", "/agent", json={"cap": 36}))
    ok(auction.student("cy", "PUT", "/agent", json={"cap": 99}))
    assert not ok(auction.student("cy", "DELETE", "/agent"))["consented"]

    auction.decide()
    assert move_in(auction, "bob", 2)["changes"][0].startswith("Raised a from 25")
    while (status := auction.status())["state"] != "finished":
        for name in ("ann", "bob"):
            move_in(auction, name, status["round"])
        auction.decide()
    assert status["round"] == 5
    assert auction.winners(auction.finish()) == {("ann", "a"), ("bob", "b")}
    assert 40 <= campus.points("ann") < 70
    assert ok(auction.student("cy", "GET", "/submission"))["version"] == 1
    assert auction.student("ann", "PUT", "/agent", json={"cap": 1}).status_code == 409


def test_the_agent_leaves_alone_what_the_student_changed_in_this_round(campus):
    auction = campus.start([course("a")], ["ann", "bob"])
    auction.submit("ann", bid("a", 30))
    auction.submit("bob", bid("a", 25))
    auction.decide()
    auction.submit("bob", bid("a", 26))
    ok(auction.student("bob", "PUT", "/agent", json={"cap": 90}))
    assert "yourself" in move_in(auction, "bob", 2)["resting"]
    assert ok(auction.student("bob", "GET", "/submission"))["bids"] == [bid("a", 26)]


def test_in_binding_rounds_what_was_paid_counts_toward_the_cap(campus):
    courses = [course("a"), course("b"), course("c", 5, status="must_offer")]
    auction = campus.start(courses, ["ann", "bob"], rounds="binding")
    plan(campus, "bob", "a", "b", "c")
    auction.submit("ann", bid("b", 50))
    auction.submit("bob", bid("a", 40), bid("b", 10))
    ok(auction.student("bob", "PUT", "/agent", json={"cap": 50}))
    auction.decide()
    assert move_in(auction, "bob", 2)["changes"][0].startswith("Withdrew b")
    assert auction.winners(auction.decide()) == {("bob", "c")}
    assert campus.points("bob") == 59


def test_a_proposal_can_be_submitted_and_its_edit_shapes_the_next(campus):
    a, b, c = (campus.id(name) for name in "abc")
    auction = campus.start([course(name) for name in (a, b, c)], {"ann": {"max_courses": 2}})
    plan(campus, "ann", a, b, c)
    proposal = ok(auction.student("ann", "POST", "/proposal", json={"spend": 90}))
    assert ok(auction.student("ann", "GET", "/submission"))["bids"] == []
    assert proposal["most_to_pay"] == 90

    auction.submit("ann", *(one for one in proposal["bids"] if one["courses"] != [b]))
    for _ in range(2):
        again = ok(auction.student("ann", "POST", "/proposal"))
        assert [one["courses"] for one in again["bids"]] == [[a], [c]]
    habits = ok(campus.student("ann", "GET", "/v1/me/habits"))
    assert (habits["edits"], habits["removed"]) == (1, [b])
    ok(campus.student("ann", "DELETE", "/v1/me/habits"))
    assert len(ok(auction.student("ann", "POST", "/proposal"))["bids"]) == 3


def test_recommendations_use_only_counts_of_five_from_decided_rounds(campus):
    a, b, c = (campus.id(name) for name in "abc")
    crowd = [f"s{n}" for n in range(5)]
    auction = campus.start([course(name, 9) for name in (a, b, c)], [*crowd, "ann"])
    plan(campus, "ann", a)
    for name in crowd:
        auction.submit(name, bid(a, 5), bid(b, 5), *([bid(c, 5)] if name != "s0" else []))
    early = ok(auction.student("ann", "GET", "/recommendations"))
    assert early["courses"] == []
    assert "nothing to recommend" in early["note"]

    auction.decide()
    found = eventually(lambda: ok(auction.student("ann", "GET", "/recommendations"))["courses"])
    assert [(r["course"], r["basis"]) for r in found] == [(b, "similar_students")]
    assert ok(auction.student("ann", "GET", "/choices"))["courses"] == {a: 5, b: 5}
