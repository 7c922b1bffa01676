"""Follows the demo's auction: moves the crowd, and reports each round at the terminal."""

from contextlib import suppress

from coursebid import display
from coursebid.client import Client, Refused
from coursebid.demo.crowd import Crowd
from coursebid.stack.banner import say
from coursebid_shared.errors import Unavailable
from coursebid_shared.model import Auction, Offering, Result
from coursebid_shared.phrases import counted


class Show:
    def __init__(self, client: Client, auction: str, crowd: Crowd, rounds: int) -> None:
        self._client = client
        self._path = f"/v1/auctions/{auction}"
        self._crowd = crowd
        self._rounds = rounds
        self._round = 0
        self._over = False

    def step(self) -> None:
        # A service that stopped is being started again.
        with suppress(Unavailable, Refused):
            if not self._over:
                self._follow()

    def _follow(self) -> None:
        status = self._client.auctioneer("GET", self._path)
        if status["state"] == "open" and status["round"] > self._round:
            self._report(status["round"] - 1)
            self._round = status["round"]
            if self._round < self._rounds:
                self._crowd.begin_round()
        elif status["state"] == "open":
            self._crowd.act()
        elif status["state"] in ("finished", "cancelled"):
            if status["state"] == "finished":
                self._print_offering(status["round"])
            say(f"The auction is {status['state']}. The pages stay up until Ctrl-C.")
            self._over = True

    def _report(self, number: int) -> None:
        if number:
            result = Result(**self._client.admin("GET", f"{self._path}/rounds/{number}/result"))
            say(
                f"Round {number}: {counted(len(result.offered), 'course')} would run, with "
                f"{counted(len(result.winners), 'winning bid')} for {result.points:,} points."
            )

    def _print_offering(self, number: int) -> None:
        snapshot = Auction(**self._client.admin("GET", f"{self._path}/rounds/{number}/snapshot"))
        display.print_result(
            snapshot, Offering(**self._client.admin("GET", f"{self._path}/offering"))
        )
