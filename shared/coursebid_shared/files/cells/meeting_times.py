"""Meeting times as timetables print them, such as `Tue Thu 01:00 PM - 02:15 PM` or `MWF 9-10`."""

import re
import unicodedata

from coursebid_shared.files.cells.words import key
from coursebid_shared.files.findings import cited
from coursebid_shared.model.meetings import DAYS, Meeting

_CLOCK = r"(\d{1,2})(?:[:.h]?([0-5]\d)(?::00)?|h)? ?(?:([ap])\.?(?:m\.?)?(?![a-z]))?"
_SPAN = re.compile(rf"(?<![\d:]){_CLOCK} ?(?:-|to|until) ?{_CLOCK}(?![\d:])", re.ASCII)
_DAY_NAMES = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_DAY_WORDS = {
    **{f"{name}s"[:n]: day for day, name in enumerate(_DAY_NAMES) for n in range(2, 11)},
    **dict(zip("mtwrfu", (0, 1, 2, 3, 4, 6), strict=True)),
    "weds": 2,
}
_DAY = re.compile("|".join(sorted(_DAY_WORDS, key=len, reverse=True)))
_DAY_RANGE = re.compile(r"(?<![a-z-])([a-z]+)\.?(?: ?(-) ?| to | through )([a-z]+)(?![a-z-])")
_UNSCHEDULED = {"tba", "tbd", "tbatba", "online", "async", "asynchronous", "arranged"}
_FIRST_LIKELY_HOUR = 7
_MOST_MEETINGS = 100


def meeting_times(text: str) -> list[str]:
    """Each meeting in the form "Mon 10:00-11:15"."""
    if not text.strip() or key(text) in _UNSCHEDULED:
        return []
    plain = " ".join(unicodedata.normalize("NFKC", text).lower().split())
    plain = re.sub("[‐-―−]", "-", plain).replace("noon", "pm")
    try:
        meetings = _meetings(plain)
    except ValueError as error:
        example = "Mon 10:00-11:15 + Wed 14:00-15:15"
        raise ValueError(f'{cited(text)} {error}. Write it as "{example}".') from None
    return [str(meeting) for meeting in meetings]


def _meetings(text: str) -> list[Meeting]:
    spans = list(_SPAN.finditer(text))
    if not spans:
        raise ValueError("has no start and end time")
    edges = [0, *(edge for span in spans for edge in span.span()), len(text)]
    between = [_days(text[start:end]) for start, end in zip(edges[::2], edges[1::2], strict=True)]
    if between[0] and between[-1]:
        raise ValueError("has a day without a time")
    # The days stand either before every time or after every time.
    meetings: list[Meeting] = []
    days: list[int] = []
    for span, named in zip(spans, between if between[0] else between[1:], strict=False):
        if not (days := named or days):
            raise ValueError("has a time without a day")
        meetings += [Meeting(day, *_minutes(span)) for day in days]
        if len(meetings) > _MOST_MEETINGS:
            raise ValueError(f"has more than {_MOST_MEETINGS} meetings a week")
    return meetings


def _days(text: str) -> list[int]:
    days = []
    for word in re.findall(r"[^\W_]+", _DAY_RANGE.sub(_spelt_out, text)):
        if word not in ("and", "at", "from", "on"):
            found = _DAY.findall(word)
            if "".join(found) != word or len(set(found)) < len(found):
                raise ValueError(f"holds {cited(word)}, which is not clearly a day or a time")
            days += [_DAY_WORDS[name] for name in found]
    return days


def _spelt_out(days: re.Match[str]) -> str:
    first, last = _DAY_WORDS.get(days[1]), _DAY_WORDS.get(days[3])
    if first is None or last is None:
        return days[0]
    span = [DAYS[(first + step) % 7] for step in range((last - first) % 7 + 1)]
    if days[2] and len(span) == 3:
        raise ValueError(f"may or may not include {span[1]}")
    return " ".join(span).lower()


def _minutes(span: re.Match[str]) -> tuple[int, int]:
    hour, minute, half, end_hour, end_minute, end_half = span.groups()
    start, end = _minute(hour, minute, half), _minute(end_hour, end_minute, end_half)
    if end_half and not half and int(hour) <= 12:
        start = _minute(hour, minute, end_half)
        start = start if start < end else _minute(hour, minute, "a")
    elif half and not end_half and end <= start:
        end = _minute(end_hour, end_minute, "p")
    elif not half and len(hour) == 1 and int(hour) < _FIRST_LIKELY_HOUR:
        raise ValueError("may be at night or in the afternoon: add PM, or use the 24-hour clock")
    if not start < end <= 24 * 60:
        raise ValueError("must end after it starts, and by 24:00")
    return start, end


def _minute(hour: str, minute: str | None, half: str | None) -> int:
    hours = int(hour)
    if half and hours <= 12:
        hours = hours % 12 + (12 if half == "p" else 0)
    return hours * 60 + int(minute or 0)
