"""What holds for auctions that are over, whatever was done to them on the way."""

import io
import zipfile
from collections import Counter
from itertools import combinations, count

import coursebid
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.messaging import bodies
from coursebid_shared.model import Auction, Result, Setup
from tests.campus import eventually, ok


def hold(campus, auctions, names):
    for auction in auctions:
        # Refunds follow the administrator's answer.
        until_delivered(campus, auction)
        rounds = list(_rounds(auction))
        for number, (snapshot, result) in enumerate(rounds, 1):
            assert coursebid.verify(snapshot, result) == []
            _export_solves_alike(auction, number, result)
        summary = ok(auction.admin("GET"))
        _held_seats_are_kept(rounds, summary["cancelled_courses"])
        _points_match_seats(auction, summary, rounds)
        assert not [e for e in auction.audit() if "break a rule" in e["detail"]]
    for name in names:
        entries = ok(campus.student(name, "GET", "/v1/me/ledger"))["entries"]
        assert [e["points"] for e in entries if e["kind"] == "allotment"] == [100]
        account = ok(campus.student(name, "GET", "/v1/me"))
        assert (account["points"], account["reserved"]) == (sum(e["points"] for e in entries), 0)


def until_delivered(campus, auction):
    for schema in ("admin", "auctioneer", "bidding"):
        eventually(lambda schema=schema: not _waits_in_outbox(campus, schema, auction))


def _waits_in_outbox(campus, schema, auction):
    rows = campus.sql(f"SELECT body FROM {schema}.outbox")
    return any(auction.id.encode() in bodies.decode(row["body"]) for row in rows)


def _rounds(auction):
    for number in count(1):
        snapshot = auction.admin("GET", f"/rounds/{number}/snapshot")
        if snapshot.status_code == 404:
            return
        result = auction.admin("GET", f"/rounds/{number}/result")
        yield Auction.model_validate(ok(snapshot)), Result.model_validate(ok(result))


def _export_solves_alike(auction, number, result):
    archive = zipfile.ZipFile(io.BytesIO(auction.admin("GET", f"/rounds/{number}/export").content))
    public = Auction.model_validate_json(archive.read("auction.json"))
    published = Result.model_validate_json(archive.read("result.json"))
    assert (published.points, published.offered) == (result.points, result.offered)
    assert coursebid.verify(public, published) == []
    assert coursebid.solve(public) == published


def _held_seats_are_kept(rounds, cancelled):
    kept = set()
    for snapshot, result in rounds:
        void = {course.id for course in snapshot.courses if course.status == "must_not_offer"}
        assert not {name for _, name in kept} & void - set(cancelled)
        kept = {seat for seat in kept if seat[1] not in void}
        assert {(s.id, name) for s in snapshot.students for name in s.held} == kept
        assert {name for _, name in kept} <= set(result.offered)
        if snapshot.rounds == "binding":
            kept |= _seats(result.winners)


def _points_match_seats(auction, summary, rounds):
    entries = ok(auction.admin("GET", "/ledger", service="bidding"))["entries"]
    charged, refunded = (
        {(e["student"], e["course"]): abs(e["points"]) for e in entries if e["kind"] == kind}
        for kind in ("charge", "refund")
    )
    if summary["stage"] == "cancelled":
        assert refunded == charged
        return
    cancelled = summary["cancelled_courses"]
    assert refunded == {seat: paid for seat, paid in charged.items() if seat[1] in cancelled}
    offering = Result.model_validate(
        {k: v for k, v in ok(auction.admin("GET", "/offering")).items() if k in Result.model_fields}
    )
    seats = _seats(offering.winners)
    assert seats == charged.keys() - refunded.keys()
    _seats_can_be_taken(Setup.model_validate(ok(auction.admin("GET", "/setup"))), seats)

    told = Counter()
    for number, (snapshot, result) in enumerate(rounds, 1):
        for student, price in _prices_told(auction, number, snapshot, result):
            if snapshot.rounds == "binding" or number == len(rounds):
                told[student] += price
    paid = Counter()
    for (student, _), points in charged.items():
        paid[student] += points
    assert paid == told


def _prices_told(auction, number, snapshot, result):
    """Each standing agrees with the result, and gives every losing bid a reason."""
    won = {(winner.student, winner.bid) for winner in result.winners}
    for student in (student for student in snapshot.students if student.bids):
        name = student.id.removeprefix(auction.campus.prefix)
        standing = ok(auction.student(name, "GET", "/standing", params={"round": number}))
        for index, (bid, shown) in enumerate(zip(student.bids, standing["bids"], strict=True)):
            assert (shown["courses"], shown["won"]) == (bid.courses, (student.id, index) in won)
            if not shown["won"]:
                assert shown["reason"]
                continue
            assert (0 if snapshot.pricing == "clearing" else bid.points) <= shown["price"]
            assert shown["price"] <= bid.points
            yield student.id, shown["price"]


def _seats_can_be_taken(setup, seats):
    taken = Counter(name for _, name in seats)
    assert all(taken[course.id] <= course.most_seats for course in setup.courses)
    clash = Eligibility(setup).clash
    assert not [(a, b) for a, b in combinations(seats, 2) if a[0] == b[0] and clash(a[1], b[1])]


def _seats(winners):
    return {(winner.student, name) for winner in winners for name in winner.courses}
