"""Who would go, and why."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from toneout import plan
from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.declarations import Derived, described, graphql_type
from toneout.api.schema.types.catalog import Note, Slot, Source, UserError
from toneout.api.schema.types.cover import CloserUnit, PlannedCover, StationCover
from toneout.api.schema.types.roster import JurisdictionRef, Resource
from toneout.dispatch.choices import Choice
from toneout.dispatch.teams.standing import GALLONS, PEOPLE, describe_lack
from toneout.errors import Code, Problem, refuse
from toneout.operations.reports.recommend import Aftermath
from toneout.plan.loaded import Plan
from toneout.planning.cover import neighbors
from toneout.planning.propose import Proposal
from toneout.planning.setup.reach import unreachable_notes


@dataclass(frozen=True)
class Short:
    slot: plan.Slot
    missing: int
    reason: str
    lacking: Mapping[str, int]
    tried_at: datetime | None = None
    #: What follows a reason that may be out of date.
    caveat: str = ""


@dataclass(frozen=True)
class Passed:
    resource_id: int
    reason: str
    source: plan.Source | None


@dataclass
class Advice:
    jurisdiction: Plan | None
    errors: tuple[Problem, ...] = ()
    picks: list[Choice] = field(default_factory=list)
    shortfalls: list[Short] = field(default_factory=list)
    passed_over: list[Passed] = field(default_factory=list)
    notes: list[plan.Note] = field(default_factory=list)
    approvals: list[plan.Approval] = field(default_factory=list)
    farthest_miles: float | None = None
    aftermath: Aftermath = field(default_factory=Aftermath)
    closer_neighbors: list[neighbors.CloserUnit] = field(default_factory=list)


def advice_on(proposal: Proposal, load: Loader) -> Advice:
    decision, slots = proposal.decision, proposal.situation.slots
    picks = [choice.pick for choice in decision.choices]
    closer = neighbors.closer_units(load.ctx, proposal.plan.key, proposal.situation.need, picks)
    unreachable = unreachable_notes(load.ctx, proposal.plan.key, [pick.unit for pick in picks])
    advice = Advice(
        proposal.plan,
        errors=tuple(
            refuse(Code.PLAN_FORBIDS, refusal.message, "need", source=refusal.source).problems[0]
            for refusal in proposal.of(plan.Refusal)
        ),
        picks=decision.choices,
        shortfalls=[
            Short(slots[i], missing, why, proposal.lacking(i))
            for i, missing, why in proposal.shortfalls()
        ],
        passed_over=[
            Passed(unit.id, rejection.reason, rejection.source)
            for unit, rejection in decision.passed_over
        ],
        notes=[*proposal.preview_notes(), *unreachable, *(each.note for each in closer)],
        aftermath=Aftermath(load.ctx, proposal),
        closer_neighbors=closer,
        approvals=proposal.of(plan.Approval),
        farthest_miles=proposal.farthest_miles,
    )
    load.resources.expect(choice.unit.id for choice in decision.choices)
    return advice


def with_resources(passed: list[Passed], load: Loader) -> list[Passed]:
    load.resources.expect(each.resource_id for each in passed)
    return passed


_choice = Derived[Choice]()
_short = Derived[Short]()
_passed = Derived[Passed]()
_advice = Derived[Advice]()


@graphql_type
class Pick:
    """A unit that would go."""

    resource: Resource = _choice("The unit.", lambda choice, load: load.resources[choice.unit.id])
    slots: list[Slot] = described("What it would fill. More than one if a slot is shared.")
    reason: str = described("Why it, and where it ranked.")
    source: Source | None = described("The rule that ranked it.")
    miles: float | None = _choice(
        "In a straight line, if known.", lambda choice, _: choice.unit.miles
    )
    travel_seconds: int | None = _choice(
        "By road. Null where no roads are loaded, or they give no route.",
        lambda choice, _: choice.unit.travel_seconds,
    )


@graphql_type
class PassedOver:
    """A unit of a wanted kind that does not go."""

    resource: Resource = _passed("The unit.", lambda row, load: load.resources[row.resource_id])
    reason: str = _passed(
        "Why not.", lambda row, load: f"{load.resources[row.resource_id].call_sign} {row.reason}."
    )
    source: Source | None = described("The rule behind that.")


@graphql_type
class Shortfall:
    """Required places with no unit."""

    slot: Slot = described("What is lacking.")
    missing: int = described("How many. At least 1 while a total is not reached.")
    reason: str = _short(
        "What keeps the other units of that kind from going. On a request, it is as of the last "
        "try, so show people `explanation`.",
        lambda row, _: describe_lack(row.slot, row.lacking) + row.reason,
    )
    explanation: str = _short(
        "`reason`. If that may be out of date, also when it was tried and that trying again may "
        "help.",
        lambda row, _: describe_lack(row.slot, row.lacking) + row.reason + row.caveat,
    )
    tried_at: datetime | None = described(
        "When `reason` was found. Null in a preview, on a request that keeps filling by itself, "
        "for another party, and if it was not recorded."
    )
    missing_gallons: int | None = _short(
        "What the slot's `totalGallons` lacks, if anything.",
        lambda row, _: row.lacking.get(GALLONS),
    )
    missing_people: int | None = _short(
        "What the slot's `totalPeople` lacks, if anything.", lambda row, _: row.lacking.get(PEOPLE)
    )


@graphql_type
class NeededApproval:
    """An approval that a request would wait for."""

    office: str = described("The office's key. `dispatcher` is a lender accepting.")
    reason: str = described("What it would be asked.")
    source: Source | None = described("The rule that asks for it.")


@graphql_type
class Recommendation:
    """What one jurisdiction's plan would do now."""

    jurisdiction: JurisdictionRef | None = described("Null if the need could not be read.")
    complete: bool = _advice(
        "Every required place would be filled.", lambda row, _: not (row.errors or row.shortfalls)
    )
    picks: list[Pick] = described("Who would go, best first.")
    shortfalls: list[Shortfall] = described("What would be lacking.")
    passed_over: list[PassedOver] = _advice(
        "Who would not go.", lambda row, load: with_resources(row.passed_over, load)
    )
    approvals: list[NeededApproval] = described("What it would wait for.")
    notes: list[Note] = _advice(
        "What else bears on it.", lambda row, _: [*row.notes, *row.aftermath.notes]
    )
    farthest_miles: float | None = described(
        "The distance of the farthest pick with a known position."
    )
    leaves_uncovered: list[StationCover] = _advice(
        "Stations that would lose their cover, before any is moved up.",
        lambda row, _: row.aftermath.uncovered,
    )
    cover: list[PlannedCover] = _advice(
        "The cover that the plan would send or recommend.", lambda row, _: row.aftermath.cover
    )
    closer_neighbors: list[CloserUnit] = described("Neighbors' units that are much closer.")
    errors: list[UserError] = described("Why a request for this need would be refused.")
