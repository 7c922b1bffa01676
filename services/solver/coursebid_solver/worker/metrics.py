"""What a worker's /metrics says about its jobs."""

from prometheus_client import Counter, Gauge, Histogram

from coursebid_solver.worker.replies import Reply

SOLVES = Counter("coursebid_solves", "Solves of a round, by how they ended.", ["outcome"])
SOLVING = Gauge("coursebid_solving", "1 while this worker solves a round.")
SOLVE_SECONDS = Histogram(
    "coursebid_solve_seconds",
    "Time to solve a round and explain its losing bids.",
    buckets=(1, 2.5, 5, 10, 30, 60, 90, 120, 300, 600, 1800),
)
SOLVE_GAP = Histogram(
    "coursebid_solve_gap_ratio",
    "The share of the bound by which a round's winners may fall short of the optimum.",
    buckets=(0, 0.001, 0.005, 0.01, 0.02, 0.05, 0.1, 0.25),
)
WHAT_IFS = Counter("coursebid_what_ifs", "What-if questions, by how they ended.", ["outcome"])

# Prometheus sees no increase in a series that starts at 1.
for _outcome in ("optimal", "feasible", "infeasible", "failed"):
    SOLVES.labels(_outcome)
for _outcome in ("answered", "failed"):
    WHAT_IFS.labels(_outcome)


def count_solve(reply: Reply, seconds: float) -> None:
    SOLVE_SECONDS.observe(seconds)
    if reply.result:
        SOLVES.labels(reply.result.status).inc()
        SOLVE_GAP.observe(reply.result.gap)
    else:
        SOLVES.labels("infeasible" if reply.infeasible else "failed").inc()


def count_what_if(reply: Reply) -> None:
    WHAT_IFS.labels("answered" if reply.answer else "failed").inc()
