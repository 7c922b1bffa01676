"""Writes bids as text that compiles to the same bids."""

import re
from collections.abc import Sequence
from itertools import groupby

from coursebid_bidding.language.tokens import KEYWORDS, WORD
from coursebid_shared.model import Bid

_MADE_LABEL = re.compile(r"choice-[0-9]+")


def render(bids: Sequence[Bid]) -> str:
    """Keeps the order, and the labels that the student gave. Those made for "xor" may change."""
    lines = []
    for group, run in groupby(bids, key=lambda bid: bid.group):
        offers = [_offer(bid) for bid in run]
        if group is None:
            lines += offers
        elif _MADE_LABEL.fullmatch(group) and 1 < len(offers) == sum(
            b.group == group for b in bids
        ):
            lines.append(" xor ".join(offers))
        else:
            lines += [f"{offer} in group {_name(group)}" for offer in offers]
    return "\n".join(lines)


def _offer(bid: Bid) -> str:
    bundle = " and ".join(map(_name, bid.courses))
    return f"({bundle}) for {bid.points}" if len(bid.courses) > 1 else f"{bundle} for {bid.points}"


def _name(name: str) -> str:
    if WORD.fullmatch(name) and name.lower() not in KEYWORDS and name.isprintable():
        return name
    return '"' + name.replace('"', '""') + '"'
