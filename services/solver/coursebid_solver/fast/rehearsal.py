"""Calls every kernel once on next to nothing, which compiles it or loads it from the cache."""

import numpy as np

from coursebid_shared.model import Auction, Bid, Course, Student
from coursebid_solver.fast.arrays import places
from coursebid_solver.fast.core_search import workspace
from coursebid_solver.fast.kernels.basis import Core
from coursebid_solver.fast.kernels.branching import Orders, branch_and_bound
from coursebid_solver.fast.kernels.cooling import Schedule
from coursebid_solver.fast.market import build_market
from coursebid_solver.fast.nodes import consistent
from coursebid_solver.fast.relaxation import Relaxation
from coursebid_solver.problem import Problem, build_problem


def one_bid() -> Problem:
    student = Student(id="s", points=1, max_courses=1, bids=[Bid(courses=["c"], points=1)])
    return build_problem(Auction(courses=[Course(id="c", seats=1)], students=[student]), 0)


def price() -> None:
    market = build_market(one_bid())
    relaxation = Relaxation(market, np.zeros(1, np.bool_))
    consistent(relaxation, market.states)
    relaxation.relax(market.states, relaxation.no_prices(), None, Schedule(1.0, 1.0, 1, 1), 0.0)


def seat() -> None:
    none, zero, empty = places([]), places([0]), np.zeros(0)
    core = Core(zero, none, np.zeros(0, np.int64), empty, zero, none, empty, empty)
    branch_and_bound(workspace(core, np.zeros(1, np.bool_)), Orders(-1, 1, 0, 0.0))
