import json
from pathlib import Path

import pytest

from coursebid.commands.simulate import simulate
from coursebid.simulation.bidders import Sincere, Strategic, Turn
from coursebid.simulation.careers import live
from coursebid.simulation.comparison import compare_on, estimate
from coursebid.simulation.policy import Participant
from coursebid.simulation.printing import print_comparison
from coursebid.simulation.records import Comparison
from coursebid.simulation.repeating import Repeats
from coursebid.simulation.runs import RIVALS, contenders, run_once
from coursebid.simulation.seating import draft, first_come_first_served
from coursebid.simulation.staying_out import trials
from coursebid.simulation.tastes import Tastes
from coursebid.simulation.voting import transferable_vote
from coursebid.simulation.world import Design, Person, World, generate_world, world_of
from coursebid_admin.checker import check
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.errors import BadInput
from tests.insight.auctions import auction, bid, result_of, situation, student


def tastes_of(*students):
    return [Tastes(one, Eligibility(auction())) for one in students]


def test_the_transferable_vote_moves_surplus_and_eliminated_votes():
    ballots = ["AB"] * 12 + ["C"] * 5 + ["D"] * 4
    assert transferable_vote(ballots, dict.fromkeys("CDAB", 1 / 3))[:3] == ["A", "B", "C"]
    ballots = ["A"] * 8 + ["B"] * 7 + ["CB"] * 5
    assert transferable_vote(ballots, dict.fromkeys("ABC", 1))[0] == "B"


def test_a_draft_shares_out_what_the_first_to_come_would_take_whole():
    values = [bid(name, 10 - n) for n, name in enumerate("ABCD")]
    queue, seats = (
        tastes_of(student("ann", *values), student("bob", *values)),
        dict.fromkeys("ABCD", 1),
    )
    assert first_come_first_served(queue, seats) == [[0, 1], [2, 3]]
    assert draft(queue, seats) == [[0, 3], [1, 2]]


@pytest.mark.parametrize("rival", RIVALS)
@pytest.mark.parametrize("seed", range(4))
def test_a_rival_keeps_the_auctions_rules_and_wastes_no_seat(rival, seed):
    world = generate_world(str(seed), Design(years=3, cohort=12, drift=0.5, supply=0.8 + seed / 5))
    eligibility = Eligibility(world.setup)
    students = [person.student for person in world.people if person.arrives <= 0]
    participants = [Participant(Tastes(one, eligibility), 1) for one in students]
    allocation = RIVALS[rival].make(world).allocate(participants, seed)

    # As an auction in which every course that a student values is a bid of no points.
    wishes = {s.id: [b.courses[0] for b in s.bids if len(b.courses) == 1] for s in students}
    free = world.setup.with_students(
        [s.model_copy(update={"bids": [bid([c], 0) for c in wishes[s.id]]}) for s in students]
    )
    won = {s: [wishes[s].index(c) for c in courses] for s, courses in allocation.courses.items()}
    result = result_of(free, won).model_copy(update={"offered": allocation.offered})
    assert check(free, result) == []


def test_last_years_offering_stays_when_tastes_move_and_the_most_requested_follows_them():
    setup = auction(limits={"max_offered": 1}).setup
    now = student("new", bid("B", 10), bid("A", 1), max_courses=1)
    world = World(setup, 1, [Person(now, 0, 1)], earlier=[student("old", bid("A", 9))])
    welfare = {
        name: live(world, r.make(world), 0).figures()["welfare"] for name, r in RIVALS.items()
    }
    assert welfare == {"last_year": 10, "most_requested": 100, "transferable_vote": 100}


