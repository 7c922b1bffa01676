"""How much one request may hold, and how often a caller may ask."""

import math
import time
from collections import OrderedDict
from dataclasses import dataclass

from coursebid_shared.errors import CoursebidError
from coursebid_shared.signin.tokens import Role

KIB, MIB = 2**10, 2**20

BURST_SECONDS = 20
VALUES_WORTH_A_REQUEST = 100
MOST_CALLERS_TRACKED = 100_000


@dataclass(frozen=True)
class Allowance:
    """JSON takes many times its size once parsed, so its values and nested parts count too."""

    size: int
    values: int
    containers: int


_BY_ROLE: dict[Role | None, Allowance] = {
    None: Allowance(32 * KIB, 100, 100),
    "student": Allowance(MIB, 20_000, 2_000),
    "administrator": Allowance(8 * MIB, 200_000, 50_000),
}
_WHOLE_CLASS = Allowance(64 * MIB, 6_000_000, 500_000)
_ROUTES_FOR_A_WHOLE_CLASS = ("/students", "/uploads", "/uploads/preview")


def allowance_for(role: Role | None, path: str) -> Allowance:
    if role == "administrator" and path.endswith(_ROUTES_FOR_A_WHOLE_CLASS):
        return _WHOLE_CLASS
    return _BY_ROLE[role]


class TooOften(CoursebidError):
    title = "Too many requests"
    http_status = 429

    def __init__(self, per_second: float, wait: float) -> None:
        self.retry_after = math.ceil(wait)
        super().__init__(
            f"The limit is {per_second:g} requests a second, after a burst of "
            f"{per_second * BURST_SECONDS:,.0f}. Try again in {self.retry_after} s."
        )


class RateLimit:
    """A token bucket for each caller, kept as the moment at which it will be full again."""

    def __init__(self, per_second: float) -> None:
        self._per_second = per_second
        self._full_at: OrderedDict[str, float] = OrderedDict()

    def count(self, caller: str) -> None:
        now = time.monotonic()
        full_at = max(self._full_at.get(caller, now), now) + 1 / self._per_second
        if (wait := full_at - now - BURST_SECONDS) > 0:
            raise TooOften(self._per_second, wait)
        self._full_at[caller] = full_at
        self._full_at.move_to_end(caller)
        if len(self._full_at) > MOST_CALLERS_TRACKED:
            self._full_at.popitem(last=False)

    def count_body(self, caller: str, body: bytes) -> None:
        """A long body is more work to judge, so it uses up some of the requests that follow."""
        if caller in self._full_at:
            values = body.count(b",")
            self._full_at[caller] += values // VALUES_WORTH_A_REQUEST / self._per_second
