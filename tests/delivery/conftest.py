import pytest

from tests.delivery.post import Post
from tests.support.receivers import MailServer, WebhookReceiver


@pytest.fixture
def post(site):
    return Post(site)


@pytest.fixture
def receivers():
    made = []

    def make(kind=WebhookReceiver, *arguments):
        made.append(kind(*arguments))
        return made[-1]

    yield make
    for receiver in made:
        receiver.stop()


@pytest.fixture
def mail(receivers):
    return receivers(MailServer)
