import pytest

from tests.api.conftest import hosted  # noqa: F401
from tests.cad.desk import Desk
from tests.support.dovecot import Dovecot


@pytest.fixture
def desk(site):
    return Desk(site)


@pytest.fixture
def dovecot():
    with Dovecot() as server:
        yield server
