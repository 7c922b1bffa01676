"""What each simulated student does, as plain data for the load generator."""

import json
from random import Random

# The share of students who do each thing, beside reading and sending their bids.
BROWSE = 0.1
DRAFT_FIRST = 0.2
RETRY = 0.1
MISTAKE = 0.02
RACE_THE_DEADLINE = 0.02
# So long before the deadline, the last student arrives who means to be in time.
MARGIN_SECONDS = 1.5
RAMP = 3


def read(name, path):
    return _step(name, "GET", path, None, None, [200])


def submit(path, bids, name="submit", guard=None, expected=(200,)):
    return _step(name, "PUT", f"{path}/submission", json.dumps({"bids": bids}), guard, expected)


def visit(student, token, steps, at=None):
    """With `at`, the student arrives at that time, on a connection of their own."""
    return {"student": student, "token": token, "steps": steps, "at": at}


def lowered(bids, by):
    return [{**bid, "points": max(0, bid["points"] - by)} for bid in bids]


def last_minute(path, students, tokens, deadline, seconds, ramp=RAMP):
    """Arrivals grow steadily denser, to `ramp` times as dense at the deadline as at the start."""
    random, visits = Random(1), []
    for student in students:
        name, bids = student["id"], student["bids"]
        before = random.random()
        share = before * (ramp + 1) / (1 + (1 + (ramp**2 - 1) * before) ** 0.5)
        at = deadline - seconds + share * (seconds - MARGIN_SECONDS)
        visits.append(visit(name, tokens[name], _steps(path, bids, random), at))
        if random.random() < RACE_THE_DEADLINE:
            late = submit(path, lowered(bids, 2), "submit at the deadline", expected=(200, 409))
            visits.append(visit(name, tokens[name], [late], deadline + random.uniform(-0.5, 0.5)))
    return sorted(visits, key=lambda each: each["at"])


def _steps(path, bids, random):
    steps = [read("read submission", f"{path}/submission")]
    if random.random() < BROWSE:
        steps += [read("read auction", path), read("read courses", f"{path}/courses")]
    if random.random() < DRAFT_FIRST:
        steps.append(submit(path, lowered(bids, 1), "submit a draft", "if-match"))
    if random.random() < RETRY:
        steps += [submit(path, bids, guard="new key"), submit(path, bids, "retry", "same key")]
    else:
        steps.append(submit(path, bids, guard="if-match"))
    if random.random() < MISTAKE:
        wrong = [*bids, {"courses": ["no such course"], "points": 1}]
        steps.append(submit(path, wrong, "submit a mistake", expected=(422,)))
    return steps


def _step(name, method, path, body, guard, expected):
    return {
        "name": name,
        "method": method,
        "path": path,
        "body": body,
        "guard": guard,
        "expected": list(expected),
    }
