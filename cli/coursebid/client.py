"""The services' HTTP APIs, as the commands call them."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Self
from urllib.parse import urlsplit

import httpx

from coursebid_shared.errors import BadInput, CoursebidError, Infeasible, Unavailable

RETRY_SECONDS = 30


@dataclass(frozen=True)
class Addresses:
    admin: str
    bidding: str
    auctioneer: str
    admin_token: str = field(repr=False)


class Refused(CoursebidError):
    """A service answered with a problem document."""

    def __init__(self, status: int, detail: str, errors: list[dict[str, Any]]) -> None:
        super().__init__(detail)
        self.http_status = status
        self.errors = errors


class Client:
    """Safe to share among threads. A call is the administrator's unless it names another token."""

    def __init__(self, addresses: Addresses) -> None:
        self.addresses = addresses
        urls = (addresses.admin, addresses.bidding, addresses.auctioneer)
        # A proxy that the environment names cannot reach this machine's loopback.
        local = all(urlsplit(url).hostname in ("127.0.0.1", "localhost", "::1") for url in urls)
        self.http = httpx.Client(timeout=120, trust_env=not local)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.http.close()

    def admin(self, method: str, path: str, body: object = None) -> Any:
        return self._call(method, self.addresses.admin, path, body, self.addresses.admin_token)

    def auctioneer(self, method: str, path: str) -> Any:
        return self._call(method, self.addresses.auctioneer, path, None, self.addresses.admin_token)

    def bidding(self, token: str, method: str, path: str, body: object = None) -> Any:
        return self._call(method, self.addresses.bidding, path, body, token)

    def wait_for(
        self, auction: str, reached: Callable[[dict[str, Any]], bool], seconds: float
    ) -> dict[str, Any]:
        """Polls the auctioneer until `reached` accepts the auction's status."""
        deadline = time.monotonic() + seconds
        status: dict[str, Any] = {"state": "not announced"}
        while time.monotonic() < deadline:
            try:
                status = dict(self.auctioneer("GET", f"/v1/auctions/{auction}"))
                if reached(status):
                    return status
            except Refused as error:
                if error.http_status != httpx.codes.NOT_FOUND:
                    raise
            time.sleep(0.1)
        raise Unavailable(f"After {seconds:.0f} seconds the auction is still {status['state']}.")

    def _call(self, method: str, base: str, path: str, body: object, token: str) -> Any:
        deadline = time.monotonic() + RETRY_SECONDS
        while True:
            response = self._send(method, base, path, body, token)
            if response.status_code not in (429, 503) or time.monotonic() > deadline:
                return _answer(response)
            time.sleep(1)

    def _send(self, method: str, base: str, path: str, body: object, token: str) -> httpx.Response:
        headers = {"Authorization": f"Bearer {token}"}
        try:
            return self.http.request(method, base.rstrip("/") + path, json=body, headers=headers)
        except (httpx.InvalidURL, httpx.UnsupportedProtocol):
            raise BadInput(f'"{base}" is not an address like http://127.0.0.1:8000.') from None
        except httpx.TransportError as error:
            raise Unavailable(f"{base} does not answer: {error}") from None


def _answer(response: httpx.Response) -> Any:
    try:
        document = response.json() if response.content else None
    except ValueError:
        raise Unavailable(
            f"{response.url} answered {response.status_code}, and not in JSON."
        ) from None
    if response.is_success:
        return document
    problem = document if isinstance(document, dict) else {}
    detail = str(problem.get("detail", response.reason_phrase))
    if problem.get("title") == Infeasible.title:
        raise Infeasible(detail)
    message = f"{response.url} answered {response.status_code}: {detail}"
    raise Refused(response.status_code, message, problem.get("errors", []))