def test_points_spent_in_one_year_are_missing_in_the_next():
    setup = auction(courses={name: {"seats": 1} for name in "AB"}).setup
    ann = student("ann", bid("A", 10), bid("B", 9), points=100, max_courses=1)
    bob = student("bob", bid("B", 10), points=70, max_courses=1)
    world = World(setup, 2, [Person(ann, 0, 2), Person(bob, 1, 2)], [])
    policy = contenders(generated=True)["auction"].make
    assert live(world, policy(world), 0).gains == {"ann": [10, 0], "bob": [10]}

    # Had she stayed out and taken the empty seat in A, she would have had the points for B.
    must_run = auction(courses={"A": {"seats": 1, "status": "must_offer"}, "B": {"seats": 1}}).setup
    world = World(must_run, 2, world.people, [])
    found = trials(live(world, policy(world), 0), lambda: policy(world), 0, students=1)
    assert {t.reading: round(t.programme) for t in found} == {"no_seat": 0, "leftover_seats": -47}


def test_an_interval_is_students_t():
    found = estimate([1, 2, 3])
    assert (found.mean, found.low, found.high) == (2, -0.484, 4.484)


def test_a_run_depends_on_its_seed_alone():
    def run(seed):
        return run_once(world_of(of, "w"), seed, generated=False)

    of = auction([student(f"s{n}", bid("A", 5), bid("B", 1 + n)) for n in range(6)])
    assert run(1) == run(1) != run(2)


def test_the_command_reports_every_policy_with_intervals(capsys):
    simulate(seed=1, as_json=True, runs=2, workers=1, years=3, cohort=2)
    printed = capsys.readouterr()
    assert "1 of 2 runs done" in printed.err
    report = json.loads(printed.out)
    assert {"auction", *RIVALS, "auction_binding_clearing_strategic"} < set(report["policies"])
    for figures in report["policies"].values():
        low, high = figures["intervals"]["welfare"]
        assert low <= figures["welfare"] <= min(high, 100)
    assert report["students"].startswith("Simulated students")
    assert len(report["staying_out"]) == 8

    print_comparison(Comparison.model_validate(report))
    assert f"{report['policies']['last_year']['welfare']:.1f} ±" in capsys.readouterr().out


def test_the_figures_do_not_depend_on_the_number_of_workers():
    of = auction([student(f"s{n}", bid("A", 5), bid("B", 1 + n)) for n in range(6)])
    alone, shared = (compare_on(of, Repeats(seed=3, runs=4, workers=n)) for n in (1, 2))
    assert alone == shared


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"drift": float("nan")}, "--drift"),
        ({"supply": 0}, "--supply"),
        ({"auction": Path("any.json"), "years": 9}, "its own students"),
    ],
)
def test_the_command_refuses_options_that_make_no_sense(options, cause):
    with pytest.raises(BadInput, match=cause):
        simulate(**options)


def test_a_strategic_student_shades_a_bid_that_is_paid_and_stakes_all_at_clearing_prices():
    me = student("me", bid("A", 30), bid("B", 10), points=3000)

    def points(bidder, **more):
        seen = situation(me, {"A": 250, "B": 0}, **more)
        turn = Turn(seen, Tastes(me, seen.eligibility), allowance=1000, last_year=False)
        return [one.points for one in bidder.bid(turn)]

    assert points(Sincere()) == [750, 250]
    assert points(Strategic()) == [450, 100]
    assert points(Strategic(), pricing="clearing") == [2250, 750]


def test_clearing_prices_leave_a_winner_more_points_for_the_same_seat():
    setup = auction(courses={"A": {"seats": 1}}).setup
    ann, bob = student("ann", bid("A", 9), points=90), student("bob", bid("A", 9), points=40)
    participants = [Participant(tastes, 1) for tastes in tastes_of(ann, bob)]
    world, policies = World(setup, 1, [], []), contenders(generated=True)
    paid = {
        name: policies[name].make(world).allocate(participants, 0).paid
        for name in ("auction", "auction_clearing", "auction_binding")
    }
    assert paid == {
        "auction": {"ann": 90},
        "auction_clearing": {"ann": 40},
        "auction_binding": {"ann": 90},
    }


@pytest.mark.parametrize(
    ("more", "cause"),
    [({}, "nothing to compare"), ({"limits": {"together": [["A", "B"]]}}, "run together")],
)
def test_an_auction_that_cannot_be_compared_is_refused(more, cause):
    with pytest.raises(BadInput, match=cause):
        compare_on(auction([student("ann", bid("A", 0))], **more), Repeats(seed=0, runs=2))
