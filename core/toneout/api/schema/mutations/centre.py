"""What a dispatch centre sets for itself."""

from datetime import datetime

from strawberry import ID

from toneout.api.schema.context import Info, Outcome
from toneout.api.schema.declarations import graphql_type, resolver
from toneout.api.schema.types import payloads
from toneout.operations.admin import exercise_clock
from toneout.operations.admin.box_cards import set_box_card
from toneout.operations.admin.modes import set_dispatch_mode
from toneout.operations.admin.office_holders import set_office_holder
from toneout.operations.admin.pages import dismiss_pages
from toneout.operations.roster.rotation import (
    redraw_week_list,
    reorder_rotation,
    set_last_deployment,
)


@graphql_type
class CentreMutations:
    @resolver(payloads.JurisdictionPayload)
    def set_box_card(
        self, info: Info, jurisdiction: str, box: str, resource_ids: list[ID]
    ) -> Outcome:
        """Sets the order in which units are due in a box. An empty list removes the card."""
        return info.context.change(lambda uow: set_box_card(uow, jurisdiction, box, resource_ids))

    @resolver(payloads.JurisdictionPayload)
    def set_dispatch_mode(
        self, info: Info, jurisdiction: str, mode: str, active: bool, approved_by: str | None = None
    ) -> Outcome:
        """Switches a mode. A dispatcher who does not hold its office names who approved."""
        return info.context.change(
            lambda uow: set_dispatch_mode(uow, jurisdiction, mode, active, approved_by)
        )

    @resolver(payloads.JurisdictionPayload)
    def set_office_holder(self, info: Info, jurisdiction: str, office: str, name: str) -> Outcome:
        """Names who holds an office, for the pages that mention them. It grants no rights."""
        return info.context.change(lambda uow: set_office_holder(uow, jurisdiction, office, name))

    @resolver(payloads.JurisdictionPayload)
    def reorder_rotation(
        self, info: Info, jurisdiction: str, ids: list[ID], approved_by: str | None = None
    ) -> Outcome:
        """Puts these agencies or overhead resources first in the kept order, which decides among
        those last deployed at the same time, or never."""
        return info.context.change(
            lambda uow: reorder_rotation(uow, jurisdiction, ids, approved_by)
        )

    @resolver(payloads.JurisdictionPayload)
    def set_last_deployment(
        self,
        info: Info,
        jurisdiction: str,
        id: ID,
        at: datetime | None = None,
        approved_by: str | None = None,
    ) -> Outcome:
        """Corrects when an agency or an overhead resource last deployed. Null is never."""
        return info.context.change(
            lambda uow: set_last_deployment(uow, jurisdiction, id, at, approved_by)
        )

    @resolver(payloads.JurisdictionPayload)
    def redraw_week_list(
        self, info: Info, jurisdiction: str, approved_by: str | None = None
    ) -> Outcome:
        """Draws the week's list again from those available now, and pages it."""
        return info.context.change(lambda uow: redraw_week_list(uow, jurisdiction, approved_by))

    @resolver(payloads.PagesPayload)
    def dismiss_pages(self, info: Info, page_ids: list[ID]) -> Outcome:
        """Takes pages off `attention`: they have been read, or passed on by radio or phone."""
        return info.context.change(lambda uow: dismiss_pages(uow, page_ids))

    @resolver(payloads.ClockPayload)
    def advance_clock(self, info: Info, to: datetime) -> Outcome:
        """Exercise databases only. Forward only; returns once every timer due by then has fired,
        each at its own time."""
        return info.context.change(lambda uow: exercise_clock.advance_clock(uow, to))
