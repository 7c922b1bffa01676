"""Races that always happen: a lock held from outside stops the racers at the worst moment."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import asyncpg

from tests.campus import bid, course, eventually, ok
from tests.reconciling import Attempt, discrepancies

_WAITING = """
    SELECT FROM pg_stat_activity
    WHERE application_name = 'coursebid-bidding' AND wait_event_type = 'Lock'"""


@contextmanager
def holding(campus, statement, *arguments):
    """Keeps the statement's locks for the length of the block."""
    url = campus.stack.settings["COURSEBID_DATABASE_URL"]
    with asyncio.Runner() as runner, ThreadPoolExecutor(1) as thread:

        def run(work):
            return thread.submit(runner.run, work).result()

        connection = run(asyncpg.connect(url))
        try:
            run(connection.execute("BEGIN"))
            run(connection.execute(statement, *arguments))
            yield
        finally:
            run(connection.close())


def waiting(campus):
    return len(campus.sql(_WAITING))


def attempt(auction, name, bids, **options):
    response = auction.student(name, "PUT", "/submission", json={"bids": bids}, **options)
    if response.status_code == 409:
        return Attempt(bids, "refused")
    return Attempt(bids, "acknowledged", ok(response)["round"])


def at_odds_with_round_one(auction, attempts):
    auction.result(1)
    by_id = {auction.campus.id(name): own for name, own in attempts.items()}
    return discrepancies(by_id, ok(auction.admin("GET", "/rounds/1/snapshot")), 1)


def submission_against_close(campus):
    """The round closes after a submission has found it open, and before that is written."""
    auction = campus.start([course("a")], ["ann"])
    first = attempt(auction, "ann", [bid("a", 1)])
    row = "SELECT FROM bidding.submissions WHERE auction = $1 FOR UPDATE"
    with ThreadPoolExecutor(2) as pool, holding(campus, row, auction.id):
        second = pool.submit(attempt, auction, "ann", [bid("a", 2)])
        eventually(lambda: waiting(campus) == 1)
        pool.submit(auction.close)
        eventually(lambda: waiting(campus) == 2 or auction.status()["attempt"] or _past(auction))
    assert second.result().round == 1
    return at_odds_with_round_one(auction, {"ann": [first, second.result()]})


def _past(auction):
    return auction.status()["round"] > 1


def two_auctions_against_one_account(campus):
    """Two replicas seal at once. Returns the points promised to a student who has 100."""
    auctions = [campus.start([course("a")], ["ann"]) for _ in range(2)]
    for auction in auctions:
        auction.submit("ann", bid("a", 80))
    table = "LOCK bidding.reservations IN SHARE MODE"
    with ThreadPoolExecutor(2) as pool, holding(campus, table):
        for auction in auctions:
            pool.submit(auction.close)
        eventually(lambda: waiting(campus) == 2)
    return sum(auction.result(1)["points"] for auction in auctions)
