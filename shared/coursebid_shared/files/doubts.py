"""Things that are allowed, but more often a slip that would change the winners unseen."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from coursebid_shared.files.findings import cited
from coursebid_shared.model import Course, Section, Setup, Student
from coursebid_shared.phrases import listed

MOST_OF_A_KIND = 10


def doubts(setup: Setup, students: Sequence[Student]) -> Iterator[str]:
    courses, limits = setup.courses, setup.limits
    taught: list[Course | Section] = [*courses, *(s for c in courses for s in c.extra_sections)]
    passed = {name for student in students for name in student.passed}
    required = {name for course in courses for choice in course.prerequisites for name in choice}
    catalogue = {course.id for course in courses}
    outside = passed.union(required, *setup.antirequisites) - catalogue
    resources = {name for each in taught for name in each.uses}
    areas = {course.area for course in courses if course.area}
    instructors = {each.instructor for each in taught if each.instructor}
    programmes = {programme.id for programme in setup.programmes}
    enrolled_in = {student.programme for student in students if student.programme}

    kinds = [
        _look_alikes("courses", catalogue | outside, unless=catalogue),
        _look_alikes("resources", resources),
        _look_alikes("areas", areas),
        _look_alikes("instructors", instructors),
        _look_alikes("programmes", programmes | enrolled_in),
        _look_alike_groups(students),
        (
            f"No course has {cited(name)}, so its limit does not bind."
            for name in chain(
                (name for name in limits.resources if name not in resources),
                (name for name in limits.areas if name not in areas),
                (name for name in limits.teaching_load if name not in instructors),
            )
        ),
        (
            f"The prerequisite {cited(name)} is not in the catalogue, and nobody has passed it."
            for name in sorted(required - catalogue - passed if students else ())
        ),
        (
            f"Students are in the programme {cited(name)}, which is not described."
            for name in sorted(enrolled_in - programmes if programmes else ())
        ),
    ]
    for kind in kinds:
        yield from islice(kind, MOST_OF_A_KIND)


def _look_alikes(what: str, names: Iterable[str], unless: Iterable[str] = ()) -> Iterator[str]:
    """Names that differ only in case, spacing, accents' encoding or leading zeros."""
    spellings: dict[str, set[str]] = defaultdict(set)
    for name in names:
        folded = unicodedata.normalize("NFKC", name).casefold()
        spellings[re.sub(r"[\s_-]|^0+|\.0?$", "", folded)].add(name)
    meant = set(unless)
    for _, alike in sorted(spellings.items()):
        if len(alike) > 1 and not alike <= meant:
            unseen = len({unicodedata.normalize("NFC", name) for name in alike}) < len(alike)
            why = ", as their accents are stored differently" if unseen else ""
            yield f"{listed(map(cited, sorted(alike)[:5]))} count as different {what}{why}."


def _look_alike_groups(students: Sequence[Student]) -> Iterator[str]:
    for student in students:
        groups = {bid.group for bid in student.bids if bid.group}
        if len(groups) > 1:
            yield from _look_alikes(f"groups of student {cited(student.id)}", groups)
