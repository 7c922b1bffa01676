"""Tells legacy code pages apart by whether they give words that some language could have.

Statistical detectors need running text, and a table may hold just one accented name.
"""

import re
from collections import Counter
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

MOST_WORDS_JUDGED = 2000
FEWEST_TELLING_LETTERS = 14
MOST_WORDS_SHOWN = 3

_WORD = re.compile(r"(?:[A-Za-z]|[^\x00-\x7f])+")
# A wrong code page turns letters into signs, and leaves them where no writer would put them.
_SIGNS_IN_PLACE = re.compile(
    r"""
      [’´–\xa0、。・（）：，\u3000]+
    | ^[€£¥¢§°±µ²³½¼¾×÷·©®™«»‹›“”„‘—…•¿¡ºª№†‡‰]{1,2}$
    | ^[«»‹“„‘¿¡•…—€µ] | ^[£§©](?![a-z]{2})
    | [«»›“”®™†‡•…—€°²]$ | (?<=m)³$ | (?<=\b[NnM])[ºª]$
    | (?<=\w{3})[—…®™\xad](?=\w{3}) | [—…×÷°²›](?=[A-Z]) | (?<=l)·(?=l)
    """,
    re.VERBOSE,
)
_VOWEL = "[aeiouyáéíóúýäõöüąęěů]"
_UNSAYABLE = re.compile(rf"ñ(?!{_VOWEL})|(?<=.)(?<!{_VOWEL})[šžź](?!{_VOWEL})")
# Icelandic letters, which lie where Turkish and others have theirs.
_CONTESTED = re.compile("[ðþýÐÞÝ]")

Judge = Callable[[str], bool]


class Reading(NamedTuple):
    code_page: str
    text: str
    sample: str


def _spelt_with(*alphabets: str, latin: bool = False) -> Judge:
    """A word takes all its letters from one alphabet, and has no capital in its middle."""

    def judge(word: str) -> bool:
        if word not in (word.lower(), word.upper()) and _has_stray_capital(word):
            return False
        letters = [c for c in word.lower().replace("i̇", "i") if not (latin and c.isascii())]
        if latin and (len(letters) == len(word) > 2 or _UNSAYABLE.search(word.lower())):
            return False
        return any(set(letters) <= set(alphabet) for alphabet in alphabets)

    return judge


def _has_stray_capital(word: str) -> bool:
    pairs = pairwise(re.sub("^(?:Ma?c|[Dd]e)(?=.{3})|ß", "", word))
    return any(b.isupper() and not (a + b).isascii() for a, b in pairs)


def _in_bytes(codec: str, pattern: bytes) -> Judge:
    """A word holds only the everyday characters of a double-byte code page."""
    everyday = re.compile(pattern)
    return lambda word: bool(everyday.fullmatch(word.encode(codec, errors="replace")))


def _span(first: str, last: str) -> str:
    return "".join(map(chr, range(ord(first), ord(last) + 1)))


_WESTERN = _spelt_with(
    *("àâäçéèêëîïôöùûüÿœ", "äöüßé", "áéíóúñü", "áàâãçéêíóôõú", "àèéìíòóù", "åäæøöé"),
    *("áðéíóúýþæö", "äõöüšž", "áéíóúýšž"),
    latin=True,
)
_CENTRAL = _spelt_with(
    "ąćęłńóśźż", "áčďéěíňóřšťúůýžäľôö", "áéíóöőúüű", "ăâîşţ", "čćđšž", latin=True
)
_GREEK = _spelt_with(_span("ά", "ί") + _span("α", "ώ"))


def _is_greek(word: str) -> bool:
    """A longer word has one accent unless it is in capitals, and sigma has a final form."""
    accents = len(re.findall("[άέήίόύώ]", word.lower()))
    stressed = accents == 1 or (accents == 0 and (len(word) < 5 or word.isupper()))
    return _GREEK(word) and stressed and not re.search("σ$|ς.", word)


