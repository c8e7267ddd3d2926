"""A jurisdiction: its plan, which is public, and its state, which is for tokens in its scope."""

from types import SimpleNamespace
from typing import Annotated, Any

import strawberry
from sqlmodel import col

from toneout.api.schema.arguments import resolver
from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.context import Info
from toneout.api.schema.declarations import Derived, Node, cached_per_plan, described, graphql_type
from toneout.api.schema.types import catalog
from toneout.api.schema.types.cover import FireStation
from toneout.api.schema.types.imports import Meaning, known_kinds, meanings_of
from toneout.api.schema.types.roster import Agency, Resource
from toneout.api.schema.types.rotation import Rotation
from toneout.dispatch.matrix import Comparison, Seats, compare
from toneout.dispatch.run_cards import excluded_by
from toneout.inputs.fields import between
from toneout.plan import Reach
from toneout.plan.loaded import Plan
from toneout.plan.rules.card_index import alarm_number
from toneout.plan.wording.document import plan_in_words
from toneout.planning.load_units import load_units
from toneout.planning.locations.stations import Station, load_stations
from toneout.store.tables import (
    ActiveModeRow,
    AgencyRow,
    BoxCardRow,
    ClosestUnitAgreementRow,
    OfficeHolderRow,
)

_plan = Derived[Plan]()
_seats = Derived[Seats]()


@graphql_type
class Office:
    """A post that approves or is notified."""

    key: str = described("As tokens and pages name it.")
    name: str = described("Its name in the plan.")
    holder: str | None = described("Who was last named as holding it.")


@graphql_type
class BoxCard:
    """The order in which units are due in one box."""

    box: str = described("For `LocationInput.box`.")
    resources: list[Resource] = Derived[BoxCardRow]()(
        "First due first.",
        lambda row, load: [
            unit for unit in load.resources.many(row.resource_ids) if not unit.retired
        ],
    )


@graphql_type
class CompanyStaffing:
    """One company's line of the staffing matrix."""

    station: str = _seats("Its station.", lambda seats, _: seats.row.station)
    company: str = _seats("Its name in the plan.", lambda seats, _: seats.row.company)
    call_sign: str = _seats("Its call sign.", lambda seats, _: seats.row.call_sign)
    required: int = described("Its seats in the column that applies.")
    actual: int | None = described("Its crew now. Null if it has none on record.")
    short: int = _seats("Seats that are empty.", lambda s, _: max(0, s.required - (s.actual or 0)))


@graphql_type
class StaffingReport:
    """The plan's staffing matrix against the crews on the units."""

    on_duty: int = described("As given, else the sum of the listed companies' crews.")
    column: int = described("The column that applies.")
    below_minimum: bool = described("Fewer are on duty than the plan allows.")
    surplus: int = described("Members beyond that column.")
    companies: list[CompanyStaffing] = described("In the plan's order.")


def _modes(plan: Plan, load: Loader) -> list[object]:
    if not (plan.modes and load.actor.is_in(plan.key)):
        return []
    on = {
        row.mode for row in load.select(ActiveModeRow, col(ActiveModeRow.jurisdiction) == plan.key)
    }
    return [
        SimpleNamespace(
            **vars(mode) | {"excludes": [other.key for other in excluded_by(plan, mode)]},
            active=mode.key in on,
        )
        for mode in plan.modes
    ]


def _call_types(plan: Plan, _: Loader) -> list[object]:
    return [
        SimpleNamespace(
            **vars(each) | {"opens_at": alarm_number(plan.jurisdiction.alarms, each.opens_at)},
            takes_slots=not (each.response or on_table),
        )
        for each in plan.call_types
        for on_table in [not each.moves_up and plan.card_index.has_call_type(each.name)]
    ]


def _offices(plan: Plan, load: Loader) -> list[object]:
    rows = load.select(OfficeHolderRow, col(OfficeHolderRow.jurisdiction) == plan.key)
    holders = {row.office: row.name for row in rows if load.actor.is_in(plan.key)}
    return [
        SimpleNamespace(key=k, name=name, holder=holders.get(k)) for k, name in plan.offices.items()
    ]


def _agencies(plan: Plan, load: Loader) -> list[AgencyRow]:
    rows = load.select(
        AgencyRow, col(AgencyRow.jurisdiction) == plan.key, col(AgencyRow.removed_at).is_(None)
    )
    return [
        row for row in rows if load.actor.sees_all_units(plan) or row.id in load.actor.agency_ids
    ]


def _box_cards(plan: Plan, load: Loader) -> list[BoxCardRow]:
    if not load.actor.oversees(plan.key):
        return []
    cards = load.select(BoxCardRow, col(BoxCardRow.jurisdiction) == plan.key)
    load.resources.expect(number for card in cards for number in card.resource_ids)
    return cards


def _stations(plan: Plan, load: Loader) -> list[Station]:
    stations = load_stations(load.stored_in(plan.key), plan.key).values()
    return [each for each in stations if load.actor.sees_agency(plan.key, each.agency_id)]


