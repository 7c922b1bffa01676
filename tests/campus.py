"""Drives auctions on a real stack over HTTP, as an administrator and as students."""

import asyncio
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from uuid import uuid4

import asyncpg
import httpx


def course(id, seats=1, **fields):
    return {"id": id, "seats": seats, **fields}


def bid(courses, points, **fields):
    """`courses` is written as "a+b"."""
    return {"courses": courses.split("+"), "points": points, **fields}


def ok(response):
    assert response.is_success, f"{response.status_code} {response.text}"
    return response.json() if response.content else None


def eventually(look, seconds=60):
    """The first true value that `look` returns."""
    deadline = time.monotonic() + seconds
    while not (value := look()):
        assert time.monotonic() < deadline, f"still {value!r} after {seconds} s"
        time.sleep(0.05)
    return value


class Campus:
    """Accounts outlive auctions, so each campus gives its students' names a prefix of its own."""

    def __init__(self, stack):
        self.stack = stack
        self.prefix = f"{uuid4().hex[:6]}-"
        self.http = httpx.Client(timeout=60, trust_env=False)
        self._tokens = {}

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.http.close()

    def id(self, name):
        return self.prefix + name

    def token(self, name):
        if name not in self._tokens:
            made = self.admin("POST", "/v1/tokens", json={"student": self.id(name)})
            self._tokens[name] = ok(made)["token"]
        return self._tokens[name]

    def request(self, service, token, method, path, headers=None, **options):
        sign_in = {"Authorization": f"Bearer {token}"} if token else {}
        url = getattr(self.stack.addresses, service) + path
        return self.http.request(method, url, headers={**sign_in, **(headers or {})}, **options)

    def admin(self, method, path, service="admin", **options):
        return self.request(service, self.stack.addresses.admin_token, method, path, **options)

    def student(self, name, method, path, **options):
        return self.request("bidding", self.token(name), method, path, **options)

    def points(self, name):
        return ok(self.student(name, "GET", "/v1/me"))["points"]

    def roster(self, students):
        """From names, or from a mapping of names to fields. By default 100 points, 4 courses."""
        fields = students if isinstance(students, dict) else {name: {} for name in students}
        return [
            {"id": self.id(name), "points": 100, "max_courses": 4, **own}
            for name, own in fields.items()
        ]

    def draft(self, courses, students, **setup):
        created = ok(self.admin("POST", "/v1/auctions", json={"courses": courses, **setup}))
        auction = RunningAuction(self, created["id"])
        ok(auction.admin("PUT", "/students", json={"students": self.roster(students)}))
        return auction

    def start(self, courses, students, **setup):
        auction = self.draft(courses, students, **setup)
        ok(auction.admin("POST", "/start"))
        auction.wait(lambda status: status["state"] != "opening")
        return auction

    def sql(self, query, *arguments):
        async def fetch():
            connection = await asyncpg.connect(self.stack.settings["COURSEBID_DATABASE_URL"])
            try:
                return await connection.fetch(query, *arguments)
            finally:
                await connection.close()

        # In a thread, since the caller may have an event loop running.
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(asyncio.run, fetch()).result()

    @contextmanager
    def without(self, name):
        """Kills one process of the stack for the length of the block."""
        process = self.stack.processes[name]
        process.kill()
        try:
            yield
        finally:
            process.start()
            process.wait_ready()


class RunningAuction:
    """Paths are relative to /v1/auctions/{id}."""

    def __init__(self, campus, id):
        self.campus = campus
        self.id = id
        self.path = f"/v1/auctions/{id}"

    def admin(self, method, path="", **options):
        return self.campus.admin(method, self.path + path, **options)

    def student(self, name, method, path="", **options):
        return self.campus.student(name, method, self.path + path, **options)

    def submit(self, name, *bids):
        return ok(self.student(name, "PUT", "/submission", json={"bids": list(bids)}))

    def standing(self, name):
        return ok(self.student(name, "GET", "/standing"))

    def status(self):
        return ok(self.admin("GET", service="auctioneer"))

    def wait(self, reached, seconds=90):
        """Waits for a state, given by name or as a test of the status."""
        holds = reached if callable(reached) else lambda status: status["state"] == reached

        def look():
            response = self.admin("GET", service="auctioneer")
            return response.is_success and holds(response.json()) and response.json()

        return eventually(look, seconds)

    def close(self):
        """Closes the current round and returns its number, without waiting for the solve."""
        number = self.status()["round"]
        ok(self.admin("POST", f"/rounds/{number}/close", service="auctioneer"))
        return number

    def result(self, number):
        """Waits until the round is committed and the next has opened or the auction has ended."""
        self.wait(
            lambda s: s["state"] == "finished" or (s["round"] > number and s["state"] != "opening")
        )
        return ok(self.admin("GET", f"/rounds/{number}/result"))

    def decide(self):
        return self.result(self.close())

    def finish(self):
        while self.status()["state"] != "finished":
            self.decide()
        return ok(self.admin("GET", "/offering"))

    def winners(self, result):
        """As a set of (name, "a+b")."""
        return {
            (winner["student"].removeprefix(self.campus.prefix), "+".join(winner["courses"]))
            for winner in result["winners"]
        }

    def audit(self):
        return ok(self.admin("GET", "/audit"))["entries"]
