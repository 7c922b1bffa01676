import pytest

from tests.operation.servers import new_database


@pytest.fixture
def database_url(stack):
    return new_database(stack)
