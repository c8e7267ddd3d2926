import pytest

from tests.operations.cover.line import Line


@pytest.fixture
def line(api):
    return Line(api)
