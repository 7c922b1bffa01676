import pytest

from tests.campus import Campus
from tests.chaos.cluster import cluster

# Low enough for the bad solver to reach quickly, and far above what a small auction takes.
WORKER_LIMITS = {"COURSEBID_SOLVE_GRACE_SECONDS": "3", "COURSEBID_SOLVE_MEMORY_MB": "600"}


@pytest.fixture(scope="package")
def replicated():
    """A stack of its own, since these tests leave no process in peace."""
    with cluster(**WORKER_LIMITS) as stack:
        yield stack


@pytest.fixture
def campus(replicated):
    with Campus(replicated) as campus:
        yield campus
