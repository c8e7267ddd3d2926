"""Setting where pages go."""

from strawberry import ID

from toneout.api.schema.context import Info, Outcome
from toneout.api.schema.declarations import entry, graphql_type, resolver
from toneout.api.schema.types.destinations import DestinationInput
from toneout.api.schema.types.payloads import DestinationPayload, PagesPayload
from toneout.delivery.transports import transport_for
from toneout.operations.admin import destinations


@graphql_type
class DestinationMutations:
    @resolver(DestinationPayload)
    def add_destination(self, info: Info, input: DestinationInput) -> Outcome:
        """For admins. Pages written from now on go there too."""
        # Loaded before the write lock is taken.
        transport = transport_for(input.kind)
        private = info.context.region.settings.allow_private_webhooks
        return info.context.change(
            lambda uow: destinations.add_destination(
                uow, entry(input), lambda url, secret: transport.check(url, secret, private)
            )
        )

    @resolver(DestinationPayload)
    def remove_destination(self, info: Info, destination_id: ID) -> Outcome:
        """For admins. Its address is forgotten, and nothing more is sent to it."""
        return info.context.change(lambda uow: destinations.remove_destination(uow, destination_id))

    @resolver(PagesPayload)
    def send_test_page(self, info: Info, destination_id: ID) -> Outcome:
        """For admins. Queues a page to this destination alone."""
        return info.context.change(lambda uow: destinations.send_test_page(uow, destination_id))
