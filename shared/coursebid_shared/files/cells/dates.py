"""Dates with times, time zones, and lengths of time."""

import re
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, available_timezones

from coursebid_shared.errors import did_you_mean
from coursebid_shared.files.cells.numbers import amount
from coursebid_shared.files.findings import cited

_EXAMPLE = 'Write it as "2027-05-31 17:00".'
_OFFSET = re.compile(r"(?:UTC|GMT|Z)? ?(?:([-+])([01]?\d)(?::?([0-5]\d))?)?", re.IGNORECASE)
_UNITS = {"second": 1, "minute": 60, "hour": 3600, "day": 86_400, "week": 604_800}
_UNIT_WORDS = {
    **{word: size for unit, size in _UNITS.items() for word in (unit, f"{unit}s", unit[0])},
    "sec": 1,
    "secs": 1,
    "min": 60,
    "mins": 60,
    "hr": 3600,
    "hrs": 3600,
}


def moment(text: str, zone: tzinfo | None) -> datetime:
    """A date without a time means the end of that day."""
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        text += " 23:59:59"
    try:
        read = datetime.fromisoformat(text) if re.match(r"\d{4}-", text) else _spelt(text)
    except ValueError:
        read = _spelt(text)
    if read.tzinfo is not None:
        return read
    if zone is None:
        remedy = 'Add a row such as "time_zone, Europe/Oslo", or an offset such as +02:00.'
        raise ValueError(f"{cited(text)} has no time zone. {remedy}")
    read = read.replace(tzinfo=zone)
    if read.utcoffset() != read.replace(fold=1).utcoffset():
        raise ValueError(f"the clocks change at {cited(text)}. Add an offset such as +02:00.")
    return read


def _spelt(text: str) -> datetime:
    from dateutil import parser

    if len(text) > 80 or re.search(r"(?<![\d:])\d\d?([-/.])\d\d?\1\d\d(?!\d)", text):
        raise ValueError(f"{cited(text)} needs a year of four digits. {_EXAMPLE}")
    # dateutil reads GMT+2 as two hours behind, and words other than UTC as no zone at all.
    plain = re.sub(r"(?:UTC|GMT) ?(?=[-+])", "", re.sub("[年月]", "-", text).replace("日", " "))
    year_first, dotted = re.match(r"\d{4}", plain), re.match(r"\d\d?\.\d\d?\.", plain)
    orders = [False] if year_first else [True] if dotted else [False, True]
    try:
        readings = {
            parser.parse(plain, default=default, dayfirst=day_first, tzinfos=_named_zone)
            for day_first in orders
            for default in (datetime(2000, 1, 1), datetime(2004, 3, 3))  # noqa: DTZ001
        }
    except (ValueError, ArithmeticError):
        zones = "A time zone goes in its own row, or as an offset such as +02:00."
        raise ValueError(f"{cited(text)} is not a date. {_EXAMPLE} {zones}") from None
    if len(readings) > 1:
        raise ValueError(f"{cited(text)} leaves the day, month or year in doubt. {_EXAMPLE}")
    (read,) = readings
    timed = re.search(r"\d:\d|\d ?[ap]\.?m|\dh", plain, re.IGNORECASE) or read.hour or read.minute
    return read if timed else read.replace(hour=23, minute=59, second=59)


def _named_zone(name: str | None, offset: int | None) -> tzinfo | None:
    if offset is not None:
        return timezone(timedelta(seconds=offset))
    if name is not None:
        raise ValueError(name)
    return None


def time_zone(text: str) -> tzinfo:
    if offset := _OFFSET.fullmatch(text):
        ahead = timedelta(hours=int(offset[2] or 0), minutes=int(offset[3] or 0))
        return timezone(-ahead if offset[1] == "-" else ahead) if ahead else UTC
    names = {name.casefold(): name for name in available_timezones() if "/" in name}
    if name := names.get(text.casefold().replace(" ", "_")):
        return ZoneInfo(name)
    hint = did_you_mean(text[:60], names.values()) or ' Name it as in "Europe/Oslo".'
    raise ValueError(f"there is no time zone {cited(text)}.{hint}")


def seconds(text: str, unit_needed: bool = False) -> float:
    """Reads `90`, `30 minutes` or `1 day`."""
    number = text.lower().rstrip("abcdefghijklmnopqrstuvwxyz")
    unit = text.lower()[len(number) :]
    if unit not in _UNIT_WORDS and (unit or unit_needed):
        raise ValueError(f'{cited(text)} is not a length of time such as "30 minutes" or "1 day".')
    return float(amount(number.strip())) * _UNIT_WORDS.get(unit, 1)
