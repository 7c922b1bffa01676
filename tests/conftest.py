import pytest

from coursebid.stack.launcher import Stack
from tests.campus import Campus


@pytest.fixture(scope="session")
def stack():
    """One real stack for all tests. A test that stops a process starts it again."""
    with Stack(settings={"COURSEBID_RESEND_SECONDS": "2"}) as stack:
        stack.wait_for_solver(print)
        yield stack


@pytest.fixture
def campus(stack):
    with Campus(stack) as campus:
        yield campus
