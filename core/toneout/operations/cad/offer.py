"""The plan's response to a call, less the units that are on it already."""

from dataclasses import dataclass, replace

from toneout.cad.facts import CallFacts
from toneout.cad.words import Part
from toneout.context.incident_parties import log_to_parties, requests_of
from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.dispatch.places import Place, default_incident_name
from toneout.dispatch.run_cards import describe_slots
from toneout.dispatch.teams.standing import totals_of
from toneout.inputs.requests import NeedInput, RequestInput, UpgradeIncidentInput
from toneout.lifecycle.alarms.next_alarm import action_of
from toneout.lifecycle.cad.waiting import end_wait, ordered
from toneout.lifecycle.create_request import create_request
from toneout.lifecycle.upgrade import adopt_card
from toneout.operations.cad.vocabulary import is_call_type
from toneout.operations.incidents.relocation import latest_request
from toneout.operations.requests.alarms import upgrade_incident, weigh_upgrade
from toneout.plan import Action, Note
from toneout.planning.incident_card import (
    Balance,
    compare_with_card,
    current_call_type,
    incident_requests,
)
from toneout.planning.parse_need import Order, get_level
from toneout.planning.propose import Proposal, parse_order, preview_order
from toneout.planning.reviews.duplicates import duplicate_notes
from toneout.store.tables import CadCallRow, IncidentRow
from toneout.text import join_names


@dataclass
class Offer:
    #: Its slots are only those that are still due.
    order: Order
    balance: Balance
    #: Set if the incident has been dispatched as another call type.
    upgrade: UpgradeIncidentInput | None = None

    @property
    def doubles_up(self) -> bool:
        """A team is formed whole, whatever is there already."""
        return bool(self.order.team and self.order.slots and self.balance.counted)


def offer_for(ctx: ReadContext, incident: IncidentRow, means: str) -> Offer:
    """`means` is a call type's name or a template's key."""
    plan, number = ctx.plan(incident.jurisdiction), public_id(IncidentRow, incident.id)
    is_call, upgrade = is_call_type(plan, means), None
    requests = incident_requests(ctx, incident.id)
    current = current_call_type(requests)
    # A call that is reopened needs its card again, and that is no upgrade.
    is_again = current == means and all(request.ended_at for request in ordered(requests))
    # An upgrade goes at the first order's level, which for a booking or an alert sends nobody.
    first = next((request for request in requests if request.need.get("call_type")), None)
    usual = level.action if (level := get_level(plan, None, "level")) else Action.SEND
    if is_call and first and first.action in (Action.SEND, usual) and not is_again:
        upgrade = UpgradeIncidentInput(incident_id=number, call_type=means)
        *_, order, balance = weigh_upgrade(ctx, incident, upgrade)
        order.slots = balance.due
    else:
        need = NeedInput(
            jurisdiction=plan.key,
            call_type=means if is_call else None,
            template=None if is_call else means,
        )
        order, _ = parse_order(ctx, plan, RequestInput(need=need, incident_id=number), "")
        # A total is not met by a count of units, so it is ordered in full.
        totals = tuple(slot for slot in order.slots if totals_of(slot))
        card = tuple(slot for slot in order.slots if slot not in totals)
        balance = compare_with_card(ctx, incident.id, card, None, action_of(order))
        if not totals and all(slot.optional for slot in balance.due) and balance.counted:
            order.slots = ()
        elif balance.counted and not order.team:
            order.slots = (*balance.due, *totals)
    offer = Offer(order, balance, upgrade)
    if there := join_names(m.unit.call_sign for m in balance.members):
        due = f"Still to send: {describe_slots(order.slots) or 'nothing'}."
        due = "A team is formed whole, and goes as well." if offer.doubles_up else due
        order.notes.append(Note("ALREADY_SENT", f"Already sent: {there}. {due}", order.source))
    return offer


def preview_offer(ctx: ReadContext, incident: IncidentRow, means: str) -> Proposal:
    offer = offer_for(ctx, incident, means)
    order, place, key = offer.order, Place.of(incident), incident.jurisdiction
    order.notes += duplicate_notes(ctx, key, place, incident.cad_number, incident.id)
    proposal = preview_order(ctx, ctx.plan(key), order, incident)
    if offer.doubles_up:
        there, more = len(offer.balance.members), len(proposal.decision.choices)
        message = f"This sends {more} more besides the {there} sent, so {there + more} go in all."
        proposal.rulings.append(Note("TEAM_FORMED_WHOLE", message, order.source))
    return proposal


def send_offer(uow: UnitOfWork, call: CadCallRow, incident: IncidentRow, offer: Offer) -> int:
    """Returns the new request, or the incident's latest if nothing is due."""
    end_wait(uow, call)
    # The call's own card is no choice to send less, so it is weighed again if units are lost.
    is_own_card = call.means in (offer.order.need.call_type, offer.order.need.template)
    call.answered = not (call.means and is_own_card and action_of(offer.order) is Action.SEND)
    if offer.upgrade:
        return upgrade_incident(uow, offer.upgrade)
    order, facts = offer.order, CallFacts.model_validate(call.facts)
    if order.need.call_type:
        rename_for_type(uow, incident, call.means or type_name(facts), order.need.call_type)
    if not order.slots:
        summary = f"{incident.name} has all that {order.need.name} calls for. Nobody was paged."
        log_to_parties(uow, incident, "call.dispatched", summary)
        return latest_request(requests_of(uow, incident)).id
    if not order.team:
        adopt_card(uow, replace(offer.balance, requests=[]), replaces_card=False)
    site = facts[Part.PLACE] if facts[Part.ADDR] else None
    orders = [site and f"At {site}", facts[Part.CROSS] and f"Cross streets: {facts[Part.CROSS]}"]
    # These describe CAD's address, which a dispatcher may have corrected.
    said = ". ".join(filter(None, orders)) if incident.address == facts.place.address else ""
    return create_request(uow, uow.plan(call.jurisdiction), order, incident, orders=said or None).id


def type_name(facts: CallFacts) -> str:
    return facts[Part.CALL] or "Call"


def rename_for_type(uow: UnitOfWork, incident: IncidentRow, old: str, new: str) -> None:
    """A name that a dispatcher gave stays."""
    if incident.name in (old, default_incident_name(old, incident.address)):
        was, incident.name = incident.name, default_incident_name(new, incident.address)
        if incident.name != was:
            summary = f"Corrected: The name is now {incident.name} (was {was})."
            log_to_parties(uow, incident, "incident.corrected", summary)
