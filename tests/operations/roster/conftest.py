import pytest

from tests.support.receivers import WebhookReceiver
from toneout.settings import Settings


@pytest.fixture
def add_destination(site):
    """Its pages stay queued, because no courier runs."""
    site.region.settings = Settings(allow_private_webhooks=True)
    receiver = WebhookReceiver().start()

    def add(jurisdiction, **recipient):
        site.admin.do("addDestination", input=receiver.destination(jurisdiction, **recipient))

    yield add
    receiver.stop()
