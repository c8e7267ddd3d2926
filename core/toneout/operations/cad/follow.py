"""Brings an incident into line with what CAD has said about its call."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from sqlmodel import col, select

from toneout.cad.facts import CallFacts
from toneout.cad.words import Part
from toneout.context.incident_parties import log_to_parties, requests_of
from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.places import Place
from toneout.errors import Refused
from toneout.inputs.incident_record import (
    ReopenIncidentInput,
)
from toneout.inputs.requests import LocationInput, NeedInput, RequestInput
from toneout.lifecycle.cad.lost_units import assignments_at
from toneout.lifecycle.cad.waiting import (
    IGNORE,
    SHORT,
    alert_dispatcher,
    describe_call,
    end_wait,
    incident_of,
    is_answered,
    offer_anew,
    ordered,
    page_subject,
    sent_now,
    sent_other,
)
from toneout.lifecycle.corrections.unasked_request import record_call, set_cad_urgency
from toneout.operations.cad import offer as offers
from toneout.operations.cad.automatic import has_response_elsewhere, why_not_automatic
from toneout.operations.cad.call_times import take_call_times
from toneout.operations.cad.location import take_location
from toneout.operations.cad.matching import SHIFT, find_typed_incident, has_number, is_merged_away
from toneout.operations.cad.notes import take_notes
from toneout.operations.cad.unit_names import name_units
from toneout.operations.cad.units import UnitFollower
from toneout.operations.cad.vocabulary import Vocabulary, is_call_type
from toneout.operations.incidents.close import close_incident
from toneout.operations.incidents.correct import record_cad_number
from toneout.operations.incidents.relocation import latest_request
from toneout.operations.incidents.reopen import reopen_incident
from toneout.operations.requests.create_and_end import create_incident
from toneout.paging.queue_pages import notify_dispatcher, page_office
from toneout.paging.subjects import still_open
from toneout.paging.withdraw_pages import withdraw_still_open
from toneout.plan import DISPATCHER
from toneout.plan.loaded import PluginError
from toneout.planning.missing_people import reports_at
from toneout.planning.parse_need import locate_need
from toneout.planning.request_queries import members_of
from toneout.planning.reviews.duplicates import duplicate_notes
from toneout.store.tables import CadCallRow, IncidentRow, ResourceRow
from toneout.text import join_names

_AWAITS_MAIL = "It was not sent automatically: newer mail about it was waiting."


class Follower:
    """One pass over a call. Only what CAD has changed is applied, so a dispatcher's edit stands."""

    def __init__(
        self, uow: UnitOfWork, words: Vocabulary, call: CadCallRow, facts: CallFacts
    ) -> None:
        self.uow, self.words, self.call, self.facts = uow, words, call, facts
        self.before = CallFacts.model_validate(call.facts)
        #: By subject. None takes one back.
        self.doubts: dict[str, str | None] = {}
        self.remarks: list[str] = []
        #: Why it must not be dispatched without a dispatcher, if it must not.
        self.held_back: str | None = None
        #: The message is no older than the end of its incident, which stays closed.
        self.is_after_end = False
        #: The call signs of the units that its incident has just lost.
        self.lost: list[str] = []
        #: It is slow, so it is asked only of a call that would go by itself.
        self.has_newer_mail: Callable[[], bool] = lambda: False
        self._meant_before = call.means
        self._is_retyped = False

    def run(self) -> None:
        call, facts, is_new = self.call, self.facts, self.call.incident_id is None
        means, automatic = self.words.response_to(facts[Part.CALL])
        typed = find_typed_incident(self.uow, call, facts, means) if is_new else None
        if is_new and facts.place == Place() and not typed:
            call.facts = facts.model_dump(mode="json", exclude_none=True)
            return
        if is_new:
            self._open(means, typed)
        incident = incident_of(self.uow, call)
        assert incident
        if reopened := bool(self.before.cleared and not (facts.cleared or is_new)):
            self._reopen(incident)
        moved = not is_new and take_location(
            self.uow, call, incident, self.before, facts, self.doubts
        )
        retyped = self._is_retyped = self._retype(incident, means, is_new)
        call.revision += moved or retyped
        # A merged call's times are not those of the incident that it went into.
        if incident.id == call.incident_id:
            known = CallFacts() if is_new else self.before
            self.remarks += filter(None, [take_call_times(self.uow, incident, known, facts)])
        noted = take_notes(self.uow, incident, self.before, facts, self.remarks)
        if self.is_after_end and (noted or moved):
            news = " ".join(noted) or f"It has the call at {facts.place}."
            self.doubts["late"] = f"It is closed, and CAD has more. {news} Reopen it if it goes on."
        self.doubts |= name_units(self.uow, self.words, incident, facts)
        goes_on = self._follow_units(incident)
        if facts.cleared or incident.closed_at:
            end_wait(self.uow, call)
        elif is_new or moved or retyped or reopened or call.waits_since or self.lost:
            is_put_off = call.doubts.get("automatic") == _AWAITS_MAIL
            self._offer(incident, automatic, is_news=is_new or retyped or reopened or is_put_off)
        if facts.cleared and (is_new or facts.cleared != self.before.cleared):
            self._clear(incident, has_other_calls=goes_on)
        self._report_doubts(incident)

    def _reopen(self, incident: IncidentRow) -> None:
        uow, call = self.uow, self.call
        if incident.closed_at:
            number = public_id(IncidentRow, incident.id)
            reopen_incident(uow, ReopenIncidentInput(incident_id=number, reason="From CAD."))
        withdraw_still_open(uow, incident)
        offer_anew(call, requests_of(uow, incident))
        call.revision += 1
        call.doubts = {subject: text for subject, text in call.doubts.items() if subject != "again"}
        self.doubts["again"] = "CAD had cleared this call, and has it open again."
        self.held_back = "CAD had cleared it"

    def _follow_units(self, incident: IncidentRow) -> bool:
        """Saves the facts too. Returns whether the incident goes on without this call."""
        uow, call, facts = self.uow, self.call, self.facts
        others = self._calls_on(incident.id)
        live = [f for f in (CallFacts.model_validate(o.facts) for o in others) if not f.cleared]
        goes_on = bool(live) or (is_merged_away(incident, call) and not others)
        units = UnitFollower(uow, call, incident, self.before)
        if not incident.closed_at:
            kept = {unit.resource_id for each in live for unit in each.units_out}
            units.follow(facts, kept, goes_on=goes_on)
            set_cad_urgency(uow, incident, call.means)
        self.doubts |= units.doubts
        call.facts = facts.model_dump(mode="json", exclude_none=True)
        due = units.settle(facts)
        if facts.cleared and not (goes_on or self.before.cleared):
            # The last clear also frees the units of the calls that were cleared before it.
            due += others
        self.lost += units.lost.pop(incident.id, [])
        lost: dict[int, list[str]] = {}
        for number, signs in units.lost.items():
            due += (calls := self._calls_on(number))
            lost |= {each.id: signs for each in calls}
        for other in {each.id: each for each in due}.values():
            follower = Follower(uow, self.words, other, CallFacts.model_validate(other.facts))
            follower.lost += lost.get(other.id, [])
            follower.run()
        return goes_on

    def _calls_on(self, incident_id: int) -> list[CadCallRow]:
        merged = select(IncidentRow.id).where(IncidentRow.merged_into_id == incident_id)
        on_it = col(CadCallRow.incident_id).in_([incident_id, *self.uow.session.exec(merged)])
        return self.uow.rows(CadCallRow, on_it, CadCallRow.id != self.call.id)

    def _open(self, means: str | None, typed: IncidentRow | None) -> None:
        uow, call, plan, place = self.uow, self.call, self.words.plan, self.facts.place
        if typed:
            call.incident_id, call.typed_first = typed.id, True
            incident = incident_of(uow, call) or typed
            if not (call.cad_key and has_number(typed, call)):
                record_cad_number(uow, typed, call.cad_number)
                which = f"call {call.cad_number}" if call.cad_number else "call with no number"
                self.doubts["typed"] = (
                    f"CAD's {which}, at {place}, was joined to this incident, because the address "
                    "and call type match."
                )
            take_location(uow, call, incident, CallFacts(), self.facts, self.doubts)
            if means and sent_now(requests := requests_of(uow, incident)):
                offer_anew(call, requests)
                self.held_back = self.held_back or "a dispatcher had entered it already"
        else:
            need = NeedInput(jurisdiction=plan.key, location=LocationInput(**vars(place)))
            order = locate_need(uow, plan, need, "text", None)
            named = replace(order.need, name=self._name(means, self.facts))
            input = RequestInput(need=need, cad_number=call.cad_number)
            incident = create_incident(uow, plan, input, named)
            call.incident_id = incident.id
            # After an outage, its units' times would otherwise come before it.
            if uow.now - SHIFT <= call.first_at < uow.now:
                incident.opened_at = call.first_at
            record_call(uow, plan, incident)
            alike = duplicate_notes(uow, plan.key, Place.of(incident), call.cad_number, incident.id)
            for subject, notes in (("address", order.notes), ("duplicate", alike)):
                self.doubts[subject] = " ".join(note.message for note in notes) or None
        number = f" {call.cad_number}" if call.cad_number else " with no number"
        summary = f"CAD call{number}: {offers.type_name(self.facts)}, {place}."
        log_to_parties(uow, incident, "call.received", summary)

    def _name(self, means: str | None, facts: CallFacts) -> str:
        is_plans = means and is_call_type(self.words.plan, means)
        return means if means and is_plans else offers.type_name(facts)

    def _retype(self, incident: IncidentRow, means: str | None, is_new: bool) -> bool:
        call, said = self.call, self.facts[Part.CALL]
        unknown = f"CAD's call type {said!r} is not known." if said else "CAD gave no call type."
        sent = ordered(requests_of(self.uow, incident))
        self.doubts["type"] = None if means or (sent and not said) else unknown
        was, call.means = call.means, means
        if is_new:
            typed = {request.need.get("call_type") for request in sent} - {None}
            if typed and means and means not in typed and is_call_type(self.words.plan, means):
                self.doubts["typed"] = f"CAD has the call as {means}. Upgrade it if that is right."
            return False
        if (was or self.before[Part.CALL]) == (means or said):
            return False
        old, new = self._name(was, self.before), self._name(means, self.facts)
        if not sent:
            offers.rename_for_type(self.uow, incident, old, new)
        if self.before[Part.CALL] == said and (call.answered or sent):
            # Only its meaning is new, and the dispatcher has already decided on this call.
            return False
        log_to_parties(self.uow, incident, "call.retyped", f"CAD now has {new}, and had {old}.")
        end_wait(self.uow, call)
        offer_anew(call, sent)
        return True

    def _offer(self, incident: IncidentRow, automatic: bool, *, is_news: bool) -> None:
        uow, call = self.uow, self.call
        short = self._weigh_loss(incident) if self.lost and call.means != IGNORE else None
        if call.means == IGNORE or (not short and is_answered(call, requests_of(uow, incident))):
            end_wait(uow, call)
            return
        self.doubts["automatic"] = self.doubts["response"] = None
        if has_response_elsewhere(uow, call, incident):
            self.doubts["response"] = (
                "Toneout has sent a response there already, so no second one is offered."
            )
            end_wait(uow, call)
            return
        try:
            with uow.savepoint():
                if self._needs_nobody(incident, automatic, is_news):
                    return
        except (Refused, PluginError) as error:
            self.doubts["automatic"] = f"The plan's response cannot be sent as it is. {error}"
        if short:
            call.doubts = call.doubts | {SHORT: short}
            uow.log(
                "call.in_doubt",
                f"{incident.name}. {short}",
                latest_request(requests_of(uow, incident)),
            )
        if call.waits_since is None:
            call.waits_since = uow.now
            request, text = (
                latest_request(requests_of(uow, incident)),
                " ".join(filter(None, [describe_call(call, incident), short])),
            )
            uow.log("call.waiting", text, request)
            alert_dispatcher(uow, request, text, page_subject(call))

    def _weigh_loss(self, incident: IncidentRow) -> str | None:
        """Returns what to say, if the call must be weighed against its card again."""
        call, requests = self.call, requests_of(self.uow, incident)
        is_empty = all(row.ended_at for row in assignments_at(self.uow, incident.id))
        text = f"CAD took {join_names(self.lost)} off it{', and it has nobody' * is_empty}."
        if call.answered or (sent_other(call, requests) and not is_empty):
            self.doubts["lost"] = text if is_empty else None
            return None
        if not is_answered(call, requests) and call.waits_since and SHORT not in call.doubts:
            # It waits already, and what would answer it is unchanged.
            self.doubts["lost"] = text
            return None
        offer_anew(call, requests)
        call.revision += 1
        self.held_back = self.held_back or "it has lost units"
        return text

    def _needs_nobody(self, incident: IncidentRow, automatic: bool, is_news: bool) -> bool:
        """True if CAD has sent all that is due, or if the rest goes now by itself."""
        if self.call.means is None:
            return False
        offer = offers.offer_for(self.uow, incident, self.call.means)
        # A new type is offered even if it adds no unit, because the crews must be told of it.
        is_new_type = self._is_retyped or (self.call.waits_since and SHORT not in self.call.doubts)
        if not (offer.order.slots or (offer.upgrade and is_new_type)):
            end_wait(self.uow, self.call)
            return True
        if not automatic:
            return False
        why = self.held_back or why_not_automatic(
            self.uow, self.call, incident, offer, self._meant_before
        )
        # A call that a dispatcher may be looking at is left to them.
        if why or not is_news:
            told = f"It was not sent automatically: {why}." if why else None
            self.doubts["automatic"] = told or self.call.doubts.get("automatic")
            return False
        if self.has_newer_mail():
            self.doubts["automatic"] = _AWAITS_MAIL
            return False
        summary = f"{incident.name} is dispatched automatically, as is set for its call type."
        log_to_parties(self.uow, incident, "call.dispatched", summary)
        offers.send_offer(self.uow, self.call, incident, offer)
        return True

    def _clear(self, incident: IncidentRow, *, has_other_calls: bool) -> None:
        """CAD does not know of what Toneout sent, so that is never ended on its word."""
        uow, requests = self.uow, requests_of(self.uow, incident)
        log_to_parties(uow, incident, "call.cleared", f"CAD cleared its call at {incident.name}.")
        if incident.closed_at or has_other_calls:
            return
        going = [r for r in requests if not (r.ended_at or r.parent_id or r.need.get("covers"))]
        missing = reports_at(uow, incident.id)
        if not (going or missing) and all(request.ended_at for request in requests):
            close_incident(uow, public_id(IncidentRow, incident.id), "CAD cleared the call.")
            return
        out = [row for request in going for row in members_of(uow, request)]
        names = join_names(uow.row(ResourceRow, row.resource_id).call_sign for row in out)
        why = f"it still has {names}" if out else "a request is still open"
        text = (
            f"CAD cleared {incident.name}, which stays open: "
            f"{'someone is missing' if missing else why}. Close it when its work is over."
        )
        uow.log("call.still_open", text, request := latest_request(requests))
        page_office(uow, request, DISPATCHER, text, subject=still_open(incident.id))

    def _report_doubts(self, incident: IncidentRow) -> None:
        call, told = self.call, self.call.doubts
        new = [text for subject, text in self.doubts.items() if text and text != told.get(subject)]
        merged: Mapping[str, str | None] = told | self.doubts
        call.doubts = {subject: text for subject, text in merged.items() if text}
        if new:
            request = latest_request(requests_of(self.uow, incident))
            text = " ".join([f"{incident.name}.", *new])
            left = any(doubt for subject, doubt in self.doubts.items() if "left " in subject)
            if incident.closed_at and (self.is_after_end or left):
                # Work may be going on, and a closed incident's notices are not in attention.
                notify_dispatcher(self.uow, call.jurisdiction, "call.in_doubt", text)
            elif call.waits_since or incident.closed_at:
                self.uow.log("call.in_doubt", text, request)
            else:
                notify_dispatcher(self.uow, request, "call.in_doubt", text)
