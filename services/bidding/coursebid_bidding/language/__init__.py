"""The typed form of a submission, such as `(CS301 and CS302) for 400 xor CS303 for 150`."""

from coursebid_bidding.language.compiling import MOST_BIDS, TypedBid, compile_text
from coursebid_bidding.language.rendering import render
from coursebid_bidding.language.tokens import MOST_CHARACTERS, TextFault, place_of

__all__ = [
    "MOST_BIDS",
    "MOST_CHARACTERS",
    "TextFault",
    "TypedBid",
    "compile_text",
    "place_of",
    "render",
]
