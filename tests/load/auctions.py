"""The auctions to replay: the samples beside the project, or simulated ones of their size."""

import json
from pathlib import Path

from coursebid.generating import generate_auction
from coursebid_shared.eligibility import Eligibility
from coursebid_shared.files import load
from coursebid_shared.model import Auction

SAMPLES = Path(__file__).parents[3] / "shared" / "auctions"
STUDENTS_AND_COURSES = {"school": (2000, 80), "university": (10_000, 300)}


def sample(name):
    if (path := SAMPLES / f"{name}.json").exists():
        return from_file(path)
    return generated(*STUDENTS_AND_COURSES[name])


def from_file(path):
    return _as_sent(load(path))


def generated(students, courses):
    return _as_sent(Auction.model_validate(generate_auction("standard", students, courses, seed=1)))


def multiplied(auction, times):
    """The same catalogue, with `times` the students, seats and minimum enrolments."""
    courses = [
        {**course, **{name: course[name] * times for name in ("seats", "min_enrolment")}}
        for course in auction["courses"]
    ]
    students = [
        {**student, "id": f"{student['id']}-{copy}"}
        for copy in range(times)
        for student in auction["students"]
    ]
    return {**auction, "courses": courses, "students": students}


def bids_in(auction):
    return sum(len(student["bids"]) for student in auction["students"])


def _as_sent(auction):
    """Without ineligible bids, for which the API would refuse the whole submission."""
    barrier = Eligibility(auction).bid_barrier
    students = [
        student.model_copy(update={"bids": [b for b in student.bids if not barrier(student, b)]})
        for student in auction.students
    ]
    return json.loads(auction.with_students(students).model_dump_json(exclude_none=True))
