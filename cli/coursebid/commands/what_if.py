"""`coursebid what-if`: the difference that a change would make, with no server."""

import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from coursebid import api, display
from coursebid_admin.checker import check
from coursebid_admin.feasibility import require_feasible
from coursebid_shared.errors import BadInput
from coursebid_shared.files import load_result
from coursebid_shared.model import Auction, Result, parse
from coursebid_shared.model.what_if import Answer, CourseOption, Question
from coursebid_shared.phrases import counted, figure, listed
from coursebid_shared.questions import apply_question


def _many(metavar: str, about: str) -> object:
    return typer.Option(metavar=metavar, help=about, show_default=False)


def what_if(
    path: Annotated[Path, typer.Argument(help="The auction: a file, folder or workbook.")],
    more: Annotated[list[str] | None, _many("RESOURCE=N", "So much more of a resource.")] = None,
    limit: Annotated[
        list[str] | None, _many("NAME=N", "A new limit for max_offered or a resource.")
    ] = None,
    force_in: Annotated[list[str] | None, _many("COURSE", "Make a course must-offer.")] = None,
    force_out: Annotated[list[str] | None, _many("COURSE", "Rule a course out.")] = None,
    more_seats: Annotated[list[str] | None, _many("COURSE=N", "So many more seats.")] = None,
    each_not_running: Annotated[
        bool,
        typer.Option(
            "--each-not-running",
            help="Try each course that does not run. This is the default when nothing is changed.",
        ),
    ] = False,
    result: Annotated[
        Path | None, typer.Option(help="Compare with this result, in place of a first solve.")
    ] = None,
    time_limit: Annotated[float, typer.Option(help="Seconds for all the solves together.")] = 60,
    as_json: Annotated[bool, typer.Option("--json", help="Print the answer as JSON.")] = False,
) -> None:
    """Show what would change with other limits, a course forced in or out, or more seats."""
    # Imported here so that `coursebid --help` does not wait for the compiled solver.
    from coursebid_solver.solving import TINY_BIDS, warm_up
    from coursebid_solver.what_if import answer

    if not 0 < time_limit < float("inf"):
        raise BadInput(f"--time-limit must be a number of seconds above 0, not {time_limit:g}.")
    limits = _pairs("--limit", limit)
    asked = {
        "more": _pairs("--more", more),
        "limits": {"max_offered": limits.pop("max_offered", None), "resources": limits},
        "force_in": force_in or [],
        "force_out": force_out or [],
        "more_seats": _pairs("--more-seats", more_seats),
    }
    question = parse(Question, asked)
    if each_not_running or not question.changes_something:
        question = question.model_copy(update={"each_not_running": True})

    auction = api.load(path, display.warn)
    apply_question(auction, question)
    require_feasible(auction)
    if not as_json:
        print(f"Solving, for up to {time_limit:g} s.", file=sys.stderr)
    if sum(len(student.bids) for student in auction.students) > TINY_BIDS:
        # Otherwise only the later solves have the fast search, and every change looks like a gain.
        warm_up()
    deadline = time.monotonic() + time_limit
    baseline = _baseline(auction, result, time_limit / (4 if question.each_not_running else 2))
    found = answer(auction, baseline, question, time_limit=deadline - time.monotonic())
    if as_json:
        print(found.model_dump_json())
    else:
        print(*map(display.printable, _lines(found, question)), sep="\n")


def _pairs(flag: str, given: list[str] | None) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in given or []:
        name, _, number = text.rpartition("=")
        if not name:
            raise BadInput(f'{flag} takes a name and a number, as in "NAME=10", not "{text}".')
        if name in pairs:
            raise BadInput(f'{flag} names "{name}" twice. Keep one.')
        pairs[name] = number
    return pairs


def _baseline(auction: Auction, path: Path | None, seconds: float) -> Result:
    if path is None:
        return api.solve(auction, time_limit=seconds)
    result = load_result(path)
    if violations := check(auction, result):
        raise BadInput(f"{path} is not a valid result of this auction. {violations[0].message}")
    return result


def _lines(found: Answer, question: Question) -> Iterator[str]:
    now = found.before
    yield (
        f"As it stands: {counted(len(now.offered), 'course')}, {counted(now.points, 'point')}, "
        f"{counted(now.students_served, 'student')} with a seat."
    )
    if change := found.change:
        yield from ("", f"With the change: {change.summary}")
        if change.resources:
            used = (f"{name} {amount:+,.12g}" for name, amount in change.resources.items())
            yield f"Resources used: {', '.join(used)}."
    if question.each_not_running and not (change and change.obstacle):
        yield from ("", "If forced to run:" if found.options else "Every negotiable course runs.")
    for option in found.options:
        yield from ("", f"{option.course} {option.title}".rstrip())
        yield from (f"  {line}" for line in _option_lines(option))


def _option_lines(option: CourseOption) -> Iterator[str]:
    if option.uses:
        yield f"Costs {listed(f'{figure(n)} of {name}' for name, n in option.uses.items())}."
    if option.difference.after:
        short = option.enrolled < option.min_enrolment
        minimum = f", below its minimum of {option.min_enrolment:,}" if short else ""
        yield f"{counted(option.enrolled, 'student')} would take it{minimum}."
    yield option.difference.summary
