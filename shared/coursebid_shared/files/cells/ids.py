"""Ids, alone and in lists. Double quotes around one keep it exactly as it is."""

import re
from collections.abc import Container

from coursebid_shared.files.cells.words import means_nothing, tidy
from coursebid_shared.files.findings import cited
from coursebid_shared.files.sheets.sheet import StoredDate

QUOTED = r'"(?:[^"]|"")*"'

_QUOTED = re.compile(QUOTED)
_JOINT = re.compile(r"[+,;|\r\n]| & | and ", re.IGNORECASE)
_SHORTENED = re.compile(r"\d[.,]\d+E\+\d\d")
_COURSE_CODES = re.compile(r"[^\W\d]{1,8}-?\d{2,5}[A-Za-z]?(?:\s+[^\W\d]{1,8}-?\d{2,5}[A-Za-z]?)+")


def identifier(text: str) -> str:
    if isinstance(text, StoredDate):
        raise ValueError(
            f"the spreadsheet made the date {text} of this. Format the column as text."
        )
    if text.startswith('"') and _QUOTED.fullmatch(text):
        return text[1:-1].replace('""', '"')
    if "+" in text and _SHORTENED.fullmatch(text.upper()):
        raise ValueError(f"the spreadsheet shortened this to {text}. Format the column as text.")
    return text


def identifiers(text: str, known: Container[str] = ()) -> list[str]:
    """Splits at +, and at commas and the like unless they are part of a `known` id."""
    if text in known or isinstance(text, StoredDate):
        return [identifier(text)]
    names = []
    for index, part in enumerate(re.split(f"({QUOTED})", text)):
        if index % 2:
            names.append(identifier(part))
        else:
            for piece in map(str.strip, f" {part} ".split(" + ")):
                names += [piece] if piece in known else _split(piece, known)
    return names


def _split(text: str, known: Container[str]) -> list[str]:
    names = []
    for name in filter(None, map(str.strip, _JOINT.split(text))):
        if name not in known and " or " in name.lower():
            raise ValueError(
                f'{cited(name)} offers a choice, and this is a list. Join it with "+".'
            )
        names += name.split() if name not in known and _COURSE_CODES.fullmatch(name) else [name]
    return names


def written(name: str, in_list: bool = True) -> str:
    """The id as a cell holds it: in quotes where it would read as something else."""
    risky = (
        name != tidy(name)
        or means_nothing(name)
        or re.search(r'^#|^000$|"|\dE\+|total', name, re.IGNORECASE)
        or (in_list and re.search(r"[+,;|&()\[\]]|\b(?:and|or)\b", name, re.IGNORECASE))
        or (in_list and _COURSE_CODES.fullmatch(name))
    )
    return '"{}"'.format(name.replace('"', '""')) if risky else name
