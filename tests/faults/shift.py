"""One region under random orders from several parties, checked after each."""

from dataclasses import replace
from datetime import timedelta

from tests.faults import incidents, invariants, parties
from tests.faults.later_moves import AllMoves
from tests.faults.moves import NothingToActOn
from tests.faults.record import Record
from tests.faults.rosters import ROSTERS, load_rosters
from tests.support.api import REQUEST
from tests.support.receivers import WebhookReceiver
from tests.support.sites import START, Site, five_plans

_SCREENS = f"""{{ attention {{ summary }} summary {{ total {{ available }} fieldable {{ count }} }}
    requests(first: 10, newestFirst: true) {{ nodes {{ {REQUEST} }} }}
    teams(first: 10) {{ nodes {{ leader {{ id }} roster {{ nextStatuses }} }} }} }}"""


class Shift:
    def __init__(self, url, home, note, plans=None, rosters=ROSTERS, moves=AllMoves):
        self.plans, self.rosters, self._moves = plans or five_plans(), rosters, moves
        self._note, self.receiver = note, WebhookReceiver().start()
        self._missing = set()
        self.site, self.home, self.accepted = Site(url, self.plans), home, set()
        region = self.site.region
        region.settings = replace(region.settings, allow_private_webhooks=True)
        load_rosters(self.site.admin, rosters)
        self.parties = parties.parties_for(self.site, home, Record(self.site.region.database))
        self.record = Record(self.site.region.database)

    def moves(self, random, home=None):
        now = START + timedelta(microseconds=self.record.ledger.clock_offset_microseconds)
        return self._moves(random, self.record, now, home or self.home, self)

    def play(self, move, random):
        """Parties try the move in a random order, until one is not forbidden. The admin is last."""
        try:
            name, arguments = getattr(self.moves(random), move)()
        except NothingToActOn:
            return
        *others, clock, admin = self.parties
        for party in (*random.sample(others, len(others)), clock, admin):
            if self.order(name, party, **arguments) != ["FORBIDDEN"]:
                break
        parties.reads_only_its_own(random.choice(others), self.record)

    def follow_an_incident(self, turns, random):
        """Random moves seldom stay with one incident, and soon leave no unit free. This does."""
        for incident in [i for i in self.record.incidents.values() if not i.closed_at]:
            self.order("closeIncident", incidentId=f"incident-{incident.id}", reason="All clear.")
        for move in ("status_all", "plain_request", "approve", *turns):
            self.play(move, random)

    def order(self, name, party=None, /, **arguments):
        """Returns the codes of its errors."""
        party, region = party or self.parties[-1], self.site.region
        errors = party.api.attempt(name, **arguments)["errors"]
        codes = [error["code"] for error in errors]
        parties.was_told_only_its_own(party, self.record, errors)
        if codes == ["FORBIDDEN"] and party is not self.parties[-1]:
            # The next check of the whole record would show a change that this made.
            assert self._position() == self.record.ledger.position
            return codes
        self._note(f"{party.name}: {name} {arguments} {codes}")
        # As the server's worker would: an order can set a timer that is due at once.
        region.fire_due_timers()
        before, self.record = self.record, Record(region.database)
        assert "PLUGIN_FAULT" not in codes, errors
        # A message that cannot be read is kept, and its error says so.
        if errors and not (name == "reportCall" and "It is kept" in errors[0]["message"]):
            assert self.record.tables == before.tables, "a refusal changed something"
            return codes
        self.accepted.add(name)
        self._check(name, party, before, self.record)
        incidents.track_missing(self._missing, name, arguments, before, self.record)
        incidents.the_missing_are_shown(self._missing, self.record, self.site.admin)
        if name == "refillRequest":
            invariants.a_waiting_team_had_missed_nobody(before, self.record, **arguments)
        return codes

    def _position(self):
        with self.site.region.database.snapshot() as connection:
            return connection.exec_driver_sql("SELECT position FROM ledger").scalar_one()

    def _check(self, name, party, before, after):
        invariants.check_step(before, after)
        parties.changed_only_its_own(party, before, after)
        incidents.times_are_in_order(after)
        incidents.a_filled_call_meets_its_card(after)
        incidents.a_refill_leaves_no_place_that_could_be_filled(before, after)
        incidents.every_open_place_is_shown(after, self.site.admin)
        events = list(after.events.values())[before.ledger.position :]
        touched = {event.incident_id for event in events}
        incidents.everyone_on_scene_is_in_the_par_and_the_forms(after, self.site.region, touched)
        # The trial PAR is rolled back, but its transaction still moves the ledger's version on.
        self.record = Record(self.site.region.database) if touched - {None} else after

    def close(self):
        self.site.close()
        self.receiver.stop()

    def look(self):
        self.site.admin(_SCREENS)
        for party in self.parties:
            parties.reads_only_its_own(party, self.record)
