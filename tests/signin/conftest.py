import pytest

from tests.signin.visitor import Visitor


@pytest.fixture
def visitor(stack):
    visitor = Visitor(stack)
    with visitor.http:
        yield visitor
