"""Rule 11 is checked by a shortcut. Its definition, adding the bid and looking, must agree."""

import random
import re

from coursebid_admin.checker import check
from tests.checker.auctions import all_bids, random_auction, result


def keeps_other_rules(auction, won, also):
    return all(v.rule in (0, 11) for v in check(auction, result(auction, won, also)))


def test_a_bid_is_reported_exactly_when_adding_it_breaks_no_rule():
    rng, reported, spared = random.Random(1), 0, 0
    for _ in range(600):
        auction = random_auction(rng)
        also = [c.id for c in auction.courses if c.status == "negotiable" and rng.random() < 0.1]
        bids, won = all_bids(auction), []
        for candidate in rng.sample(bids, rng.randint(0, 8)):
            if keeps_other_rules(auction, [*won, candidate], also):
                won.append(candidate)
        if not keeps_other_rules(auction, won, also):
            continue
        losing = [bid for bid in bids if bid not in won]
        addable = {bid for bid in losing if keeps_other_rules(auction, [*won, bid], also)}
        messages = [v.message for v in check(auction, result(auction, won, also)) if v.rule == 11]
        named = [re.match(r'Bid (\d+) of student "(\w+)"', message) for message in messages]
        assert {(match[2], int(match[1])) for match in named} == addable
        reported += len(addable)
        spared += len(losing) - len(addable)
    assert min(reported, spared) > 300
