"""Runs one general solver on an integer programme: `python peers.py PEER PROGRAMME SECONDS`.

It prints a run as JSON. Only solving is timed, not building the model. CP-SAT runs in an
environment of its own, so this file imports nothing of coursebid.
"""

import json
import math
import resource
import sys
import time
from pathlib import Path

THREADS = 2


class Record:
    """Points and bound against time."""

    def __init__(self) -> None:
        self.marks: list[tuple[float, int | None, int | None]] = []
        self._began = time.perf_counter()

    def mark(self, points: float | None, bound: float | None) -> None:
        points = round(points) if points is not None and abs(points) < 1e18 else None
        bound = math.floor(bound + 1e-6) if bound is not None and abs(bound) < 1e18 else None
        if not self.marks or self.marks[-1][1:] != (points, bound):
            self.marks.append((time.perf_counter() - self._began, points, bound))

    def end(self, points: float | None, bound: float | None) -> list:
        marks, self.marks = self.marks, []
        self.mark(points, bound)
        return marks + self.marks


def highs(points, rows, seconds, presolve=True):
    import highspy

    solver = highspy.Highs()
    options = {"output_flag": False, "time_limit": float(seconds), "threads": THREADS}
    options |= {"mip_rel_gap": 0.0, "mip_abs_gap": 0.999, "presolve": "on" if presolve else "off"}
    for name, value in options.items():
        solver.setOptionValue(name, value)
    count = len(points)
    solver.addCols(count, points, [0] * count, [1] * count, 0, [], [], [])
    solver.changeColsIntegrality(count, range(count), [highspy.HighsVarType.kInteger] * count)
    starts, columns, amounts = [], [], []
    for terms, _ in rows:
        starts.append(len(columns))
        columns += (column for column, _ in terms)
        amounts += (amount for _, amount in terms)
    mosts = [most for _, most in rows]
    solver.addRows(
        len(rows), [-math.inf] * len(rows), mosts, len(columns), starts, columns, amounts
    )
    solver.changeObjectiveSense(highspy.ObjSense.kMaximize)

    def note(event):
        record.mark(event.data_out.mip_primal_bound, event.data_out.mip_dual_bound)

    solver.cbMipImprovingSolution += note
    solver.cbMipInterrupt += note
    record = Record()
    solver.run()
    info = solver.getInfo()
    found = info.objective_function_value if info.primal_solution_status == 2 else None
    proven = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return record.end(found, round(found) if proven else info.mip_dual_bound)


def scip(points, rows, seconds):
    import pyscipopt

    model = pyscipopt.Model()
    model.hideOutput()
    model.setParam("limits/time", seconds)
    x = [model.addVar(vtype="B", obj=worth) for worth in points]
    for terms, most in rows:
        model.addCons(pyscipopt.quicksum(amount * x[column] for column, amount in terms) <= most)
    model.setMaximize()

    def state():
        best = model.getSolObjVal(model.getBestSol()) if model.getNSols() else None
        return best, model.getDualbound()

    events = pyscipopt.SCIP_EVENTTYPE
    model.attachEventHandlerCallback(
        lambda *_: record.mark(*state()), [events.BESTSOLFOUND, events.DUALBOUNDIMPROVED]
    )
    record = Record()
    model.optimize()
    return record.end(*state())


def cp_sat(points, rows, seconds):
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    x = [model.new_bool_var("") for _ in points]
    weighted_sum = cp_model.LinearExpr.weighted_sum
    for terms, most in rows:
        scale = 1 if all(isinstance(n, int) for n in [most, *(n for _, n in terms)]) else 10_000
        amounts = [round(scale * amount) for _, amount in terms]
        model.add(weighted_sum([x[column] for column, _ in terms], amounts) <= round(scale * most))
    model.maximize(weighted_sum(x, points))

    class Watcher(cp_model.CpSolverSolutionCallback):
        best = None

        def on_solution_callback(self):
            self.best = self.objective_value
            record.mark(self.best, self.best_objective_bound)

    solver, watcher = cp_model.CpSolver(), Watcher()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = THREADS
    solver.best_bound_callback = lambda bound: record.mark(watcher.best, bound)
    record = Record()
    found = solver.solve(model, watcher) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return record.end(watcher.best, solver.best_objective_bound if found else None)


PEERS = {"HiGHS": highs, "SCIP": scip, "CP-SAT": cp_sat}


def peak_megabytes() -> float:
    """Linux carries `ru_maxrss` over from the parent process, so there the kernel is asked."""
    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


if __name__ == "__main__":
    peer, path, limit = sys.argv[1:]
    marks = PEERS[peer](*json.loads(Path(path).read_text()), float(limit))
    print(json.dumps({"marks": marks, "megabytes": peak_megabytes()}))
