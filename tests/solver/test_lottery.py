"""Rule 12: the seed alone breaks ties."""

from collections import Counter
from random import Random

import pytest

from coursebid_admin.rounds.pseudonyms import anonymised
from coursebid_shared.errors import Infeasible
from coursebid_shared.model import Auction, Bid, Course, Limits, Student, Winner
from coursebid_solver import strategy
from coursebid_solver.solving import TINY_BIDS, solve, warm_up
from tests.solver.auctions import generated, middling, shuffled, small

MANY = TINY_BIDS + 4
"""So many bids are left to the compiled search."""


@pytest.fixture(autouse=True, scope="module")
def compiled():
    warm_up()


def bidder(name, course="A", points=10):
    return Student(id=name, points=99, max_courses=1, bids=[Bid(courses=[course], points=points)])


def equal_bidders(count, points=10):
    students = [bidder(f"s{number}", points=points) for number in range(count)]
    return Auction(courses=[Course(id="A", seats=count // 2)], students=students)


def won(result):
    return sorted((w.student, sorted(w.courses), w.points) for w in result.winners)


def assert_even(wins, among, draws, chance):
    """Within 4.5 standard deviations, which a fair lottery leaves once in 150,000 counts."""
    spread = 4.5 * (draws * chance * (1 - chance)) ** 0.5
    assert all(abs(wins[name] - draws * chance) < spread for name in among), wins


@pytest.mark.parametrize(("count", "points"), [(4, 10), (4, 0), (MANY, 10), (MANY, 0)])
def test_equal_bidders_win_equally_often(count, points):
    auction = equal_bidders(count, points)
    wins = Counter(w.student for seed in range(200) for w in solve(auction, seed=seed).winners)
    assert_even(wins, [student.id for student in auction.students], 200, 0.5)


@pytest.mark.parametrize("count", [6, MANY])
def test_equally_wanted_courses_run_equally_often(count):
    auction = Auction(
        courses=[Course(id=name, seats=count) for name in "ABC"],
        limits=Limits(max_offered=1),
        students=[bidder(f"s{number}", "ABC"[number % 3]) for number in range(count)],
    )
    runs = Counter(solve(auction, seed=seed).offered[0] for seed in range(200))
    assert_even(runs, "ABC", 200, 1 / 3)


@pytest.mark.parametrize(
    "auction",
    [
        *(small(seed, "tied") for seed in range(12)),
        *(middling(seed, "tied") for seed in range(8)),
        generated("ties", 150, 16),
        generated("rules", 100, 16),
    ],
)
def test_shuffling_the_rows_changes_nothing(auction):
    def outcome(auction):
        try:
            result = solve(auction, seed=7)
        except Infeasible:
            return None
        return won(result), sorted(result.offered), result.extra_sections

    assert outcome(auction) == outcome(shuffled(auction, Random(0)))


def test_the_exported_snapshot_gives_the_same_winners_under_pseudonyms():
    auction = generated("ties", 150, 16).model_copy(update={"seed": 5})
    public, result = anonymised(auction, solve(auction))
    assert solve(public).winners == result.winners
    assert won(solve(public, seed=6)) != won(result)


@pytest.mark.parametrize("seed", range(4))
def test_earlier_winners_do_not_change_a_search_that_finishes(seed, monkeypatch):
    monkeypatch.setattr(strategy, "SECONDS_BEFORE_START", 0)
    auction = generated("ties", 150, 16, seed)
    earlier, afresh = solve(auction, seed=1), solve(auction, seed=2)
    assert won(earlier) != won(afresh)
    assert solve(auction, seed=2, start=earlier.winners) == afresh


@pytest.mark.parametrize("seconds", [0, 60])
def test_having_won_before_is_no_advantage_over_an_equal_bid(seconds):
    # The bundle lures the greedy method, so with no time the earlier winners are the best known.
    lure = Student(id="lure", points=99, max_courses=2, bids=[Bid(courses=["A", "B"], points=19)])
    auction = Auction(
        courses=[Course(id="A", seats=1), Course(id="B", seats=1)],
        students=[lure, bidder("b", "B"), *(bidder(f"s{number}") for number in range(MANY))],
    )
    start = [Winner(student=s, bid=0, courses=[c], points=10) for s, c in (("s0", "A"), ("b", "B"))]
    for seed in range(10):
        result = solve(auction, seed=seed, start=start, time_limit=seconds)
        assert result.winners == solve(auction, seed=seed).winners
