import pytest

from coursebid.stack.launcher import Stack


@pytest.fixture(scope="package")
def stack():
    """These tests cancel, revoke and flood at random, so they keep away from the common stack."""
    with Stack(settings={"COURSEBID_LOG_LEVEL": "debug"}) as stack:
        stack.wait_for_solver(print)
        yield stack
