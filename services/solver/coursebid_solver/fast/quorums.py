"""Which courses can still reach their quorum, once bundles with a shut course are lost."""

import numpy as np

from coursebid_solver.fast.arrays import Flags, Floats, owners, spans
from coursebid_solver.fast.market import Market


class Quorums:
    """Watches only the courses that bids on that course alone could not carry."""

    def __init__(self, market: Market) -> None:
        bids, quorum = market.bids, market.rules.quorum
        bid = owners(bids.start)
        alone = np.zeros(len(bids.link_course), bool)
        alone[bids.links[np.diff(bids.start)[bid] == 1]] = True
        self._lacking = quorum - np.bincount(bids.link_course[alone], minlength=len(quorum))
        watched = np.flatnonzero(((self._lacking > 0)[bids.link_course] & ~alone)[bids.links])
        links, self._link = np.unique(bids.links[watched], return_inverse=True)
        self._link_course = bids.link_course[links].astype(np.int64)
        entries, self._bundle = spans(bids.start, bid[watched])
        self._course = bids.link_course[bids.links[entries]].astype(np.int64)
        self.at_risk = bool((self._lacking > 0).any())

    def surplus(self, shut: Flags) -> Floats:
        """By course, the students it could have beyond its quorum. Exact where it is negative."""
        whole = np.ones(len(self._link), bool)
        whole[self._bundle[shut[self._course]]] = False
        able = np.zeros(len(self._link_course), bool)
        able[self._link[whole]] = True
        takers = np.bincount(self._link_course[able], minlength=len(self._lacking))
        surplus: Floats = takers - self._lacking
        return surplus
