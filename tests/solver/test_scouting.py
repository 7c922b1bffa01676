"""Good winners come early, before the search proper has branched."""

import numpy as np
import pytest

from coursebid_solver.fast.market import build_market
from coursebid_solver.fast.nodes import Node, consistent, price_root
from coursebid_solver.fast.relaxation import Relaxation
from coursebid_solver.fast.scouting import Scouts
from coursebid_solver.greedy import purse_bound
from coursebid_solver.problem import build_problem
from coursebid_solver.solving import warm_up
from tests.solver.auctions import generated


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("family", ["high-minimums", "rules"])
def test_the_first_dive_comes_within_a_tenth_of_the_bound(family, seed):
    warm_up()
    problem = build_problem(generated(family, 2000, 80, seed), 0)
    relaxation = Relaxation(build_market(problem), np.zeros(1, bool))
    root = Node(purse_bound(problem), relaxation.market.states.copy(), relaxation.no_prices())
    assert consistent(relaxation, root.states)
    (root,) = price_root(relaxation, root, -1).children
    scouts, choice = Scouts(relaxation, root), None
    while not choice:
        scout, visit, node = scouts.next(None)
        report = visit(relaxation, node, -1)
        scouts.hear(scout, node, report, -1)
        choice = report.choice
    assert choice.points > 0.9 * root.bound
