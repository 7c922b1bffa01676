"""Plays an auction file through the running services, each student under a token of their own."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

from coursebid.client import Client, Refused
from coursebid_shared.errors import BadInput, Infeasible, Problem, Unavailable
from coursebid_shared.model import (
    Auction,
    Ineligible,
    Progress,
    Result,
    RosterEntry,
    Schedule,
    Student,
)
from coursebid_shared.phrases import counted

AT_ONCE = 8
# On top of the solve: a first start compiles the solver, and other auctions may be ahead.
SPARE_SECONDS = 600

Tell = Callable[[str], None]


@dataclass(frozen=True)
class Submitted:
    """The API refuses ineligible bids, so `places` maps those it took back to the file."""

    places: list[int]
    refused: list[Ineligible]


def require_replayable(auction: Auction) -> None:
    if holder := next((student for student in auction.students if student.held), None):
        cause = "holds seats from an earlier round, and a replay begins at round 1. Use solve."
        raise BadInput([Problem(cause, place=f'student "{holder.id}"')])


def replay(
    client: Client,
    auction: Auction,
    solve_seconds: float,
    tell: Tell,
    progress: Callable[[Progress], None],
) -> Result:
    """Round 1 takes the bids. Round 2 brings none, which ends the auction."""
    # The file's own clock and approvals would only keep the replay waiting.
    settings = {
        "schedule": Schedule(solve_seconds=solve_seconds),
        "rounds": "provisional",
        "approval": "none",
        "seed": auction.seed or 0,
    }
    name = set_up(client, auction.model_copy(update=settings))
    tell(f"Auction {name} is open. Submitting for {counted(len(auction.students), 'student')}.")
    submitted = _submit_all(client, name, auction.students, tell)
    status = client.auctioneer("GET", f"/v1/auctions/{name}")
    while status["state"] != "finished":
        tell(f"Closing round {status['round']}.")
        status = _decide(client, name, status["round"], solve_seconds, progress)
    result = client.admin("GET", f"/v1/auctions/{name}/rounds/{status['round']}/result")
    return _as_in_file(Result.model_validate(result), submitted)


def set_up(client: Client, auction: Auction) -> str:
    """Creates the auction with its roster, starts it, and returns its id."""
    name: str = client.admin("POST", "/v1/auctions", auction.setup.model_dump(mode="json"))["id"]
    roster = [
        # The ticket of an offline solve, so that ties fall the same way.
        {**s.model_dump(include=set(RosterEntry.model_fields)), "ticket": s.lottery_ticket}
        for s in auction.students
    ]
    client.admin("PUT", f"/v1/auctions/{name}/students", {"students": roster})
    client.admin("POST", f"/v1/auctions/{name}/start")
    client.wait_for(name, lambda status: status["state"] != "opening", 60)
    return name


def token_for(client: Client, student: str) -> str:
    token: str = client.admin("POST", "/v1/tokens", {"student": student})["token"]
    return token


def submit(client: Client, auction: str, token: str, student: Student) -> Submitted:
    """Sends the student's bids, and again without those that the API refuses."""

    def send(places: list[int]) -> None:
        bids = [student.bids[place].model_dump(exclude_none=True) for place in places]
        client.bidding(token, "PUT", f"/v1/auctions/{auction}/submission", {"bids": bids})

    places, reasons = list(range(len(student.bids))), {}
    try:
        send(places)
    except Refused as error:
        reasons = {e["path"][1]: e["cause"] for e in error.errors if len(e["path"]) > 1}
        if not reasons:
            detail = f'student "{student.id}": {error}'
            raise Refused(error.http_status, detail, error.errors) from None
        send(places := [place for place in places if place not in reasons])
    refused = [Ineligible(student=student.id, bid=p, reason=why) for p, why in reasons.items()]
    return Submitted(places, refused)


def _submit_all(
    client: Client, auction: str, students: list[Student], tell: Tell
) -> dict[str, Submitted]:
    def one(student: Student) -> Submitted:
        return submit(client, auction, token_for(client, student.id), student)

    bidders = [student for student in students if student.bids]
    submitted = {}
    pool = ThreadPoolExecutor(AT_ONCE)
    try:
        for student, outcome in zip(bidders, pool.map(one, bidders), strict=True):
            submitted[student.id] = outcome
            if len(submitted) % 500 == 0:
                tell(f"{len(submitted):,} of {len(bidders):,} submissions are in.")
    finally:
        pool.shutdown(cancel_futures=True)
    return submitted


def _decide(
    client: Client, auction: str, number: int, seconds: float, progress: Callable[[Progress], None]
) -> dict[str, Any]:
    def decided(status: dict[str, Any]) -> bool:
        if status["state"] == "needs_attention":
            raise _why_stuck(client, auction, status["waiting_for"])
        if status["state"] == "cancelled":
            raise Unavailable("Somebody cancelled the auction.")
        if status["progress"]:
            progress(Progress(**{**status["progress"], "note": ""}))
        return status["state"] == "finished" or (status["state"], status["round"]) == next_open

    next_open = ("open", number + 1)
    client.auctioneer("POST", f"/v1/auctions/{auction}/rounds/{number}/close")
    return client.wait_for(auction, decided, 2 * seconds + SPARE_SECONDS)


def _why_stuck(client: Client, auction: str, reason: str) -> Exception:
    """A round is held at once when the bids allow no offering, and after rejections otherwise."""
    log = client.admin("GET", f"/v1/auctions/{auction}/audit")["entries"]
    return Unavailable(reason) if any(e["action"] == "reject" for e in log) else Infeasible(reason)


def _as_in_file(result: Result, submitted: dict[str, Submitted]) -> Result:
    def renumbered(entries: list[Any]) -> list[Any]:
        return [e.model_copy(update={"bid": submitted[e.student].places[e.bid]}) for e in entries]

    refused = [bid for outcome in submitted.values() for bid in outcome.refused]
    return result.model_copy(
        update={
            "winners": renumbered(result.winners),
            "ineligible": refused + renumbered(result.ineligible),
        }
    )
