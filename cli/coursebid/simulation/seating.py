"""Seats without an auction. Students see what is left, and take what is truly best for them."""

from collections.abc import Callable, Mapping, Sequence

from coursebid.simulation.tastes import Tastes

# For each student in the order given, the numbers of the values that they took.
Seated = list[list[int]]
Seating = Callable[[Sequence[Tastes], Mapping[str, int]], Seated]


def first_come_first_served(queue: Sequence[Tastes], seats: Mapping[str, int]) -> Seated:
    left = dict(seats)
    seated = []
    for tastes in queue:
        seated.append(list(tastes.favourites(lambda course: left.get(course, 0) > 0)))
        for course in tastes.courses(seated[-1]):
            left[course] -= 1
    return seated


def draft(queue: Sequence[Tastes], seats: Mapping[str, int]) -> Seated:
    """One course each, with the order reversed for each next one. A bundle uses several turns."""
    left = dict(seats)
    seated: Seated = [[] for _ in queue]
    order = list(zip(queue, seated, strict=True))
    turns = max((min(tastes.student.max_courses, len(seats)) for tastes in queue), default=0)
    for turn in range(turns):
        for tastes, taken in order:
            if len(tastes.courses(taken)) == turn:
                pick = tastes.favourites(lambda course: left.get(course, 0) > 0, taken)[:1]
                taken += pick
                for course in tastes.courses(pick):
                    left[course] -= 1
        order.reverse()
    return seated
