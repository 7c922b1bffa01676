import io
import zipfile

from tests.campus import bid, course, eventually, ok


def pseudonyms(auction):
    archive = zipfile.ZipFile(io.BytesIO(auction.admin("GET", "/welfare/export").content))
    return {line.split(",")[0] for line in archive.read("students.csv").decode().splitlines()[1:]}


def test_one_year_informs_the_next(campus):
    a, b, c = (campus.id(name) for name in "abc")
    courses, names = [course(a, 2), course(b, 9), course(c, 9)], [f"s{n}" for n in range(6)]
    first = campus.draft(courses, names, name="2026")
    assert "nothing to forecast" in ok(first.admin("GET", "/forecast"))["notes"][0]
    ok(first.admin("POST", "/start"))
    first.wait("open")
    for n, name in enumerate(names):
        first.submit(name, bid(a, 10 + n), bid(b, 5), bid(c, 1))
    with campus.without("solver"):
        number = first.close()
        first.wait(lambda status: status["attempt"] == 1)
        ok(first.admin("POST", f"/rounds/{number}/veto", json={"must_not_offer": [c]}))
    first.result(number)
    assert first.admin("GET", "/welfare").status_code == 409
    first.finish()

    welfare = ok(first.admin("GET", "/welfare"))
    assert (welfare["overall"]["first_bid"], welfare["overall"]["points_paid"]) == (0.3333, 59)
    assert welfare["charts"][0]["svg"].startswith("<svg")

    second = campus.draft(courses, names, name="2027")
    for name in names:
        ok(campus.student(name, "PUT", "/v1/me/plan", json={"wanted": [c]}))
    setup = ok(second.admin("GET", "/setup"))

    def with_plans():
        found = ok(second.admin("GET", "/forecast"))["courses"]
        return any(reason.startswith("6 of") for reason in found[2]["reasons"]) and found

    suggested = eventually(with_plans, 20)
    assert suggested[0]["demand"]["expected"] == 6
    assert suggested[2]["reasons"][-1] == "You vetoed it in 2026."
    assert ok(second.admin("GET", "/setup")) == setup

    ok(second.admin("POST", "/start"))
    second.wait("open")
    ok(campus.student("s0", "PUT", "/v1/me/plan", json={"wanted": [a]}))
    proposal = ok(second.student("s0", "POST", "/proposal"))
    assert "A seat took 13 points in an earlier auction" in proposal["explained"][0]["reason"]
    second.submit("s0", bid(a, 1))
    second.finish()
    assert "100% in 2027, up from 33% in 2026." in second.admin("GET", "/welfare/report").text
    years = ok(campus.admin("GET", "/v1/welfare"))["years"]
    assert [year["auction"] for year in years[-2:]] == [first.id, second.id]
    assert pseudonyms(second) < pseudonyms(first)

    third = ok(campus.draft(courses, names).admin("GET", "/forecast"))
    assert third["backtest"] is None
    assert "In 1 earlier auction, fewer than 5 students bid" in third["notes"][0]
    assert third["courses"][0]["demand"]["expected"] == 6
    assert "You chose negotiable in 2027" in " ".join(third["courses"][2]["reasons"])


def test_welfare_covers_every_binding_round_and_follows_a_cancelled_course(campus):
    auction = campus.start([course("a"), course("b")], ["ann", "bob"], rounds="binding")
    auction.submit("ann", bid("a", 30))
    auction.submit("bob", bid("a", 20))
    auction.decide()
    auction.submit("bob", bid("b", 10))
    auction.finish()
    overall = ok(auction.admin("GET", "/welfare"))["overall"]
    assert (overall["first_bid"], overall["nothing"], overall["points_paid"]) == (0.5, 0, 40)

    ok(auction.admin("POST", "/cancel-course", json={"course": "a"}))
    overall = ok(auction.admin("GET", "/welfare"))["overall"]
    assert (overall["first_bid"], overall["nothing"], overall["points_paid"]) == (0, 0.5, 10)
