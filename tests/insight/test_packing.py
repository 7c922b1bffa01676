from hypothesis import given, settings
from hypothesis import strategies as st

from coursebid_shared.choices import count_choices
from coursebid_shared.packing import best_packing, offers_of
from tests.insight.auctions import any_bids, bid, most_points_by_trying_all


@settings(derandomize=True, deadline=None, max_examples=150)
@given(any_bids, st.integers(0, 5))
def test_the_best_packing_matches_exhaustive_search(bids, room):
    found = best_packing(offers_of(dict(enumerate(bids)), lambda *two: {*two} == {*"AB"}), room)
    assert found.points == found.bound == most_points_by_trying_all(bids, room, apart="AB")
    assert sum(bids[number].points for number in found.bids) == found.points


def test_a_search_that_is_cut_short_still_gives_a_true_bound():
    pairs = [bid([f"c{n}", f"c{(n * 7 + k) % 61}"], 100) for n in range(61) for k in (1, 2, 3)]
    bids = [pair for pair in pairs if len(set(pair.courses)) == 2]
    found = best_packing(offers_of(dict(enumerate(bids)), lambda *_: None), 21)
    assert (found.points, found.bound) == (1000, 1050)


def test_counts_of_fewer_than_five_students_are_hidden():
    counts = count_choices(["AB"] * 5 + ["AC"] * 4 + [""])
    assert (counts.students, counts.courses) == (9, {"A": 9, "B": 5})
    assert [(pair.courses, pair.students) for pair in counts.pairs] == [(("A", "B"), 5)]
