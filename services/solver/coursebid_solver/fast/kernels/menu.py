"""The students' packages, laid out for pricing."""

from typing import NamedTuple

from coursebid_solver.fast.arrays import SHUT, Floats, Ints, Places, States
from coursebid_solver.fast.kernels.jit import kernel


class Menu(NamedTuple):
    """Every student has the empty package."""

    first: Places
    """Each student's packages."""
    points: Floats
    first_link: Places
    """Each student's links, as places in `link`, `course` and `start`."""
    link: Places
    course: Places
    start: Places
    holders: Places
    """The packages that hold each link, counted from the student's first."""


@kernel
def restrict(menu: Menu, states: States, left: Menu, renumbered: Ints) -> tuple[int, int]:
    """Copies the packages that hold no shut course. Returns the students and the links copied."""
    students = packages = links = entries = 0
    left.first[0] = left.first_link[0] = left.start[0] = 0
    for student in range(len(menu.first) - 1):
        points = menu.points[menu.first[student] : menu.first[student + 1]]
        own_links = range(menu.first_link[student], menu.first_link[student + 1])
        for package in range(len(points)):
            renumbered[package] = 0
        for link in own_links:
            if states[menu.course[link]] == SHUT:
                for package in menu.holders[menu.start[link] : menu.start[link + 1]]:
                    renumbered[package] = -1
        kept = 0
        for package in range(len(points)):
            stays = renumbered[package] == 0
            left.points[packages + kept] = points[package]
            renumbered[package] = kept if stays else -1
            kept += stays
        if kept == 1:
            continue
        for link in own_links:
            if states[menu.course[link]] != SHUT:
                for package in menu.holders[menu.start[link] : menu.start[link + 1]]:
                    left.holders[entries] = renumbered[package]
                    entries += renumbered[package] >= 0
                left.link[links], left.course[links] = menu.link[link], menu.course[link]
                left.start[links + 1] = entries
                links += entries > left.start[links]
        students, packages = students + 1, packages + kept
        left.first[students], left.first_link[students] = packages, links
    return students, links
