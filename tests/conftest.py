import pytest

from coursebid.stack.launcher import Stack
from tests.campus import Campus


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One job runs all of a file, or all of a package, since these share servers."""
    for item in items:
        is_package = (item.path.parent / "__init__.py").exists()
        group = item.path.parent.name if is_package else item.path.stem
        item.add_marker(pytest.mark.xdist_group(group))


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
