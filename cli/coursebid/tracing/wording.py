"""What the table and the tree both say."""

from coursebid.display import printable
from coursebid_shared.phrases import counted
from coursebid_solver.plain.search import Step
from coursebid_solver.plain.tracing import NamedBid, Trace


def bid_text(bid: NamedBid) -> str:
    return printable(f"{bid.student}: {' + '.join(bid.courses)} for {bid.points:,}")


def fate_text(step: Step) -> str:
    return {"branched": "branch", "pruned": "pruned", "leaf": "no bid left"}[step.fate]


def extent(trace: Trace) -> str:
    steps = counted(len(trace.steps), "step")
    if trace.finished:
        return f"The plain search finished in {steps}."
    return f"Stopped after the first {steps}: the whole plain search is too large to show."
