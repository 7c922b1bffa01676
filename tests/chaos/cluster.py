"""A stack with two replicas of each service, and a client that tries again as a browser would."""

import random
import time
from contextlib import contextmanager
from uuid import uuid4

import httpx

from coursebid.stack.launcher import Stack
from coursebid_shared.errors import Unavailable

SERVICES = ("admin", "auctioneer", "bidding", "solver")
SETTINGS = {"COURSEBID_RESEND_SECONDS": "1"}
PATIENCE_SECONDS = 120


def replicas(service):
    return [service, f"{service}-2"]


@contextmanager
def cluster(data=None, **settings):
    with Stack(data, settings=SETTINGS | settings) as stack:
        # One worker compiles the kernels, if they need it, and the second then loads them.
        stack.wait_for_solver(lambda _: None)
        for process in [stack.add_service(service, replicas(service)[1]) for service in SERVICES]:
            process.wait_ready()
        yield stack


def start_server(process):
    """PostgreSQL refuses to start until the last child of a killed one has gone."""
    for _ in range(20):
        process.start()
        try:
            return process.wait_ready()
        except Unavailable:
            time.sleep(0.5)
    raise AssertionError(process.failure("does not start again"))


class Balancer:
    """Sends each try to either replica. `errors` gathers answers that no fault excuses."""

    def __init__(self, stack):
        self.stack = stack
        self.errors = []
        # Longer than any pause, so that no request is abandoned and then carried out.
        self._http = httpx.Client(timeout=60, trust_env=False)

    def close(self):
        self._http.close()

    def once(self, service, method, path, token=None, headers=None, **options):
        """The answer, or None if it is unknown whether the request had its effect."""
        port = self.stack.processes[random.choice(replicas(service))].port
        sign_in = {"Authorization": f"Bearer {token or self.stack.addresses.admin_token}"}
        url = f"http://127.0.0.1:{port}{path}"
        try:
            response = self._http.request(method, url, headers=sign_in | (headers or {}), **options)
        except httpx.TimeoutException:
            self.errors.append(f"{method} {path} got no answer in a minute")
            return None
        except httpx.TransportError:
            return None
        if response.status_code < 500:
            return response
        if response.status_code != 503 or "retry-after" not in response.headers:
            self.errors.append(f"{method} {path} answered {response.status_code}")
        return None

    def until_answered(self, service, method, path, **options):
        key = {"Idempotency-Key": uuid4().hex}
        deadline = time.monotonic() + PATIENCE_SECONDS
        while (response := self.once(service, method, path, headers=key, **options)) is None:
            assert time.monotonic() < deadline, f"{service} does not answer {method} {path}"
            time.sleep(0.2)
        return response

    def get(self, service, path, **options):
        response = self.until_answered(service, "GET", path, **options)
        assert response.is_success, f"GET {path}: {response.status_code} {response.text}"
        return response.json()
