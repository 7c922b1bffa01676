"""Sets up the arrays for a branch and bound on a core, and runs it."""

import numpy as np

from coursebid_solver.fast.arrays import ROUNDING, Flags, Floats, Ints, owners, places, totals
from coursebid_solver.fast.choices import Choice
from coursebid_solver.fast.kernels.basis import Basis, Core, Domain, Saved
from coursebid_solver.fast.kernels.branching import Orders, branch_and_bound
from coursebid_solver.fast.kernels.ratio_test import Ray
from coursebid_solver.fast.kernels.simplex import Scratch
from coursebid_solver.fast.kernels.workspace import History, Stack, Workspace
from coursebid_solver.fast.remainder import Remainder

SAVED_NUMBERS = 4_000_000
MOST_SAVED = 200
NOISE = 0.02
"""In points, for all groups together."""


class CoreSearch:
    """Later runs start from the root basis and the branching history of the earlier ones.

    All points here include those of the settled students.
    """

    def __init__(
        self, remainder: Remainder, seed: int, stop: Flags, to_beat: int, bound: int
    ) -> None:
        self.points, self.bound, self.work = to_beat, bound, 0
        self.choice: Choice | None = None
        self._remainder, core = remainder, remainder.core
        groups = len(core.first) - 1
        noise = max(NOISE / max(1, groups), -1e-14 * float(core.worth.min(initial=0)))
        jitter = np.random.Generator(np.random.PCG64(seed)).random(len(core.worth))
        self._noise = noise * groups + 1e-6 + ROUNDING * float(core.points.sum(dtype=float))
        self._workspace = workspace(core._replace(worth=core.worth + noise * jitter), stop)

    def run(self, target: int, pivots: int, probes: int) -> None:
        """Looks for more than `target` points, and tightens `points` and `bound` by the outcome."""
        core, settled = self._remainder.core, self._remainder.settled_points
        self._workspace.saved.node[1:] = -1
        orders = Orders(max(-1, target - settled), pivots, probes, self._noise)
        found, bound, made = branch_and_bound(self._workspace, orders)
        if found >= 0:
            self.points = found + settled
            self.choice = self._remainder.choice(self.points, self._workspace.choice)
        self.bound = min(self.bound, bound + settled if bound >= 0 else target)
        self.work += made * (len(core.rows) + len(core.most) ** 2 // 8 + 100) // 2


def workspace(core: Core, stop: Flags) -> Workspace:
    options, groups, rows = len(core.points), len(core.first) - 1, len(core.most)
    slots = 2 + min(MOST_SAVED, options, SAVED_NUMBERS // (rows * rows + 1))
    domain = Domain(
        slots=np.arange(options, dtype=np.uint32),
        slot_of=np.arange(options, dtype=np.uint32),
        live=np.diff(core.first),
        groups=np.arange(groups, dtype=np.uint32),
        trail=np.zeros(options, np.uint32),
        counts=_ints(2),
    )
    depths = options + 1
    breakpoints = groups + rows + 1
    return Workspace(
        core=core,
        domain=domain,
        basis=_slack_basis(core),
        saved=Saved(
            _ints(slots) - 1, _ints(slots, rows), _ints(slots, rows),
            np.empty((slots, rows, rows)), _floats(slots, rows),
        ),
        ray=Ray(_floats(rows), _floats(options), _ints(breakpoints), *_floats(2, breakpoints)),
        scratch=Scratch(
            _floats(rows), _floats(rows), _floats(groups), _ints(groups), _ints(rows), _floats(rows)
        ),
        stack=Stack(_ints(depths), np.zeros(depths, bool), *_ints(4, depths), *_floats(2, depths)),
        history=History(*_floats(2, 2, options + 1)),
        choice=_ints(groups),
        stop=stop,
    )  # fmt: skip


def _slack_basis(core: Core) -> Basis:
    options, rows, key = len(core.points), len(core.most), places(core.first[:-1])
    is_key = np.zeros(options, bool)
    is_key[key] = True
    return Basis(
        key=key,
        key_points=np.array([core.points[key].sum()]),
        spare=core.most - totals(core.rows, core.amounts * is_key[owners(core.start)], rows),
        columns=options + np.arange(rows),
        position=np.concatenate([_ints(options) - 1, np.arange(rows)]),
        basic_count=_ints(len(key)),
        inverse=np.empty((rows, rows)),
        prices=_floats(rows),
        levels=_floats(rows),
    )


def _ints(*shape: int) -> Ints:
    return np.zeros(shape, np.int64)


def _floats(*shape: int) -> Floats:
    return np.zeros(shape)
