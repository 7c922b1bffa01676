"""Reads tokens into a tree.

From the loosest binding to the tightest:

    submission = either {("or" | ";" | line break) either}
    either     = priced {"xor" priced}
    priced     = bundle ["for" points ["each"] ["in" "group" name]]
    bundle     = item {("and" | "+") item}
    item       = name | "(" submission ")" | "any" count "of" "(" bundle {"," bundle} ")"

Courses and bids share one grammar, since a bracket may open either. Compiling tells them apart.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from coursebid_bidding.language.tokens import TextFault, Token, tokens_of
from coursebid_shared.model.fields import MAX_POINTS

MOST_NESTING = 20
COUNTS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


@dataclass(frozen=True)
class Name:
    token: Token


@dataclass(frozen=True)
class Joined:
    token: Token
    by: Literal["and", "or", "xor"]
    parts: list["Node"]


@dataclass(frozen=True)
class AnyOf:
    token: Token
    count: int
    parts: list["Node"]


@dataclass(frozen=True)
class Priced:
    token: Token
    bundle: "Node"
    points: int
    each: bool
    group: Token | None


Node = Name | Joined | AnyOf | Priced


class Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens = _without_idle_breaks(tokens_of(text))
        self._index = self._depth = 0

    def submission(self) -> Node | None:
        """None when the text holds nothing."""
        if self._next.kind == "end":
            return None
        tree = self._any_number()
        if self._take(")"):
            raise self._fault(self._tokens[self._index - 1], "this bracket was never opened.")
        if self._index < len(self._tokens) - 1:
            raise self._expected('"and", "or", "xor" or "for"', self._spaces_hint())
        return tree

    def _any_number(self) -> Node:
        return self._joined("or", ("or", ";", "\n"), self._either)

    def _either(self) -> Node:
        return self._joined("xor", ("xor",), self._priced)

    def _bundle(self) -> Node:
        return self._joined("and", ("and", "+"), self._item)

    def _joined(
        self, by: Literal["and", "or", "xor"], signs: tuple[str, ...], part: Callable[[], Node]
    ) -> Node:
        parts, joint = [part()], self._next
        while self._take(*signs):
            parts.append(part())
        return Joined(joint, by, parts) if len(parts) > 1 else parts[0]

    def _priced(self) -> Node:
        start = self._next
        bundle = self._bundle()
        if not self._take("for"):
            return bundle
        points = self._points()
        each, group = self._take("each"), None
        if self._take("in"):
            self._require("group")
            group = self._name("the name of a group")
        if self._next[:2] in (("keyword", "and"), ("sign", "+")):
            cause = 'a bundle has one price, as in "A and B for 100". Join separate bids with "or".'
            raise self._fault(self._next, cause)
        return Priced(start, bundle, points, each, group)

    def _points(self) -> int:
        token = self._next
        if token.kind != "name" or not (token.text.isascii() and token.text.isdigit()):
            raise self._expected("a whole number of points, zero or more")
        if len(token.text) > 20 or int(token.text) > MAX_POINTS:
            raise self._fault(token, f"a bid is at most {MAX_POINTS:,} points.")
        self._index += 1
        if self._next.kind == "name" and self._next.text.lower() in ("point", "points"):
            self._index += 1
        return int(token.text)

    def _item(self) -> Node:
        start = self._next
        if self._take("("):
            return self._bracketed(start, lambda: [self._any_number()])[0]
        if not self._take("any"):
            return Name(self._name("a course"))
        count = self._count()
        self._require("of")
        opening = self._next
        self._require("(")
        return AnyOf(start, count, self._bracketed(opening, self._listed))

    def _count(self) -> int:
        word = self._next.text.lower()
        digits = word.isascii() and word.isdigit() and len(word) < 5
        count = int(word) if digits else COUNTS.index(word) + 1 if word in COUNTS else 0
        if self._next.kind != "name" or not count:
            raise self._expected('how many, as in "any two of" or "any 2 of"')
        self._index += 1
        return count

    def _listed(self) -> list[Node]:
        parts = [self._bundle()]
        while self._take(","):
            parts.append(self._bundle())
        return parts

    def _bracketed(self, opening: Token, inside: Callable[[], list[Node]]) -> list[Node]:
        if self._depth == MOST_NESTING:
            raise self._fault(opening, f"brackets may nest at most {MOST_NESTING} deep.")
        self._depth += 1
        parts = inside()
        self._depth -= 1
        if self._next.kind == "end":
            raise self._fault(opening, "this bracket is never closed.")
        self._require(")")
        return parts

    @property
    def _next(self) -> Token:
        return self._tokens[self._index]

    def _take(self, *words: str) -> bool:
        found = self._next.kind in ("keyword", "sign") and self._next.text in words
        self._index += found
        return found

    def _require(self, word: str) -> None:
        if not self._take(word):
            raise self._expected(f'"{word}"', self._spaces_hint())

    def _name(self, what: str) -> Token:
        token = self._next
        if token.kind not in ("name", "quoted"):
            raise self._expected(what)
        self._index += 1
        return token

    def _spaces_hint(self) -> str:
        two_words = self._next.kind == self._tokens[self._index - 1].kind == "name"
        priced = self._tokens[self._index - 2][:2] == ("keyword", "for")
        return " An id with a space goes in quotation marks." if two_words and not priced else ""

    def _expected(self, what: str, hint: str = "") -> TextFault:
        return self._fault(self._next, f"expected {what}, but found {self._next}.{hint}")

    def _fault(self, token: Token, cause: str) -> TextFault:
        return TextFault(self._text, token.start, token.end, cause)


def _without_idle_breaks(tokens: list[Token]) -> list[Token]:
    """A line break or semicolon parts two bids only where one can end and the next can begin."""
    kept: list[Token] = []
    waiting = None
    for token in tokens:
        if token.kind == "sign" and token.text in ";\n":
            waiting = waiting or token
            continue
        if waiting and kept and _is(kept[-1], ")", "each") and _is(token, "(", "any"):
            kept.append(waiting)
        kept.append(token)
        waiting = None
    return kept


def _is(token: Token, *signs: str) -> bool:
    """Whether it is a name, or one of the signs."""
    return token.kind in ("name", "quoted") or token.text in signs
