"""Cuts the text into words, quoted names and signs, each with its place."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from coursebid_shared.errors import BadInput, Problem

MOST_CHARACTERS = 100_000
KEYWORDS = frozenset({"and", "or", "xor", "for", "any", "of", "each", "in", "group"})
WORD = re.compile(r'[^\s(),;+"“”#]+')

_TOKEN = re.compile(
    rf"""
    (?P<skip>[^\S\n]+|\#[^\n]*)
    | (?P<quoted>"(?:[^"\n]|"")*"|“[^”\n]*”)
    | (?P<sign>[(),;+\n])
    | (?P<word>{WORD.pattern})
    """,
    re.VERBOSE,
)
_THOUSANDS = re.compile(r"[0-9]{1,3}(?:,[0-9]{3})+(?![^\s);#])")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1b\x7f\ud800-\udfff]")


class Token(NamedTuple):
    kind: Literal["name", "quoted", "keyword", "sign", "end"]
    text: str
    start: int
    end: int

    def __str__(self) -> str:
        if self.kind == "end":
            return "the end"
        if self.text == "\n":
            return "the end of the line"
        return f'"{self.text}"' if len(self.text) <= 40 else f'"{self.text[:37]}..."'


def place_of(text: str, offset: int) -> str:
    line_start = text.rfind("\n", 0, offset) + 1
    line = text.count("\n", 0, offset) + 1
    return f"line {line}, column {offset - line_start + 1}"


class TextFault(BadInput):
    """`start` and `end` count characters from 0, so that an editor can mark the place."""

    def __init__(self, text: str, start: int, end: int, cause: str) -> None:
        self.start, self.end = start, end
        super().__init__([Problem(cause, ("text",), place_of(text, start))])


def tokens_of(text: str) -> list[Token]:
    if len(text) > MOST_CHARACTERS:
        cause = f"the text may be at most {MOST_CHARACTERS:,} characters long."
        raise TextFault(text, MOST_CHARACTERS, len(text), cause)
    if control := _CONTROL.search(text):
        raise TextFault(text, *control.span(), "this is not a printable character. Remove it.")
    return [*_scan(text), Token("end", "", len(text), len(text))]


def _scan(text: str) -> Iterator[Token]:
    position, after_for = int(text.startswith("\ufeff")), False
    while position < len(text):
        if after_for and (number := _THOUSANDS.match(text, position)):
            token = Token("name", number[0].replace(",", ""), *number.span())
        elif not (match := _TOKEN.match(text, position)):
            raise TextFault(text, position, position + 1, "this quotation mark has no partner.")
        elif match.lastgroup == "skip":
            position = match.end()
            continue
        else:
            token = _token(match)
        yield token
        position, after_for = token.end, token[:2] == ("keyword", "for")


def _token(match: re.Match[str]) -> Token:
    text = match[0]
    if match.lastgroup == "quoted":
        inner = text[1:-1].replace('""', '"') if text[0] == '"' else text[1:-1]
        return Token("quoted", inner, *match.span())
    if match.lastgroup == "sign":
        return Token("sign", text, *match.span())
    if text.lower() in KEYWORDS:
        return Token("keyword", text.lower(), *match.span())
    return Token("name", text, *match.span())
