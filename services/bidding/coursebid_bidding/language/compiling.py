"""Turns the tree into plain bids: bundles with points, in either/or groups."""

from collections.abc import Collection, Iterable, Iterator
from itertools import chain, combinations, count, product
from typing import NamedTuple

from coursebid_bidding.language.syntax import AnyOf, Joined, Name, Node, Parser, Priced
from coursebid_bidding.language.tokens import TextFault, Token, tokens_of
from coursebid_shared.errors import BadInput, did_you_mean
from coursebid_shared.model import Bid, parse
from coursebid_shared.model.fields import MAX_POINTS

MOST_BIDS = 200
MOST_COURSES_IN_A_BUNDLE = 50
MOST_STEPS = 20_000

Bundle = tuple[str, ...]


class TypedBid(NamedTuple):
    """A bid, and where in the text it begins."""

    bid: Bid
    start: int


class _Offer(NamedTuple):
    courses: Bundle
    points: int
    token: Token


class _Choice(NamedTuple):
    """At most one of the offers wins."""

    offers: list[_Offer]
    group: Token | None = None


def compile_text(text: str, catalogue: Collection[str]) -> list[TypedBid]:
    """Raises TextFault at the first fault. Whether the bids are eligible is not asked here."""
    tree = Parser(text).submission()
    return _Compiler(text, catalogue).bids(tree) if tree else []


class _Compiler:
    def __init__(self, text: str, catalogue: Collection[str]) -> None:
        self._text, self._catalogue = text, set(catalogue)
        self._steps = 0
        self._by_spelling: dict[str, list[str]] = {}
        for name in catalogue:
            self._by_spelling.setdefault(_spelling(name), []).append(name)

    def bids(self, tree: Node) -> list[TypedBid]:
        written = {token.text for token in tokens_of(self._text)}
        labels = (f"choice-{n}" for n in count(1) if f"choice-{n}" not in written)
        bids: list[TypedBid] = []
        for offers, group in self._choices(tree):
            label = group.text if group else next(labels) if len(offers) > 1 else None
            bids += [TypedBid(self._bid(o, label, group), o.token.start) for o in offers]
            if len(bids) > MOST_BIDS:
                raise self._too_many(offers[-1].token)
        return bids

    def _bid(self, offer: _Offer, label: str | None, group: Token | None) -> Bid:
        if offer.points > MAX_POINTS:
            raise self._fault(offer.token, f"a bid is at most {MAX_POINTS:,} points.")
        try:
            return parse(Bid, {"courses": offer.courses, "points": offer.points, "group": label})
        except BadInput as error:
            cause = f"the name of a group {error.problems[0].cause}"
            raise self._fault(group or offer.token, cause) from None

    def _choices(self, node: Node) -> list[_Choice]:
        match node:
            case Priced():
                return [_Choice(self._offers(node), node.group)]
            case Joined(by="or"):
                return [choice for part in node.parts for choice in self._choices(part)]
            case Joined(by="xor"):
                sides = [self._choices(part) for part in node.parts]
                if named := next((c.group for side in sides for c in side if c.group), None):
                    raise self._fault(named, 'use either "xor" or "in group" for a bid, not both.')
                offers = chain.from_iterable(self._every_mix(side, node.token) for side in sides)
                return [_Choice(list(offers))]
        self._bundles(node)  # An unknown course or a price inside is the likelier fault.
        cause = 'these courses have no points. Write a bid as "A for 100" or "(A or B) for 100".'
        raise self._fault(_first(node), cause)

    def _every_mix(self, choices: list[_Choice], token: Token) -> list[_Offer]:
        """A bid has one group, so independent bids inside an either/or become their mixtures."""
        if len(choices) == 1:
            return choices[0].offers
        mixes: list[_Offer] = []
        for choice in choices:
            both = [
                _Offer(self._join([a.courses, b.courses], token), a.points + b.points, a.token)
                for a, b in product(mixes, choice.offers)
                if self._step(token) and set(a.courses).isdisjoint(b.courses)
            ]
            mixes += choice.offers + both
            if len(mixes) > MOST_BIDS:
                raise self._too_many(token)
        return mixes

    def _offers(self, node: Priced) -> list[_Offer]:
        return [
            _Offer(bundle, node.points * (len(bundle) if node.each else 1), node.token)
            for bundle in self._bundles(node.bundle)
        ]

    def _bundles(self, node: Node) -> list[Bundle]:
        """The bundles that satisfy the expression, of which the student wants one."""
        if isinstance(node, Name):
            return [(self._course(node.token),)]
        if isinstance(node, Priced):
            raise self._fault(node.token, "a bundle has one price, so its parts can have none.")
        parts = [self._bundles(part) for part in node.parts]
        take = node.count if isinstance(node, AnyOf) else len(parts) if node.by == "and" else 1
        if take > len(parts):
            raise self._fault(node.token, f"this asks for {take} of only {len(parts)}.")
        bundles: dict[frozenset[str], Bundle] = {}
        for picked in _picks(parts, take):
            self._step(node.token)
            bundle = self._join(picked, node.token)
            if len(set(bundle)) == len(bundle):
                bundles.setdefault(frozenset(bundle), bundle)
            if len(bundles) > MOST_BIDS:
                raise self._too_many(node.token)
        if not bundles:
            raise self._fault(node.token, "this bundle holds the same course twice.")
        return list(bundles.values())

    def _join(self, bundles: Iterable[Bundle], token: Token) -> Bundle:
        joined = tuple(chain.from_iterable(bundles))
        if len(joined) > MOST_COURSES_IN_A_BUNDLE:
            raise self._fault(token, f"a bundle holds at most {MOST_COURSES_IN_A_BUNDLE} courses.")
        return joined

    def _course(self, token: Token) -> str:
        if token.text in self._catalogue:
            return token.text
        alike = self._by_spelling.get(_spelling(token.text), [])
        if len(alike) == 1:
            return alike[0]
        hint = did_you_mean(token.text[:200], sorted(self._catalogue))
        raise self._fault(token, f"there is no course {token}.{hint}")

    def _step(self, token: Token) -> bool:
        self._steps += 1
        if self._steps > MOST_STEPS:
            raise self._fault(token, "this has too many combinations. Offer fewer choices.")
        return True

    def _too_many(self, token: Token) -> TextFault:
        return self._fault(token, f"this comes to more than {MOST_BIDS} bids. Offer fewer choices.")

    def _fault(self, token: Token, cause: str) -> TextFault:
        return TextFault(self._text, token.start, token.end, cause)


def _picks(parts: list[list[Bundle]], take: int) -> Iterator[tuple[Bundle, ...]]:
    for chosen in combinations(parts, take):
        yield from product(*chosen)


def _spelling(name: str) -> str:
    return "".join(name.casefold().split())


def _first(node: Node) -> Token:
    return _first(node.parts[0]) if isinstance(node, Joined) else node.token
