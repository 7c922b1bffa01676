"""The garbage collector, set for processes that hold whole auctions."""

import gc


def collect_rarely() -> None:
    """Call once the imports are done.

    A large event is a million objects with no cycle among them. By default the collector walks
    them and every module again and again, and no request is answered meanwhile.
    """
    gc.freeze()
    gc.set_threshold(50_000, 20, 10)
