"""Results and progress for a person at a terminal."""

import sys
from collections import Counter
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table

from coursebid_shared.errors import BadInput
from coursebid_shared.files.findings import printable as printable
from coursebid_shared.model import Auction, Progress, Result
from coursebid_shared.phrases import counted
from coursebid_shared.usage import limits_used

MOST_WINNERS_SHOWN = 40
MOST_WARNINGS = 10
PIPE_WIDTH = 160
SECONDS_BETWEEN_LINES = 2.0


def console(stderr: bool = False) -> Console:
    """Without markup, since ids and titles are the users' own text."""
    width = None if (sys.stderr if stderr else sys.stdout).isatty() else PIPE_WIDTH
    return Console(markup=False, emoji=False, highlight=False, width=width, stderr=stderr)


def table(*headings: str, numeric: tuple[str, ...] = ()) -> Table:
    grid = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for heading in headings:
        grid.add_column(heading, justify="right" if heading in numeric else "left", overflow="fold")
    return grid


def write_file(path: Path, text: str) -> None:
    try:
        path.write_text(text, encoding="utf-8")
    except OSError as error:
        raise BadInput(f"{path}: cannot be written. {error.strerror}.") from None


def warn(message: str) -> None:
    print(f"Warning: {printable(message)}", file=sys.stderr)


def warn_of_ineligible(result: Result) -> None:
    for bid in result.ineligible[:MOST_WARNINGS]:
        warn(f"bid {bid.bid} of student {bid.student} cannot win. {bid.reason}")
    if more := len(result.ineligible[MOST_WARNINGS:]):
        warn(f"{counted(more, 'more bid')} cannot win. The result in JSON lists them all.")


def print_result(auction: Auction, result: Result) -> None:
    out = console()
    if auction.name:
        out.print(printable(auction.name), style="bold")
    if result.offered:
        out.print(_offering(auction, result))
    offered = set(result.offered)
    idle = [c.id for c in auction.courses if c.status == "negotiable" and c.id not in offered]
    if idle:
        out.print(f"Not running: {printable(', '.join(idle))}")
    if uses := limits_used(auction, result):
        limits = table("Limit", "Used", "Of", numeric=("Used", "Of"))
        for use in uses:
            limits.add_row(printable(use.name), f"{use.used:,}", f"{use.limit:,}")
        out.print(limits)
    if len(result.winners) > MOST_WINNERS_SHOWN:
        out.print("Add --json to list the winning bids.")
    elif result.winners:
        out.print(_winners(result))
    served = len({winner.student for winner in result.winners})
    out.print(
        f"{counted(len(result.offered), 'course')} offered; "
        f"{counted(len(result.winners), 'winning bid')}; "
        f"{served:,} of {counted(len(auction.students), 'student')} won a seat."
    )
    out.print(_verdict(result), style="bold")


class ProgressLines:
    """Reports a long solve on standard error, a line at a time."""

    def __init__(self) -> None:
        self._last = 0.0
        self._points = 0

    def __call__(self, progress: Progress) -> None:
        # The compiled search starts from nothing, though the greedy winners are still in hand.
        self._points = points = max(self._points, progress.points or 0)
        if progress.note:
            print(progress.note, file=sys.stderr)
        elif progress.seconds >= self._last + SECONDS_BETWEEN_LINES and progress.bound:
            self._last = progress.seconds
            print(
                f"{progress.seconds:5.0f} s  points {points:,}  bound {progress.bound:,}  "
                f"gap {_percent(1 - points / progress.bound)}",
                file=sys.stderr,
            )


def _offering(auction: Auction, result: Result) -> Table:
    filled = Counter(course for winner in result.winners for course in winner.courses)
    filled.update(course for student in auction.students for course in student.held)
    offered = set(result.offered)
    running = [course for course in auction.courses if course.id in offered]
    titled = ["Title"] if any(course.title for course in running) else []
    offering = table("Course", *titled, "Status", "Filled", "Seats", numeric=("Filled", "Seats"))
    for course in running:
        further = course.extra_sections[: result.extra_sections.get(course.id, 0)]
        sections = f", {len(further) + 1} sections" if further else ""
        offering.add_row(
            printable(course.id),
            *(printable(course.title) for _ in titled),
            course.status.replace("_", "-") + sections,
            f"{filled[course.id]:,}",
            f"{course.seats + sum(section.seats for section in further):,}",
        )
    return offering


def _winners(result: Result) -> Table:
    winners = table("Student", "Wins", "Points", numeric=("Points",))
    for won in result.winners:
        bundle = printable(" + ".join(won.courses))
        winners.add_row(printable(won.student), bundle, f"{won.points:,}")
    return winners


def _verdict(result: Result) -> str:
    points = counted(result.points, "point")
    if result.status == "optimal":
        return f"{points}, proven optimal (gap 0%)."
    return f"{points}. No valid result exceeds {result.bound:,} (gap {_percent(result.gap)})."


def _percent(share: float) -> str:
    return "under 0.01%" if 0 < share < 0.0001 else f"{share:.2%}"
