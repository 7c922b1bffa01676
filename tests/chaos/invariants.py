"""What must hold after any run. Each function yields one sentence for each breach."""

import time
from collections import Counter

from coursebid_admin.checker import check
from coursebid_shared.model import Auction, Result
from tests.campus import Campus
from tests.chaos.faults import RECEIVERS
from tests.chaos.term import ALLOTMENT
from tests.reconciling import discrepancies


def breaches(balancer, terms, seconds_to_settle):
    if unfinished := list(finished_unaided(terms)):
        return [*unfinished, *no_event_is_stuck(balancer, 0), *balancer.errors]
    found = list(no_event_is_stuck(balancer, seconds_to_settle))
    for term in terms:
        for auction in term.auctions:
            rounds = _rounds(balancer, auction)
            found += no_submission_is_missing(auction, rounds)
            found += one_result_a_round(balancer, term, auction, rounds)
            found += charged_once(balancer, auction, rounds)
        found += ledger_balances(balancer, term)
    return found + balancer.errors


def finished_unaided(terms):
    for auction in (auction for term in terms for auction in term.auctions):
        if auction.status["state"] != "finished":
            yield f"Auction {auction.id} has not finished: {auction.status}."


def no_event_is_stuck(balancer, seconds):
    def stuck():
        return [
            f"{event['kind']} is {state} in {service}: {event}."
            for service in RECEIVERS
            for state in ("set-aside", "waiting")
            for event in balancer.get(service, f"/v1/events/{state}")["events"]
        ]

    deadline = time.monotonic() + seconds
    while (found := stuck()) and time.monotonic() < deadline:
        time.sleep(0.2)
    return found


def no_submission_is_missing(auction, rounds):
    settled_in = {}
    for number, (snapshot, result) in rounds.items():
        yield from discrepancies(auction.attempts, snapshot, number, settled_in)
        if auction.rounds == "binding":
            settled_in |= {winner["student"]: number for winner in result["winners"]}
    for student, attempts in auction.attempts.items():
        if any(each.round not in (None, *rounds) for each in attempts):
            yield f"{student} was promised a round that never was."


def one_result_a_round(balancer, term, auction, rounds):
    audit = balancer.get("admin", f"{auction.path}/audit")["entries"]
    acts = Counter((entry["action"], entry["round"]) for entry in audit)
    for number, (snapshot, result) in rounds.items():
        this = f"Round {number} of {auction.id}"
        for action in ("close", "commit"):
            if acts[action, number] != 1:
                yield f"{this} has {acts[action, number]} entries for its {action}."
        if auction.results_seen.get(number, result) != result:
            yield f"{this} has shown two results."
        for broken in check(Auction.model_validate(snapshot), Result.model_validate(result)):
            yield f"{this} breaks rule {broken.rule}."
        told = {
            (student, index)
            for student, token in term.tokens.items()
            for index, bid in enumerate(_standing(balancer, auction, number, token))
            if bid["won"]
        }
        if told != {(winner["student"], winner["bid"]) for winner in result["winners"]}:
            yield f"{this} has other winners in the standings than in its result."


def charged_once(balancer, auction, rounds):
    results = [result for _, result in rounds.values()]
    paying = results if auction.rounds == "binding" else results[-1:]
    winners = [winner for result in paying for winner in result["winners"]]
    entries = balancer.get("bidding", f"{auction.path}/ledger")["entries"]
    charges = [entry for entry in entries if entry["kind"] != "allotment"]
    won = Counter((winner["student"], course) for winner in winners for course in winner["courses"])
    if won != Counter((charge["student"], charge["course"]) for charge in charges):
        yield f"Auction {auction.id} has not charged each seat exactly once."
    difference = Counter()
    for each in (*winners, *charges):
        difference[each["student"]] += each["points"]
    for student, points in difference.items():
        if points:
            yield f"Auction {auction.id} charged {student} {-points:+} points beside their bids."


def ledger_balances(balancer, term):
    with Campus(balancer.stack) as campus:
        entries, copies = (
            campus.sql(
                f"SELECT id, student, kind, points FROM {service}.ledger"
                " WHERE auction = ANY($1) ORDER BY id",
                [auction.id for auction in term.auctions],
            )
            for service in ("bidding", "admin")
        )
    if entries != copies:
        yield "The admin service's copy of the ledger differs."
    allotted = Counter((e["student"], e["points"]) for e in entries if e["kind"] == "allotment")
    if allotted != Counter((student, ALLOTMENT) for student in term.students):
        yield "Not every student was allotted their points exactly once."
    for student, token in term.tokens.items():
        booked = sum(entry["points"] for entry in entries if entry["student"] == student)
        account = balancer.get("bidding", "/v1/me", token=token)
        if booked < 0 or (account["points"], account["reserved"]) != (booked, 0):
            yield f"The ledger gives {booked} points, and the account is {account}."


def _rounds(balancer, auction):
    return {
        number: [
            balancer.get("admin", f"{auction.path}/rounds/{number}/{part}")
            for part in ("snapshot", "result")
        ]
        for number in range(1, auction.status["round"] + 1)
    }


def _standing(balancer, auction, number, token):
    return balancer.get("bidding", f"{auction.path}/standing?round={number}", token=token)["bids"]
