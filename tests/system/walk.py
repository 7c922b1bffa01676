"""A seeded walk of administrators' and students' acts through two auctions on the same accounts.

    python -m tests.system.walk FIRST_SEED LAST_SEED

The seed fixes the choices. Most acts do not wait for the services, so the order of events varies.
"""

import random
import sys
from collections import Counter

from coursebid.stack.launcher import Stack
from tests.campus import Campus, bid, course, eventually, ok
from tests.system import invariants

COURSES = "ABCDEF"
OVER = ("finished", "cancelled")
PASSING = ("opening", "solving", "finishing")
TIMES = [[], [], ["Mon 10:00-11:00"], ["Tue 10:00-11:00"]]


class Walk:
    def __init__(self, campus, seed):
        self.campus, self.chance = campus, random.Random(seed)
        self.names = [f"s{n}" for n in range(6)]
        self.done = Counter()
        self.auctions = [self._start("binding"), self._start(self.pick("binding", "provisional"))]

    def pick(self, *choices):
        return self.chance.choice(choices)

    def sometimes(self, share, fields):
        return fields if self.chance.random() < share else {}

    def run(self, steps):
        acts = {
            self.submit: 6,
            self.play_round: 12,
            self.move_on: 4,
            self.change_limits: 4,
            self.change_course: 6,
            self.change_roster: 3,
            self.pause: 1,
            self.veto: 3,
            self.cancel_course: 2,
            self.cancel: 0.2,
        }
        for auction in self.auctions:
            for _ in self.names:
                self.submit(auction)
        for act in self.chance.choices(list(acts), list(acts.values()), k=steps):
            running = [each for each in self.auctions if each.status()["state"] not in OVER]
            act(self.pick(*running or self.auctions))
        eventually(lambda: sum(map(self.move_on, self.auctions)) == len(self.auctions), 120)
        for auction in self.auctions:
            self.pick(self.cancel, self.cancel_course, self.cancel_course, self.move_on)(auction)
        invariants.hold(self.campus, self.auctions, self.names)

    def submit(self, auction):
        name = self.pick(*self.names)
        bids = [self._bid() for _ in range(self.chance.randint(1, 4))]
        preview = auction.student(name, "POST", "/submission/preview", json={"bids": bids})
        if preview.status_code != 403:
            refused = {error["bid"] for error in ok(preview)["errors"]}
            kept = [each for number, each in enumerate(bids) if number not in refused]
            self._note("submit", auction.student(name, "PUT", "/submission", json={"bids": kept}))

    def play_round(self, auction):
        """Brings an open round as far as its solve, or any other to its next stop."""
        status = auction.wait(lambda status: status["state"] not in PASSING or self._is_held_up())
        for _ in range(3 if status["state"] == "open" else 0):
            self.submit(auction)
        self.move_on(auction)

    def move_on(self, auction):
        """What the auction waits for. True once it is over."""
        status = auction.status()
        this = f"/rounds/{status['round']}"
        if status["paused"]:
            self._act(auction, "POST", "/resume")
        elif status["state"] == "open":
            self._act(auction, "POST", f"{this}/close", self.sometimes(0.05, {"last": True}))
        elif status["state"] == "awaiting_approval":
            self._act(auction, "POST", f"{this}/approve")
        elif status["state"] == "needs_attention":
            # Any other cause is an act that should have been refused, or a fault of the solver.
            assert status["waiting_for"].startswith("The bids allow no"), status["waiting_for"]
            self._act(auction, "PUT", "/limits", {})
        return status["state"] in OVER

    def change_limits(self, auction):
        self._act(auction, "PUT", "/limits", self._limits())

    def change_course(self, auction):
        setup = ok(auction.admin("GET", "/setup"))
        self.pick(*setup["courses"]).update(
            self.pick(
                {"seats": self.chance.randint(0, 3)},
                {"min_enrolment": self.chance.randint(0, 3)},
                {"status": self.pick("negotiable", "must_offer", "must_not_offer")},
                {"meets": self.pick(*TIMES)},
                {"extra_sections": self.pick([], [{"seats": 2, "uses": {"budget": 3}}])},
            )
        )
        self._act(auction, "PUT", "/setup", setup)

    def change_roster(self, auction):
        students = ok(auction.admin("GET", "/students"))["students"]
        known = {student["id"] for student in students}
        students += [new for new in self.campus.roster(self.names) if new["id"] not in known]
        change = self.pick({"max_courses": self.pick(0, 2, 4)}, {"passed": [self.pick(*COURSES)]})
        self.pick(*students).update(change)
        self._act(auction, "PUT", "/students", {"students": students})

    def pause(self, auction):
        self._act(auction, "POST", "/pause")

    def veto(self, auction):
        field, size = self.pick(("must_offer", 1), ("must_not_offer", 1), ("not_together", 2))
        veto = {field: self.chance.sample(COURSES, size)}
        if auction.status()["state"] == "open":
            self.play_round(auction)
        self._act(auction, "POST", f"/rounds/{auction.status()['round']}/veto", veto)

    def cancel_course(self, auction):
        self._act(auction, "POST", "/cancel-course", {"course": self.pick(*COURSES)})

    def cancel(self, auction):
        self._act(auction, "POST", "/cancel")

    def _is_held_up(self):
        """A round is not sealed while another auction's winners wait for a person."""
        return any(auction.status()["waiting_for"] for auction in self.auctions)

    def _act(self, auction, method, path, body=None):
        self._note(path.rpartition("/")[2], auction.admin(method, path, json=body))

    def _note(self, act, response):
        assert response.status_code in (200, 409, 422), f"{act}: {response.text}"
        self.done[act, response.status_code] += 1

    def _start(self, rounds):
        settings = {
            "rounds": rounds,
            "pricing": self.pick("pay_bid", "clearing"),
            "approval": self.pick("none", "each_round", "final"),
            "seed": self.chance.randrange(1000),
        }
        # The last student joins this auction late, if at all.
        roster = self.names[:-1] if rounds == "provisional" else self.names
        auction = self.campus.start([self._course(name) for name in COURSES], roster, **settings)
        self.change_limits(auction)
        return auction

    def _course(self, name):
        section = {"seats": 1, "uses": {"budget": 2}, "instructor": "T"}
        return course(
            name,
            self.chance.randint(1, 2),
            uses={"budget": self.chance.randint(1, 3)},
            area=self.pick("x", "y"),
            meets=self.pick(*TIMES),
            **self.sometimes(0.3, {"min_enrolment": 2}),
            **self.sometimes(0.15, {"status": "must_offer"}),
            **self.sometimes(0.4, {"extra_sections": [section]}),
            **self.sometimes(0.3, {"instructor": "T"}),
        )

    def _limits(self):
        return {
            **self.sometimes(0.3, {"max_offered": self.chance.randint(3, 5)}),
            **self.sometimes(0.6, {"resources": {"budget": self.chance.randint(6, 14)}}),
            **self.sometimes(0.3, {"not_together": [self.chance.sample(COURSES, 2)]}),
            **self.sometimes(0.5, {"together": [self.chance.sample(COURSES, 2)]}),
            **self.sometimes(0.3, {"areas": {"x": {"at_least": self.pick(1, 2), "at_most": 3}}}),
            **self.sometimes(0.3, {"teaching_load": {"T": 2}}),
        }

    def _bid(self):
        bundle = "+".join(self.chance.sample(COURSES, self.pick(1, 1, 1, 2)))
        group = self.sometimes(0.4, {"group": self.pick("mine", "Other")})
        return bid(bundle, self.pick(0, 5, 5, self.chance.randint(1, 60)), **group)


def main(first, last):
    done = Counter()
    with Stack() as stack:
        stack.wait_for_solver(print)
        for seed in range(first, last + 1):
            print("seed", seed, flush=True)
            with Campus(stack) as campus:
                walk = Walk(campus, seed)
                walk.run(50)
                done += walk.done
    print(*(f"{act} {status}: {n}" for (act, status), n in sorted(done.items())), sep="\n")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
