"""The site's pure modules, run in the browser."""

import random
from itertools import combinations

import pytest

from tests.campus import bid


@pytest.fixture
def run(stack, new_page):
    """Evaluates `script`, a function of a module and an argument."""
    page = new_page(stack.addresses.bidding)
    shell = page.request.get("/").text()
    static = shell.partition('<script type="module" src="')[2].partition("/main.js")[0]
    page.goto("/signin")
    return lambda module, script, argument: page.evaluate(
        f"async (a) => ({script})(await import('{static}/{module}'), a)", argument
    )


def dearest(bids, available, room):
    """Courses clash when their numbers are the same modulo 5."""
    sums = [0]
    for size in range(1, room + 1):
        for chosen in combinations(bids, size):
            slots = [int(name) % 5 for one in chosen for name in one["courses"]]
            groups = [one["group"] for one in chosen if one["group"]]
            if len(set(slots)) == len(slots) <= room and len(set(groups)) == len(groups):
                sums.append(sum(one["points"] for one in chosen))
    return max(total for total in sums if total <= available)


def test_the_most_to_pay_is_exact_for_few_bids_and_never_too_low_for_many(run):
    draw = random.Random(1)

    def some_bid():
        slots = draw.sample(range(5), draw.randint(1, 2))
        courses = "+".join(str(slot + 5 * draw.randrange(3)) for slot in slots)
        return bid(courses, 2 * draw.randrange(30), group=draw.choice([None, None, "a", "b"]))

    cases = [([some_bid() for _ in range(8)], 101, draw.randint(0, 4)) for _ in range(100)]
    cases.append(([some_bid() for _ in range(100)], 101, 3))
    found = run(
        "bids/cost.js",
        """({mostToPay}, cases) => cases.map(([bids, available, room]) => mostToPay(bids, {
            available, room, course: (id) => ({id, meetings: [{day: id % 5, start: 0, end: 1}]})
        }))""",
        cases,
    )
    exact = [dearest(*case) for case in cases]
    assert found[:-1] == exact[:-1]
    assert exact[-1] <= found[-1] <= 101


def test_merging_keeps_the_changes_of_both_sides(run):
    a, b, c = bid("a", 1), bid("b", 2), bid("c", 3)
    cases = [
        # base, mine, theirs, merged
        ([a], [a, b], [a, c], [a, c, b]),
        ([a, b], [b], [a, b, c], [b, c]),
        ([a, b], [a, b, c], [b], [b, c]),
        ([a], [bid("a", 5)], [bid("a", 9), c], [c, bid("a", 5)]),
        ([], [a], [a, b], [b, a]),
    ]
    script = "({merged}, cases) => cases.map((sides) => merged(...sides))"
    assert run("bids/edits.js", script, [case[:3] for case in cases]) == [c[3] for c in cases]


def test_points_are_read_as_typed_and_never_guessed(run):
    readings = {" 40 ": 40, "0": 0, "1,000": 1000, "1 000": 1000, "٢٥٠": 250, "４０": 40}
    readings |= dict.fromkeys(["", "1.000", "1,5", "-3", "1e3", "4 0", "9" * 13])
    script = "({pointsIn}, texts) => texts.map(pointsIn)"
    assert run("bids/points_input.js", script, list(readings)) == list(readings.values())
