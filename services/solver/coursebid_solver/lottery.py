"""The seeded lottery. It orders students and courses, and the search breaks ties by that order."""

from hashlib import blake2b

from coursebid_shared.model import Course, Student


def _draw(seed: int, kind: str, name: str) -> bytes:
    return blake2b(f"{seed}/{kind}/{name}".encode(errors="replace"), digest_size=12).digest()


def drawn_courses(courses: list[Course], seed: int) -> list[Course]:
    return sorted(courses, key=lambda course: (_draw(seed, "course", course.id), course.id))


def drawn_students(students: list[Student], seed: int) -> list[Student]:
    return sorted(students, key=lambda one: (_draw(seed, "student", one.lottery_ticket), one.id))