# Windows-1252 is so much the commonest that it is taken wherever it fits uncontested.
_CODE_PAGES: dict[str, Judge] = {
    "windows-1252": _WESTERN,
    "macintosh": _WESTERN,
    "cp850": _WESTERN,
    "windows-1250": _CENTRAL,
    "windows-1254": _spelt_with("âçğıîöşûü", latin=True),
    "windows-1251": _spelt_with(_span("а", "я") + "ёєіїґўјљњђћџ"),
    "windows-1253": _is_greek,
    "windows-1255": lambda word: (
        bool(re.fullmatch("[א-ת]+", word)) and not re.search("[ךםןףץ].", word)
    ),
    "windows-1256": _spelt_with(_span("ء", "ْ") + "پچژگک،"),
    "cp932": _in_bytes("cp932", rb"(?:[A-Z]|\x81[\x58\x5b]|[\x82\x83\x88-\x98].){2,}"),
    "cp949": _in_bytes("cp949", rb"(?:[A-Z]|[\xb0-\xc8][\xa1-\xfe])+"),
    "gbk": _in_bytes("gbk", rb"(?:[A-Z]|[\xb0-\xd7][\xa1-\xfe])+"),
    "big5": _in_bytes("big5", rb"(?:[A-Z]|[\xa4-\xc6].)+"),
}


def likely_readings(data: bytes) -> list[Reading]:
    """The best distinct readings: one when the code page is clear, none when nothing fits."""
    lines = [line for line in data.splitlines() if not line.isascii()]
    evidence = b"\n".join(lines[:MOST_WORDS_JUDGED])[: 200 * MOST_WORDS_JUDGED]
    oddness = {page: _oddness(evidence, page) for page in _CODE_PAGES}
    least = min(oddness.values())
    pages = [page for page in _CODE_PAGES if oddness[page] == least <= 0.25]
    western = evidence.decode("windows-1252", errors="replace")
    if "windows-1252" in pages and not _CONTESTED.search(western):
        pages = ["windows-1252"]

    readings: dict[str, Reading] = {}
    for page in pages:
        try:
            text = data.decode(page)
        except UnicodeDecodeError:
            continue
        sample = _sample(_words(evidence.decode(page, errors="ignore")))
        readings.setdefault(text, Reading(page, text, sample))
    return _without_shadows(list(readings.values()))


def _words(text: str) -> list[str]:
    return [word for word in _WORD.findall(text) if not word.isascii()][:MOST_WORDS_JUDGED]


def _sample(words: list[str]) -> str:
    """Words to check the reading by: those with its rarest letters, where a wrong one shows."""
    counts = Counter(letter for word in words for letter in word if not letter.isascii())
    rarest = sorted(counts, key=counts.__getitem__)[:MOST_WORDS_SHOWN]
    chosen = {next(word for word in words if letter in word) for letter in rarest}
    return " ".join(sorted(chosen, key=words.index))


def _oddness(evidence: bytes, page: str) -> float:
    """The share of words that no language of the code page would spell so."""
    words = _words(evidence.decode(page, errors="replace"))
    return sum(not _is_plausible(word, page) for word in words) / len(words) if words else 1


def _is_plausible(word: str, page: str) -> bool:
    parts = _SIGNS_IN_PLACE.split(word)
    return len(parts) <= 3 and all(part.isascii() or _CODE_PAGES[page](part) for part in parts)


def _without_shadows(readings: list[Reading]) -> list[Reading]:
    """Drops a reading that fits only because all text of another code page would fit it."""
    letters = {r.code_page: {c for c in r.text[:100_000] if not c.isascii()} for r in readings}
    shadows = set()
    # Chinese this long would have strayed out of the range that it shares with Korean.
    if len(letters.get("cp949", ())) >= FEWEST_TELLING_LETTERS:
        shadows |= {"gbk", "big5"}
    # Hebrew lies where Cyrillic and Greek have their small letters, and names have capitals.
    if len(letters.get("windows-1255", ())) >= FEWEST_TELLING_LETTERS:
        shadows |= {"windows-1251", "windows-1253"}
    return [reading for reading in readings if reading.code_page not in shadows]
