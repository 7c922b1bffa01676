from pathlib import Path

import pytest

from benchmarks.insight.recommender import hit_rates
from coursebid import load
from coursebid.simulation.comparison import estimate
from coursebid_shared.choices import courses_bid_on

UMASS = Path(__file__).parents[3] / "shared" / "auctions" / "umass-2024.json"


@pytest.mark.skipif(not UMASS.exists(), reason="The reference auctions are not beside the project.")
def test_the_recommender_beats_popularity_on_real_students_that_it_has_not_seen():
    auction = load(UMASS)
    lists = [courses_bid_on(student) for student in auction.students]
    rates = hit_rates(lists, [course.id for course in auction.courses])
    assert estimate([ours - popular for ours, popular in rates]).low > 0
