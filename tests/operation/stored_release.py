"""Stores a backup in today's format, which every later release must open and run on.

Run `python -m tests.operation.stored_release` until the version is released, whenever its stored
form changes, and commit the two files. Never write a released version's files again.
The students are made up.
"""

import asyncio
import json
from importlib.metadata import version
from pathlib import Path

from coursebid.backups.dumping import dump
from coursebid.stack.launcher import Stack
from tests.campus import Campus, bid, course, eventually, ok

FOLDER = Path(__file__).parent / "stored"
PREFIX = "s-"
STUDENTS = {"a": {"passed": ["intro"]}, "b": {"passed": ["intro"]}, "c": {}}
COURSES = [
    course("logic", title="Logic\tand \\N, é", uses={"budget": 5}, meets=["Mon 10:00-11:00"]),
    course("optics", 2, prerequisites=[["intro"]], min_enrolment=1),
    course("ethics", 3, status="must_offer"),
]
SETUP = {"limits": {"resources": {"budget": 10}}, "schedule": {"round_seconds": 3600}}


def finished_auction(campus):
    auction = campus.start(COURSES, STUDENTS, name="finished", **SETUP)
    auction.submit("a", bid("logic+optics", 30), bid("ethics", 5))
    auction.submit("b", bid("logic", 20, group="either"), bid("optics", 10, group="either"))
    auction.submit("c", bid("logic", 15))
    auction.finish()
    ok(auction.admin("GET", "/welfare"))
    return auction


def open_auction(campus):
    """In round 2, with a study plan, an agent, a what-if and a revoked token on the side."""
    auction = campus.draft(COURSES, STUDENTS, name="open", rounds="binding", **SETUP)
    ok(auction.admin("GET", "/forecast"))
    ok(auction.admin("POST", "/start", headers={"Idempotency-Key": "start"}))
    auction.wait("open")
    ok(campus.student("c", "PUT", "/v1/me/plan", json={"wanted": ["ethics"]}))
    ok(auction.student("c", "POST", "/proposal", json={}))
    ok(auction.student("c", "PUT", "/agent", json={"cap": 0}))
    auction.submit("a", bid("optics", 4))
    auction.decide()
    auction.submit("b", bid("logic", 6))
    asked = ok(auction.admin("POST", "/what-ifs", json={"more_seats": {"logic": 1}}))
    eventually(lambda: ok(auction.admin("GET", f"/what-ifs/{asked['id']}"))["answer"])
    ok(campus.admin("POST", "/v1/revocations", json={"administrator": "former"}))
    return auction


def answers(campus, finished, running):
    """What users were told, as (who, path, answer)."""
    asked = [
        (None, f"{finished.path}/offering"),
        (None, f"{finished.path}/audit"),
        (None, f"{running.path}/rounds/1/result"),
        ("a", f"{finished.path}/standing"),
        ("c", f"{finished.path}/standing"),
        ("b", f"{running.path}/submission"),
        ("c", "/v1/me/plan"),
        *((name, "/v1/me") for name in STUDENTS),
    ]
    return [(who, path, ask(campus, who, path)) for who, path in asked]


def ask(campus, who, path):
    return ok(campus.student(who, "GET", path) if who else campus.admin("GET", path))


def main():
    FOLDER.mkdir(exist_ok=True)
    with Stack() as stack, Campus(stack) as campus:
        campus.prefix = PREFIX
        stack.wait_for_solver(print)
        finished, running = finished_auction(campus), open_auction(campus)
        closing = campus.start(COURSES, ["d"], name="closing", **SETUP)
        closing.submit("d", bid("ethics", 8))
        told = answers(campus, finished, running)
        # The sealed submissions stay in an outbox, and the snapshot in NATS alone.
        for name in ("admin", "solver"):
            stack.processes[name].kill()
        closing.close()
        with (FOLDER / f"{version('coursebid')}.zip").open("wb") as out:
            asyncio.run(dump(stack.settings["COURSEBID_DATABASE_URL"], out))
    facts = {"open": running.id, "closing": closing.id, "answers": told}
    (FOLDER / f"{version('coursebid')}.json").write_text(json.dumps(facts, indent=1) + "\n")


if __name__ == "__main__":
    main()
