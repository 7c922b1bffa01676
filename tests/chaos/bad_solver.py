"""A worker's child process that misbehaves as the auction's name tells it to.

The name lists one misdeed for each attempt, as "hang swell". Later attempts are solved properly.
"""

import os
import signal
import time

from coursebid_shared.model import Result, Winner
from coursebid_solver.worker import child_main
from coursebid_solver.worker.replies import Reply

SWELLS_BY_MB = 700
solve_properly = child_main._solve


def seat_everyone(job):
    winners = [
        Winner(student=student.id, bid=index, courses=bid.courses, points=bid.points)
        for student in job.snapshot().students
        for index, bid in enumerate(student.bids)
    ]
    points = sum(winner.points for winner in winners)
    offered = sorted({course for winner in winners for course in winner.courses})
    result = Result(status="optimal", points=points, bound=points, offered=offered, winners=winners)
    return Reply(result=result)


def swell(_):
    ballast = b"x" * (SWELLS_BY_MB * 2**20)
    time.sleep(120)
    del ballast


MISDEEDS = {
    "cheat": seat_everyone,
    "hang": lambda _: time.sleep(120),
    "swell": swell,
    # As the kernel does when memory runs out.
    "die": lambda _: os.kill(os.getpid(), signal.SIGKILL),
}


def solve(job, send):
    if misdeeds := job.terms.setup.name.split()[job.attempt - 1 :]:
        return MISDEEDS[misdeeds[0]](job)
    return solve_properly(job, send)


if __name__ == "__main__":
    child_main._solve = solve
    child_main.main()
