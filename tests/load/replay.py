"""One round of an auction on a real stack, with the load generator as its students."""

import json
import math
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from datetime import datetime
from pathlib import Path

from coursebid_shared.model import RosterEntry
from coursebid_shared.settings import ServiceSettings
from coursebid_shared.signin.tokens import Caller, Credential, sign
from tests.campus import RunningAuction, eventually, ok
from tests.reconciling import Attempt, discrepancies

ROOT = Path(__file__).parents[2]
CLIENTS = 64
LONGEST_SECONDS = 900


def send(host, visits, clients=CLIENTS, most_seconds=LONGEST_SECONDS, chart=None):
    """Runs the load generator, and returns one record for each request."""
    plan = {"host": host, "visits": visits, "clients": clients, "most_seconds": most_seconds}
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, name) for name in ("plan.json", "record.json")]
        files[0].write_text(json.dumps({**plan, "chart": chart and str(chart.absolute())}))
        command = [sys.executable, "-m", "tests.load.crowd", *files]
        subprocess.run(command, cwd=ROOT, check=True, timeout=most_seconds + 120)
        return json.loads(files[1].read_text())


def percentile(values, share):
    return sorted(values)[math.ceil(share * len(values)) - 1]


def seconds_of(records):
    return max(r["at"] + r["ms"] / 1000 for r in records) - min(r["at"] for r in records)


class Replay:
    def __init__(self, campus, auction, solve_seconds, round_seconds=3600):
        self._campus = campus
        self.host = campus.stack.addresses.bidding
        self.students = [{**each, "id": campus.id(each["id"])} for each in auction["students"]]
        self.tokens = self._sign_everyone_in()
        setup = {name: value for name, value in auction.items() if name != "students"}
        setup["schedule"] = {"round_seconds": round_seconds, "solve_seconds": solve_seconds}
        setup |= {"approval": "none", "rounds": "provisional"}
        created = ok(campus.admin("POST", "/v1/auctions", json=setup))
        self.auction = RunningAuction(campus, created["id"])
        self.path = self.auction.path
        roster = [{k: s[k] for k in RosterEntry.model_fields if k in s} for s in self.students]
        ok(self.auction.admin("PUT", "/students", json={"students": roster}))
        ok(self.auction.admin("POST", "/start"))
        self.deadline = datetime.fromisoformat(self.auction.wait("open")["closes_at"]).timestamp()

    def standings_seen_at(self):
        token = self.tokens[self.students[-1]["id"]]

        def visible():
            return self._campus.request("bidding", token, "GET", f"{self.path}/standing").is_success

        eventually(visible, LONGEST_SECONDS)
        return time.time()

    def solve_seconds(self, part="search"):
        """As the worker logs it. The other part is "reasons", which follows the search."""
        lines = self._campus.stack.processes["solver"].log.read_text().splitlines()
        entries = (json.loads(line) for line in lines if self.auction.id in line)
        return next(e[f"{part}_seconds"] for e in entries if e["event"] == "round solved")

    def reconcile(self, records):
        attempts = defaultdict(list)
        for record in records:
            if record["body"]:
                status, bids = record["status"], json.loads(record["body"])["bids"]
                outcome = {2: "acknowledged", 4: "refused"}.get(status // 100, "unknown")
                attempts[record["student"]].append(Attempt(bids, outcome, record["round"]))
        return discrepancies(attempts, ok(self.auction.admin("GET", "/rounds/1/snapshot")), 1)

    def _sign_everyone_in(self):
        """Signed as the admin service signs them, which saves a request for each student."""
        secret = self._campus.stack.settings["COURSEBID_SECRET"]
        settings, now = ServiceSettings(secret=secret, nats_url="", database_url=""), time.time()
        return {
            s["id"]: sign(
                settings, Credential("token", Caller(s["id"], "student"), now, now + 7200)
            )
            for s in self.students
        }
