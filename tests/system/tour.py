"""Calls every route with its documented example, and keeps the answers as examples in turn.

    python -m tests.system.tour

rewrites each service's examples.json, from which its OpenAPI document takes them.
"""

import json
from datetime import UTC, datetime, timedelta
from importlib import import_module

from coursebid.stack.launcher import Stack
from tests.campus import Campus, RunningAuction, eventually, ok
from tests.guards.operations import SERVICES, operations

RIVALS = [f"{number:03}" for number in (8, 9)]
LONGEST_LIST = 4


class Tour:
    def __init__(self, campus):
        self.campus = campus
        self.operations = {str(each): each for each in operations(campus)}
        self.answers = {}
        self.known = {"n": 1}

    def call(self, name, student=None, **content):
        """`name` is as in "admin POST A/start". Without content, the documented example is sent."""
        operation = self.operations[name.replace(" A", " /v1/auctions/{id}")]
        campus = self.campus
        if student or {"student": []} in operation.described.get("security", [])[:1]:
            token = campus.token(student or "007")
        else:
            token = campus.stack.addresses.admin_token
        path = operation.path.format(**self.known)
        content = content or operation.content()
        response = campus.request(operation.service, token, operation.method, path, **content)
        assert response.is_success, f"{name}: {response.text}"
        is_json = response.headers.get("content-type") == "application/json"
        self.answers[str(operation)] = answer = response.json() if is_json else None
        return answer

    def run(self):
        auction = self._set_up()
        self._bid(auction)
        self._decide(auction)
        self._read_the_rest("bidding")
        self.call("admin POST A/rounds/{n}/close", json={"last": True})
        auction.wait("awaiting_approval")
        ok(auction.admin("POST", "/rounds/2/approve"))
        auction.wait("finished")
        self._read_the_rest("admin", "auctioneer")
        self.call("admin POST A/cancel-course")
        self.call("admin POST A/cancel")
        self.known["id"] = self.call("admin POST A/copy")["id"]
        for path in ("A/uploads/preview", "A/uploads"):
            self.call(
                f"admin POST {path}", files={"files": ("limits.csv", "limit,value\nbudget,9e4")}
            )
        for path in ("uploads/preview", "uploads"):
            self.call(f"admin POST /v1/{path}")
        self._sign_in()

    def _set_up(self):
        self.known["id"] = self.call("admin POST /v1/auctions")["id"]
        setup = self.operations["admin PUT /v1/auctions/{id}/setup"].content()["json"]
        self.call("admin PUT A/setup", json=setup | {"approval": "each_round"})
        self.call("admin PUT A/limits")
        [example] = self.operations["admin PUT /v1/auctions/{id}/students"].content()["json"][
            "students"
        ]
        students = [example | {"id": self.campus.id(name)} for name in ("007", *RIVALS)]
        self.call("admin PUT A/students", json={"students": students})
        self.call("admin POST A/start")
        auction = RunningAuction(self.campus, self.known["id"])
        auction.wait("open")
        return auction

    def _bid(self, auction):
        for name in ("PUT /v1/me/plan", "POST A/proposal", "PUT A/agent", "DELETE A/agent"):
            self.call(f"bidding {name}")
        for name in RIVALS:
            self.call(
                "bidding PUT A/submission", name, json={"text": "CS301 for 300 or CS302 for 90"}
            )
        self.call(
            "bidding POST A/submission/preview", json={"text": "CS301 for 700 or CS302 for 400"}
        )
        self.call("bidding PUT A/submission")
        later = datetime.now(UTC) + timedelta(days=2)
        self.call("admin POST A/extend", json={"closes_at": later.isoformat()})
        self.call("admin POST A/pause")
        self.call("admin POST A/resume")
        self.call("bidding GET A/submission")

    def _decide(self, auction):
        self.call("auctioneer POST A/rounds/{n}/close")
        for attempt, act in enumerate(("retry", "veto", "approve"), 1):
            auction.wait(
                lambda s, n=attempt: (s["state"], s["attempt"]) == ("awaiting_approval", n)
            )
            self.call("admin GET A/rounds/{n}/proposal")
            self.call(f"admin POST A/rounds/{{n}}/{act}")
        auction.result(1)
        question = {"force_in": ["CS302"], "limits": {"together": []}, "each_not_running": True}
        self.known["question"] = self.call("admin POST A/what-ifs", json=question)["id"]
        eventually(lambda: self.call("admin GET A/what-ifs/{question}")["answer"], 240)

    def _read_the_rest(self, *services):
        for name, each in self.operations.items():
            unread = each.service in services and each.method == "GET" and name not in self.answers
            if unread and answers_json(each) and each.path != "/v1/session":
                self.call(name)

    def _sign_in(self):
        person = {"student": self.campus.id(RIVALS[0])}
        self.known["token_id"] = self.call("admin POST /v1/tokens", json=person)["id"]
        self.call("admin POST /v1/signin-links", json=person)
        self.call("admin POST A/signin-links")
        self.call("admin DELETE /v1/tokens/{token_id}")
        self.call("admin POST /v1/revocations", json=person)
        token = self.campus.token("007")
        for service in SERVICES:
            for method in ("POST", "GET"):
                if operation := self.operations.get(f"{service} {method} /v1/session"):
                    own = token if service == "bidding" else self.campus.stack.addresses.admin_token
                    options = {"json": {"token": own}} if method == "POST" else {}
                    headers = {"X-Requested-With": "coursebid"}
                    response = self.campus.request(
                        service, own, method, operation.path, headers, **options
                    )
                    self.answers[str(operation)] = ok(response)
        self.campus.http.cookies.clear()


def answers_json(operation):
    responses = operation.described["responses"]
    return any(
        status.startswith("2") and "application/json" in response.get("content", {})
        for status, response in responses.items()
    )


def shown(value, field=""):
    """Short, and with no secret or address of the stack that it came from."""
    if isinstance(value, dict):
        return {name: shown(inner, name) for name, inner in value.items()}
    if isinstance(value, list):
        return [shown(inner) for inner in value[:LONGEST_LIST]]
    stand_ins = {"token": "TOKEN", "url": "https://bidding.example.edu/signin#link=TOKEN"}
    return stand_ins.get(field, value) if isinstance(value, str) else value


def main():
    with Stack() as stack, Campus(stack) as campus:
        stack.wait_for_solver(print)
        campus.prefix = ""
        tour = Tour(campus)
        tour.run()
    for service in SERVICES:
        lines = [
            f"{json.dumps(name.removeprefix(f'{service} '))}: {json.dumps(shown(answer))}"
            for name, answer in sorted(tour.answers.items())
            if name.startswith(service) and answer is not None
        ]
        path = import_module(f"coursebid_{service}.service").service.examples
        path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
