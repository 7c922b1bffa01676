"""Faults that no single field shows: an id given twice, or a name that points at nothing."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache

from coursebid_shared.errors import FieldPath, Problem, did_you_mean
from coursebid_shared.model.course import Course, Section
from coursebid_shared.model.limits import Limits
from coursebid_shared.model.programme import Programme
from coursebid_shared.model.student import RosterEntry, Student

# Finding the nearest id is slow, and nobody reads more suggestions than this.
MOST_SUGGESTIONS = 50


class CourseIds:
    """The catalogue's ids, to check lists of courses against."""

    def __init__(self, courses: Sequence[Course]) -> None:
        self._known = {course.id for course in courses}
        self._suggestion = cache(lambda name: did_you_mean(name, sorted(self._known)))

    def unknown_in(self, names: Sequence[str], path: FieldPath) -> Iterator[Problem]:
        for index, name in enumerate(names):
            if name not in self._known:
                few = self._suggestion.cache_info().currsize < MOST_SUGGESTIONS
                hint = self._suggestion(name) if few else ""
                yield Problem(f'there is no course "{name}".{hint}', (*path, index))


def repeated_ids(
    records: Sequence[Course | Programme | RosterEntry], field: str, noun: str
) -> Iterator[Problem]:
    seen: set[str] = set()
    for index, record in enumerate(records):
        if record.id in seen:
            cause = f'the {noun} "{record.id}" is listed twice. Keep one, or give each its own id.'
            yield Problem(cause, (field, index, "id"))
        seen.add(record.id)


def in_students(students: Sequence[Student], courses: Sequence[Course]) -> Iterator[Problem]:
    ids = CourseIds(courses)
    for index, student in enumerate(students):
        yield from ids.unknown_in(student.held, ("students", index, "held"))
        if len(set(student.held)) < len(student.held):
            yield Problem("a course is held twice.", ("students", index, "held"))
        for number, bid in enumerate(student.bids):
            yield from ids.unknown_in(bid.courses, ("students", index, "bids", number, "courses"))


def in_programmes(programmes: Sequence[Programme]) -> Iterator[Problem]:
    for index, programme in enumerate(programmes):
        for number, requirement in enumerate(programme.requirements):
            listed = len(set(requirement.courses))
            if (requirement.choose or 0) > listed:
                path = ("programmes", index, "requirements", number, "choose")
                yield Problem(f"asks for {requirement.choose} of only {listed} courses.", path)


def in_limits(limits: Limits, courses: Sequence[Course]) -> Iterator[Problem]:
    ids = CourseIds(courses)
    for field, lists in (("not_together", limits.not_together), ("together", limits.together)):
        for index, names in enumerate(lists):
            yield from ids.unknown_in(names, ("limits", field, index))

    taught: list[Course | Section] = [*courses, *(s for c in courses for s in c.extra_sections)]
    yield from _misspelt(limits.resources, {name for t in taught for name in t.uses}, "resources")
    yield from _misspelt(limits.areas, {c.area for c in courses if c.area}, "areas")
    instructors = {t.instructor for t in taught if t.instructor}
    yield from _misspelt(limits.teaching_load, instructors, "teaching_load")


def _misspelt(limited: Collection[str], used: set[str], field: str) -> Iterator[Problem]:
    """A limit on a name that no course has, while a like name goes without a limit."""
    unlimited = sorted(used.difference(limited))
    for name in limited:
        if name not in used and (hint := did_you_mean(name, unlimited)):
            cause = f'no course has "{name}", so this limit would not bind.{hint}'
            yield Problem(cause, ("limits", field, name))
