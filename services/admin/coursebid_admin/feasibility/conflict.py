"""Finds demands that cannot hold together, none of which can be left out."""

import time
from collections.abc import Sequence

import highspy
import numpy as np

from coursebid_admin.feasibility.demands import Demand

# A conflict that is not proven by then is left for the solver to meet.
SECONDS_ALLOWED = 10.0


def minimal_conflict(demands: Sequence[Demand]) -> list[Demand]:
    """Empty when some offering keeps every demand."""
    deadline = time.monotonic() + SECONDS_ALLOWED
    conflict = list(demands)
    if not _proven_impossible(conflict, deadline):
        return []
    # Dropping ever smaller blocks takes far fewer solves than dropping one demand at a time.
    block = len(conflict)
    while block > 1:
        block = (block + 1) // 2
        for start in reversed(range(0, len(conflict), block)):
            rest = conflict[:start] + conflict[start + block :]
            if _proven_impossible(rest, deadline):
                conflict = rest
    return conflict


def _proven_impossible(demands: Sequence[Demand], deadline: float) -> bool:
    conditions = [condition for demand in demands for condition in demand.conditions]
    if any(not condition.weights and condition.least > 0 for condition in conditions):
        return True
    names = dict.fromkeys(name for condition in conditions for name in condition.weights)
    columns = {name: index for index, name in enumerate(names)}
    seconds = deadline - time.monotonic()
    if not columns or seconds <= 0:
        return False

    model = highspy.Highs()  # type: ignore[no-untyped-call]
    model.setOptionValue("output_flag", False)
    model.setOptionValue("time_limit", seconds)
    model.addBinaries(len(columns))
    for condition in conditions:
        indices = np.array([columns[name] for name in condition.weights], dtype=np.int32)
        weights = np.array(list(condition.weights.values()), dtype=np.float64)
        model.addRow(condition.least, condition.most, len(indices), indices, weights)
    model.run()
    return bool(model.getModelStatus() == highspy.HighsModelStatus.kInfeasible)
