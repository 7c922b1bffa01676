"""The solves that a question needs, within one time limit."""

import time
from collections import Counter

from coursebid_shared.errors import Infeasible, Unavailable
from coursebid_shared.model import Auction, Course, Result, Student
from coursebid_shared.model.what_if import Answer, CourseOption, Difference, Question
from coursebid_shared.questions import apply_question
from coursebid_solver.solving import solve
from coursebid_solver.what_if.differences import difference, enrolments, impossible, totals

LEAST_SECONDS = 0.05
OUT_OF_TIME = Difference(
    summary="Not worked out within the time limit. Ask about it alone, or allow more time."
)


def answer(auction: Auction, baseline: Result, question: Question, *, time_limit: float) -> Answer:
    """`baseline` is the auction's result as it stands. Raises BadInput for an unknown name."""
    deadline = time.monotonic() + time_limit
    before = totals(auction, baseline)
    changed = _changed(auction, question)
    change, result = None, baseline
    if question.changes_something:
        seconds = time_limit / 4 if question.each_not_running else time_limit
        change, solved = _compared(auction, baseline, changed, max(seconds, LEAST_SECONDS))
        if solved is None:
            return Answer(before=before, change=change)
        result = solved
    options = _options(changed, result, deadline) if question.each_not_running else []
    return Answer(before=before, change=change, options=options)


def _compared(
    auction: Auction, baseline: Result, changed: Auction, seconds: float
) -> tuple[Difference, Result | None]:
    if seconds <= 0:
        return OUT_OF_TIME, None
    try:
        result = solve(changed, time_limit=max(seconds, LEAST_SECONDS), start=baseline.winners)
    except Infeasible as error:
        return impossible(error), None
    except Unavailable:
        return OUT_OF_TIME, None
    return difference(auction, baseline, changed, result), result


def _changed(auction: Auction, question: Question) -> Auction:
    setup = apply_question(auction, question)
    if not question.force_out:
        return setup.with_students(auction.students)
    return setup.with_students([_without_seats(s, question.force_out) for s in auction.students])


def _without_seats(student: Student, cancelled: list[str]) -> Student:
    held = [name for name in student.held if name not in cancelled]
    return student if held == student.held else student.model_copy(update={"held": held})


def _options(auction: Auction, baseline: Result, deadline: float) -> list[CourseOption]:
    """The most wanted courses go first, in case the time runs out."""
    demand = Counter(
        name for s in auction.students for name in {c for bid in s.bids for c in bid.courses}
    )
    idle = [c for c in auction.courses if c.status == "negotiable" and c.id not in baseline.offered]
    idle.sort(key=lambda course: -demand[course.id])
    options = [
        _option(auction, baseline, course, (deadline - time.monotonic()) / (len(idle) - done))
        for done, course in enumerate(idle)
    ]
    return sorted(options, key=lambda o: (o.difference.after is None, -o.difference.points))


def _option(auction: Auction, baseline: Result, course: Course, seconds: float) -> CourseOption:
    forced = _changed(auction, Question(force_in=[course.id]))
    change, result = _compared(auction, baseline, forced, seconds)
    return CourseOption(
        course=course.id,
        title=course.title,
        uses=course.uses,
        min_enrolment=course.min_enrolment,
        enrolled=enrolments(forced, result)[course.id] if result else 0,
        difference=change,
    )
