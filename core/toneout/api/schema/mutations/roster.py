"""Keeping the roster."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from toneout.api.schema.arguments import field_for, mutation
from toneout.api.schema.context import Info, Outcome
from toneout.api.schema.declarations import graphql_type
from toneout.api.schema.types import payloads
from toneout.api.schema.types.imports import ImportOutcome, ImportPayload
from toneout.errors import Problem
from toneout.imports.preview import Unread
from toneout.imports.report import Report
from toneout.operations.roster import (
    agencies,
    availability,
    duty,
    import_files,
    links,
    meanings,
    people,
    renames,
    resources,
    rotation,
    stations,
)

_MAX_IMPORT_ERRORS = 100


def _import(use_case: Callable[..., Report]) -> Any:
    def resolve(_: object, info: Info, sent: dict[str, Any]) -> Outcome:
        region, actor = info.context.region, info.context.actor

        preview = None

        def run() -> Report:
            nonlocal preview
            values, key = region.prepare(actor, use_case, sent)
            try:
                return use_case(region, actor, key, **values)
            except Unread as unread:
                preview = unread.preview
                raise

        outcome = info.context.attempt(run, lambda report: report.saved)
        if (report := outcome.value) is None:
            # An import's errors name the input's own field, as in `sheet`.
            errors = (
                replace(e, field=e.field and e.field.removeprefix("input.")) for e in outcome.errors
            )
            return ImportOutcome(errors=tuple(errors), preview=preview)
        stopping = [] if report.accepted else report.messages[:_MAX_IMPORT_ERRORS]
        problems = tuple(Problem(code, message, "file") for code, message in stopping)
        return ImportOutcome(report, problems, preview=report.preview)

    return field_for(use_case, ImportPayload, resolve)


@graphql_type
class RosterMutations:
    upsert_resources = mutation(resources.upsert_resources, payloads.ResourcesPayload)
    retire_resources = mutation(resources.retire_resources, payloads.ResourcesPayload)
    set_availability = mutation(availability.set_availability, payloads.ResourcesPayload)
    upsert_people = mutation(people.upsert_people, payloads.PeoplePayload)
    retire_people = mutation(people.retire_people, payloads.PeoplePayload)
    rename_resource = mutation(renames.rename_resource, payloads.ResourcesPayload)
    rename_person = mutation(renames.rename_person, payloads.PeoplePayload)
    rename_agency = mutation(renames.rename_agency, payloads.AgencyPayload)
    add_agency = mutation(agencies.add_agency, payloads.AgencyPayload)
    rename_station = mutation(stations.rename_station, payloads.AgencyPayload)
    remove_station = mutation(stations.remove_station, payloads.AgencyPayload)
    remove_agency = mutation(agencies.remove_agency, payloads.AgencyPayload)
    link_people = mutation(links.link_people, payloads.PeoplePayload)
    unlink_person = mutation(links.unlink_person, payloads.PeoplePayload)
    set_off_duty = mutation(duty.set_off_duty, payloads.PeoplePayload)
    set_on_duty = mutation(duty.set_on_duty, payloads.PeoplePayload)
    update_agency = mutation(agencies.update_agency, payloads.AgencyPayload)
    approve_until_deployed = mutation(availability.approve_until_deployed, payloads.AgencyPayload)
    reorder_rotation = mutation(rotation.reorder_rotation, payloads.JurisdictionPayload)
    set_last_deployment = mutation(rotation.set_last_deployment, payloads.JurisdictionPayload)
    redraw_week_list = mutation(rotation.redraw_week_list, payloads.JurisdictionPayload)
    import_resources = _import(import_files.import_resources)
    import_people = _import(import_files.import_people)
    import_stations = _import(import_files.import_stations)
    import_rates = _import(import_files.import_rates)
    set_meanings = mutation(meanings.set_meanings, payloads.JurisdictionPayload)
    import_box_cards = _import(import_files.import_box_cards)
