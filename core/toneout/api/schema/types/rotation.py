"""A jurisdiction's rotation."""

from datetime import datetime
from types import SimpleNamespace

from sqlmodel import col

from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.declarations import Derived, cached_per_plan, described, graphql_type
from toneout.api.schema.types.decision import Pick
from toneout.api.schema.types.roster import Agency, Resource
from toneout.plan.loaded import Plan
from toneout.planning.load_situation import current_week_list
from toneout.planning.load_units import load_agencies, load_units
from toneout.planning.teams.rotation import drawing_of, preview_template
from toneout.store.tables import WeekListRow


@graphql_type
class ListedTeam:
    """Who is up for one template."""

    template: str = described("The template's key.")
    resources: list[Resource] = described("Best first.")


@graphql_type
class NextTeam:
    """Who would be paged for one template if it were requested now."""

    template: str = described("The template's key.")
    picks: list[Pick] = described("Best first.")


def _teams(row: WeekListRow, load: Loader) -> list[object]:
    listings = [listing for listing in row.listings if listing["unit_id"]]
    units = load.resources.many(listing["unit_id"] for listing in listings)
    teams: dict[str, list[object]] = {}
    for listing, unit in zip(listings, units, strict=True):
        teams.setdefault(listing["template"], []).append(unit)
    return [SimpleNamespace(template=key, resources=listed) for key, listed in teams.items()]


@graphql_type
class WeekList:
    """Those drawn to take a week's first request."""

    drawn_at: datetime = described("When it was drawn.")
    effective_at: datetime = described("When it takes effect.")
    teams: list[ListedTeam] = Derived[WeekListRow]()("By template.", _teams)
    kinds_requested: list[str] = described("Kinds whose first request of the week has been made.")
    templates_requested: list[str] = described("Templates that have been requested in its week.")


def _coming(plan: Plan, load: Loader) -> WeekListRow | None:
    later = col(WeekListRow.effective_at) > load.ctx.now
    rows = load.select(WeekListRow, col(WeekListRow.jurisdiction) == plan.key, later)
    return rows[-1] if rows else None


def _agencies(plan: Plan, load: Loader) -> object:
    agencies = sorted(load_agencies(load.ctx, plan).values(), key=lambda agency: agency.turn)
    return load.agencies.many(agency.id for agency in agencies)


def _overhead(plan: Plan, load: Loader) -> object:
    units = (unit for unit in load_units(load.ctx, plan) if "overhead" in unit.kinds)
    return load.resources.many(unit.id for unit in sorted(units, key=lambda unit: unit.turn))


def _next_up(plan: Plan, load: Loader) -> list[object]:
    drawing = drawing_of(plan)
    teams = {
        key: preview_template(load.ctx, plan, key, by_list=True).choices
        for key in (drawing.templates if drawing else ())
    }
    load.resources.expect(choice.unit.id for picks in teams.values() for choice in picks)
    return [SimpleNamespace(template=key, picks=picks) for key, picks in teams.items()]


@graphql_type
class Rotation:
    """Whose turn it is."""

    this_week: WeekList | None = cached_per_plan(
        "The list in effect.", lambda plan, load: current_week_list(load.ctx, plan)
    )
    coming_week: WeekList | None = cached_per_plan(
        "A list that is drawn and not yet in effect.", _coming
    )
    next_up: list[NextTeam] = cached_per_plan("Who is next, among those available now.", _next_up)
    agencies: list[Agency] = cached_per_plan(
        "Every agency, longest since a deployment first.", _agencies
    )
    overhead: list[Resource] = cached_per_plan("Every overhead person, in the same way.", _overhead)
