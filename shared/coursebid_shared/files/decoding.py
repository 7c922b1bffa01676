"""Turns the bytes of a text file into text."""

import codecs
import re
from collections.abc import Callable

from coursebid_shared.files.code_pages import likely_readings
from coursebid_shared.files.findings import cited, refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_REMEDY = 'Save the file as UTF-8 (in a spreadsheet: "CSV UTF-8", or xlsx).'


def decode(data: bytes, name: str, warn: Callable[[str, str], None]) -> str:
    marked = _marked_encoding(data)
    try:
        return data.decode(marked or "utf-8").lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    place = f"{name}, line {line}"
    if marked or _is_mostly_utf8(data):
        encoding = (marked or "utf-8").upper()
        raise refusal(place, f"a character here is not {encoding} as the rest is. {_REMEDY}")

    readings = likely_readings(data)
    if not readings:
        raise refusal(place, f"this is not text in UTF-8 or in a known code page. {_REMEDY}")
    if len(readings) > 1:
        options = " or ".join(f"{cited(r.sample)} ({r.code_page})" for r in readings[:3])
        raise refusal(place, f"the code page is in doubt: this may read {options}. {_REMEDY}")
    (reading,) = readings
    warn(
        place,
        f"the file is not UTF-8 and was read as {reading.code_page}. "
        f"If {cited(reading.sample)} is misspelt, save it as UTF-8.",
    )
    return reading.text


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero byte beside each Latin letter.
    head = data[:200]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    """Whether whole words are sound UTF-8, as in a file that was edited in two encodings."""
    words = [word for word in re.split(rb"[\s,;]+", data) if not word.isascii()]
    sound = sum("\ufffd" not in word.decode(errors="replace") for word in words)
    return 4 * sound >= len(words)
