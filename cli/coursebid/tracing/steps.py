"""`--trace`: one row for each step."""

from rich.console import Console

from coursebid import display
from coursebid.tracing.wording import bid_text, extent, fate_text
from coursebid_solver.plain.tracing import Trace

MOST_COURSES_LISTED = 8
HEADINGS = "Step", "Depth", "Bid", "In or out", "Seats left", "Points", "Bound", "Best so far"


def print_steps(trace: Trace, out: Console) -> None:
    listed = len(trace.courses) <= MOST_COURSES_LISTED
    rows = display.table(*HEADINGS, "Then", numeric=(*HEADINGS[:2], *HEADINGS[4:]))
    for number, (step, bid, seats) in enumerate(trace.steps, 1):
        rows.add_row(
            str(number),
            str(step.depth),
            bid_text(bid) if bid else "(start)",
            ("in" if step.taken else "out") if bid else "",
            " ".join(map(str, seats)) if listed else f"{sum(seats):,}",
            f"{step.points:,}",
            f"{step.bound:,}",
            "none" if step.best is None else f"{step.best:,}",
            fate_text(step),
        )
    out.print(rows)
    if listed:
        out.print(f"Seats left are in the order {display.printable(', '.join(trace.courses))}.")
    else:
        out.print(f"Seats left are the total over {len(trace.courses):,} courses.")
    out.print(extent(trace), end="\n\n")
