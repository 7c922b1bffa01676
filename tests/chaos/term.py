"""A provisional and a binding auction at once, among simulated students with one account each.

Rounds close by their deadline. After the start, nobody helps the auctions along.
"""

import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from random import Random
from uuid import uuid4

from tests.campus import ok
from tests.reconciling import Attempt

ALLOTMENT = 1000
BIDDERS = 8
COURSES = "abcdefgh"
# With their long ids, they push rosters and snapshots into the object store.
ONLOOKERS = 1200


@dataclass(frozen=True)
class Pace:
    round_seconds: float = 3
    rounds_with_bids: int = 3


@dataclass
class Played:
    id: str
    rounds: str
    attempts: dict = field(default_factory=lambda: defaultdict(list))
    results_seen: dict = field(default_factory=dict)
    status: dict = field(default_factory=lambda: {"state": "opening", "round": 0})

    @property
    def path(self):
        return f"/v1/auctions/{self.id}"


class Term:
    def __init__(self, balancer, seed, large, pace):
        self._balancer = balancer
        self._pace = pace
        self._random = Random(seed)
        prefix = uuid4().hex[:6]
        self.bidders = [f"{prefix}-{number}" for number in range(BIDDERS)]
        onlookers = [f"{prefix}-{number:0190}" for number in range(ONLOOKERS if large else 0)]
        self.students = self.bidders + onlookers
        self.auctions = []
        self.tokens = {}

    @property
    def outcomes(self):
        return Counter(
            attempt.outcome
            for auction in self.auctions
            for attempts in auction.attempts.values()
            for attempt in attempts
        )

    def play(self, out_of_time):
        """Until both auctions have finished, or `out_of_time()` holds."""
        self.auctions = [self._draft(rounds) for rounds in ("provisional", "binding")]
        for student in self.bidders:
            self.tokens[student] = self._admin("POST", "/v1/tokens", {"student": student})["token"]
        for auction in self.auctions:
            self._start(auction)

        def under_way(wanted):
            return [] if out_of_time() else [each for each in self.auctions if wanted(each)]

        with ThreadPoolExecutor(BIDDERS) as pool:
            bidding = [
                pool.submit(self._keep_bidding, student, Random(self._random.random()), under_way)
                for student in self.bidders
            ]
            while running := under_way(lambda auction: auction.status["state"] != "finished"):
                for auction in running:
                    self._watch(auction)
                time.sleep(0.2)
        for student in bidding:
            student.result()

    def _admin(self, method, path, body=None):
        return ok(self._balancer.until_answered("admin", method, path, json=body))

    def _draft(self, rounds):
        setup = {
            "courses": [{"id": name, "seats": self._random.randint(1, 4)} for name in COURSES],
            "limits": {"max_offered": len(COURSES) - 2},
            "rounds": rounds,
            "schedule": {"round_seconds": self._pace.round_seconds, "solve_seconds": 1},
        }
        auction = Played(self._admin("POST", "/v1/auctions", setup)["id"], rounds)
        roster = [{"id": name, "points": ALLOTMENT, "max_courses": 3} for name in self.students]
        self._admin("PUT", f"{auction.path}/students", {"students": roster})
        return auction

    def _start(self, auction):
        # 409 tells a retry that the first try was carried out, and its answer lost.
        response = self._balancer.until_answered("admin", "POST", f"{auction.path}/start")
        assert response.status_code in (200, 409), response.text

    def _watch(self, auction):
        response = self._balancer.once("auctioneer", "GET", auction.path)
        if response is not None and response.is_success:
            auction.status = response.json()
        if (decided := auction.status["round"] - 1) > 0 and decided not in auction.results_seen:
            response = self._balancer.once(
                "admin", "GET", f"{auction.path}/rounds/{decided}/result"
            )
            if response is not None:
                auction.results_seen[decided] = response.json()

    def _wants_bids(self, auction):
        status = auction.status
        return status["state"] != "finished" and status["round"] <= self._pace.rounds_with_bids

    def _keep_bidding(self, student, random, under_way):
        while auctions := under_way(self._wants_bids):
            taking = [auction for auction in auctions if auction.status["state"] == "open"]
            if not taking and random.random() < 0.97:
                time.sleep(0.1)
                continue
            auction = random.choice(taking or auctions)
            attempt = self._submit(auction, student, _bids(random), careful=random.random() < 0.5)
            auction.attempts[student].append(attempt)
            time.sleep(random.uniform(0, 0.4))

    def _submit(self, auction, student, bids, careful):
        """A careful client tries again, under an Idempotency-Key. Another gives up at once."""
        headers = {"Idempotency-Key": uuid4().hex} if careful else {}
        request = ("bidding", "PUT", f"{auction.path}/submission", self.tokens[student], headers)
        for tries in range(10 if careful else 1):
            if (response := self._balancer.once(*request, json={"bids": bids})) is None:
                time.sleep(0.2)
            elif response.is_success:
                return Attempt(bids, "acknowledged", response.json()["round"])
            else:
                return Attempt(bids, "unknown" if tries else "refused")
        return Attempt(bids, "unknown")


def _bids(random):
    """A group label of its own on each bid tells one submission from all others."""
    return [
        {
            "courses": random.sample(COURSES, random.randint(1, 2)),
            "points": random.randint(1, ALLOTMENT // 3),
            "group": f"{random.getrandbits(48):x}",
        }
        for _ in range(random.randint(1, 3))
    ]
