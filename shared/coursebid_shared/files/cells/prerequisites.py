"""Prerequisites written as `CS201 and (MA101 or MA102)`."""

import re
from collections import deque
from collections.abc import Container
from itertools import product
from math import prod

from coursebid_shared.files.cells.ids import QUOTED, identifier, identifiers
from coursebid_shared.files.findings import cited

MOST_NAMES = 1000
MOST_BRACKETS = 10

Choices = list[list[str]]

_TOKEN = re.compile(
    rf"({QUOTED}|[()\[\]+,;&|\n]|(?<![^\s),])(?:and|or)(?![^\s(]))", flags=re.IGNORECASE
)
_SIGNS = {"[": "(", "]": ")", "+": "and", "&": "and", ";": "and", "\n": "and", "|": "or"}
_GRAMMAR = ("(", ")", ",", "and", "or")


def prerequisites(text: str, known: Container[str] = ()) -> Choices:
    """Lists of courses, one of each of which must be passed."""
    if text in known:
        return [[identifier(text)]]
    parts = (part.strip(" \t\r") for part in _TOKEN.split(text.strip()))
    tokens = deque(_token(part) for part in parts if part)
    try:
        choices = _expression(tokens, known, 0) if tokens else []
        if tokens:
            raise ValueError('has a stray bracket, or lacks an "and" or an "or"')
    except ValueError as error:
        cause = str(error).rstrip(".")
        example = "CS201 and (MA101 or MA102)"
        raise ValueError(f'{cited(text)} {cause}. Write it as "{example}".') from None
    return choices


def _token(part: str) -> str:
    return part.lower() if part.lower() in _GRAMMAR else _SIGNS.get(part, part)


def _expression(tokens: deque[str], known: Container[str], depth: int) -> Choices:
    terms, joints = [_term(tokens, known, depth)], set()
    while tokens and tokens[0] in (",", "and", "or"):
        joint = tokens.popleft()
        if joint == "," and tokens and tokens[0] in ("and", "or"):
            joint = tokens.popleft()
        joints.add("and" if joint == "," else joint)
        terms.append(_term(tokens, known, depth))
    if len(joints) > 1:
        raise ValueError('mixes "or" with "and" or commas, so brackets must show what is meant')
    return _any_of(terms) if joints == {"or"} else [choice for term in terms for choice in term]


def _term(tokens: deque[str], known: Container[str], depth: int) -> Choices:
    if not tokens or tokens[0] in _GRAMMAR[1:]:
        raise ValueError("lacks a course")
    if (token := tokens.popleft()) != "(":
        names = identifiers(token, known)
        if len(names) != 1:
            raise ValueError('lacks an "and" or an "or"')
        return [names]
    if depth == MOST_BRACKETS:
        raise ValueError(f"nests brackets more than {MOST_BRACKETS} deep")
    choices = _expression(tokens, known, depth + 1)
    if not tokens or tokens.popleft() != ")":
        raise ValueError("leaves a bracket open")
    return choices


def _any_of(terms: list[Choices]) -> Choices:
    """(A and B) or C is (A or C) and (B or C)."""
    longest = sum(max(map(len, term)) for term in terms)
    if prod(map(len, terms)) * longest > MOST_NAMES:
        raise ValueError(f"names more than {MOST_NAMES:,} courses when multiplied out")
    return [[name for choice in picked for name in choice] for picked in product(*terms)]