def _neighbors(plan: Plan, load: Loader) -> list[str]:
    rows = load.select(ClosestUnitAgreementRow, col(ClosestUnitAgreementRow.lender) == plan.key)
    return [
        r.neighbor for r in rows if load.actor.oversees(plan.key) or load.actor.oversees(r.neighbor)
    ]


@graphql_type
class Jurisdiction(Node):
    """A county or district and its plan. Outside the token's scope its state is empty or null."""

    id: strawberry.ID = _plan(
        "Its id, for `node`. Inputs take its `key`.", lambda plan, _: f"jurisdiction-{plan.key}"
    )
    key: str = described("How every input names it.")
    name: str = _plan("In words.", lambda plan, _: plan.jurisdiction.name)
    time_zone: str = _plan(
        "The IANA zone of its schedule.", lambda plan, _: plan.jurisdiction.time_zone
    )
    source: catalog.Source = _plan("Its plan.", lambda plan, _: plan.jurisdiction.source)
    plan_sections: list[catalog.PlanSection] = cached_per_plan(
        "Its whole plan as a chief would read it. `toneout plugin show` prints the same.",
        lambda plan, _: plan_in_words(plan.catalog, plan.python_hooks),
    )
    nearest_reach: Reach = _plan(
        "The default reach.", lambda plan, _: plan.jurisdiction.nearest_reach
    )
    kinds: list[str] = _plan(
        "The shared kinds, its plan's own, and those that its lists brought.",
        lambda plan, load: known_kinds(plan, load).kinds,
    )
    meanings: list[Meaning] = cached_per_plan("The answers that imports remember.", meanings_of)
    team_templates: list[catalog.TeamTemplate] = _plan(
        "What can be ordered by name.", lambda plan, _: plan.templates
    )
    activation_levels: list[catalog.ActivationLevel] = _plan(
        "Its levels of call-out.", lambda plan, _: plan.levels
    )
    phantom_ids: list[catalog.PhantomId] = _plan("Its phantom IDs.", lambda plan, _: plan.phantoms)
    target_hazards: list[catalog.TargetHazard] = _plan(
        "Its listed buildings.", lambda plan, _: plan.hazards
    )
    call_types: list[catalog.CallType] = cached_per_plan("Its run card.", _call_types)
    alarms: list[str] = _plan(
        "Its names for the alarms, lowest first. Empty if it only numbers them.",
        lambda plan, _: plan.jurisdiction.alarms,
    )
    assignment_classes: list[catalog.AssignmentClass] = _plan(
        "What its call types refer to.", lambda plan, _: plan.classes
    )
    conditions: list[catalog.Condition] = _plan(
        "What a requester can state.", lambda plan, _: plan.jurisdiction.conditions
    )
    numbers: list[catalog.Number] = _plan(
        "The counts that a requester can state.", lambda plan, _: plan.jurisdiction.numbers
    )
    talk_groups: list[catalog.TalkGroup] = _plan(
        "Its tactical groups.", lambda plan, _: plan.jurisdiction.talk_groups
    )
    has_until_deployed: bool = _plan(
        "Its plan has the status UNTIL_DEPLOYED.",
        lambda plan, _: plan.status_keeping.until_deployed_office is not None,
    )
    dispatch_modes: list[catalog.DispatchMode] = cached_per_plan("Its modes, on or off.", _modes)
    offices: list[Office] = cached_per_plan("Its offices.", _offices)
    agencies: list[Agency] = cached_per_plan("Its agencies, oldest first.", _agencies)
    stations: list[FireStation] = cached_per_plan("Its stations that the token may see.", _stations)
    cover_kinds: list[str] = _plan(
        "The kinds for which `coverage` has a time from the plan.",
        lambda plan, _: [standard.kind for standard in plan.jurisdiction.cover],
    )
    shares_closest_units_with: list[str] = cached_per_plan(
        "The keys of the neighbors that it has agreed that with.", _neighbors
    )
    box_cards: list[BoxCard] = cached_per_plan("Its box cards.", _box_cards)
    rotation: Rotation | None = _plan(
        "Its rotation and the week's list. Null if it keeps none.",
        lambda plan, load: (
            plan
            if plan.status_keeping.rotation_office and load.actor.sees_all_units(plan)
            else None
        ),
    )

    @resolver(StaffingReport | None)
    def staffing(
        self: Any, info: Info, on_duty: Annotated[int | None, between(0, 10_000)] = None
    ) -> Comparison | None:
        """The staffing matrix for a number on duty, against actual crews. Null if the plan has
        none."""
        plan, load = self, info.context.loader
        if (matrix := plan.staffing.matrix) is None or not load.actor.oversees(plan.key):
            return None
        units = load.once(("units", plan.key), lambda: load_units(load.ctx, plan))
        return compare(matrix, units, on_duty)
