import pytest

from coursebid.stack.launcher import Stack
from tests.campus import Campus

# These meet real deadlines, which a busy machine can miss, so they get a second try. The summary
# names each one. Storms, races and property tests get none: there a rare failure is the finding.
WITH_DEADLINES = {
    "browser",
    "commands",
    "deploy",
    "operation",
    "signin",
    "test_agent_on_the_stack",
    "test_limits",
    "test_live",
    "test_mail",
    "test_outages",
    "test_rounds",
    "test_steering",
}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        # One job runs all of a file, or all of a package, since these share servers.
        is_package = (item.path.parent / "__init__.py").exists()
        group = item.path.parent.name if is_package else item.path.stem
        item.add_marker(pytest.mark.xdist_group(group))
        if item.path.parent.name in WITH_DEADLINES or item.path.stem in WITH_DEADLINES:
            item.add_marker(pytest.mark.flaky(reruns=1))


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
