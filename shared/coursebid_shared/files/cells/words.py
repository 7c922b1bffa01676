"""Plain text and keywords."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

from coursebid_shared.files.findings import cited
from coursebid_shared.phrases import listed

_INVISIBLE = {
    **dict.fromkeys(map(ord, "\0\xad\u200b\u2060\ufeff")),
    **dict.fromkeys(map(ord, "\xa0\u2007\u2009\u202f"), " "),
}
_NOTHING = frozenset({"", "-", "--", "–", "—", "n/a", "none", "null"})


def tidy(cell: str) -> str:
    """Without the differences that nobody can see."""
    if cell.isascii() and "\0" not in cell:
        return cell.strip()
    return unicodedata.normalize("NFC", cell.translate(_INVISIBLE)).strip(
        " \t\r\n\u3000\u200e\u200f"
    )


def means_nothing(text: str) -> bool:
    return len(text) < 5 and text.lower() in _NOTHING


@lru_cache(maxsize=4096)
def key(text: str) -> str:
    """What is left of a keyword without its case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


class Keywords:
    """A few values, each with the other ways to say it, which commas separate."""

    def __init__(self, synonyms: Mapping[str, str]) -> None:
        self.values = list(synonyms)
        self.meanings = {
            key(spelling): value
            for value, others in synonyms.items()
            for spelling in (value, *others.split(","))
            if spelling
        }

    def get(self, text: str) -> str | None:
        return self.meanings.get(key(text[:100]))

    def __call__(self, text: str) -> str:
        if (value := self.get(text)) is None:
            raise ValueError(f"must be {listed(self.values, 'or')}, not {cited(text)}.")
        return value
