"""Weekly meeting times, written as "Mon 10:00-11:15"."""

import re
from functools import lru_cache
from typing import Annotated, NamedTuple

from pydantic import AfterValidator

DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")

_FORM = re.compile(rf"({'|'.join(DAYS)}) (\d\d?):([0-5]\d)-(\d\d?):([0-5]\d)", re.ASCII)


class Meeting(NamedTuple):
    """`day` counts from Monday as 0. `start` and `end` are minutes after midnight."""

    day: int
    start: int
    end: int

    def overlaps(self, other: "Meeting") -> bool:
        return self.day == other.day and self.start < other.end and other.start < self.end

    def __str__(self) -> str:
        start, end = (f"{minute // 60:02}:{minute % 60:02}" for minute in (self.start, self.end))
        return f"{DAYS[self.day]} {start}-{end}"


@lru_cache(maxsize=4096)
def parse_meeting(text: str) -> Meeting:
    match = _FORM.fullmatch(text)
    if not match:
        raise ValueError(f'"{text}" is not a meeting time. Write it as "Mon 10:00-11:15".')
    start = int(match[2]) * 60 + int(match[3])
    end = int(match[4]) * 60 + int(match[5])
    if not start < end <= 24 * 60:
        raise ValueError(f'"{text}" must end after it starts, and by 24:00.')
    return Meeting(DAYS.index(match[1]), start, end)


MeetingText = Annotated[str, AfterValidator(lambda text: str(parse_meeting(text)))]
