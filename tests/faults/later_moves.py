"""What the parties do as an incident changes: corrections, and the upkeep of the roster."""

from datetime import timedelta

from tests.faults.incidents import HIGH_RISE
from tests.faults.moves import CALLS, CHIEF, Moves

_PLACES = (HIGH_RISE, "1 Main Street", "2 Side Street")


class AllMoves(Moves):
    def _earlier(self):
        return (self._now - timedelta(minutes=self._any((0, 1, 3, 20, 90)))).isoformat()

    def _incident(self):
        return f"incident-{self._request().incident_id}"

    def _person(self):
        own = {a.id for a in self._record.agencies.values() if a.jurisdiction == self._home}
        people = [p for p in self._record.people.values() if p.agency_id in own]
        aboard = [p for row in self._record.holding for p in self._record.aboard(row)]
        return f"person-{self._any(aboard if aboard and self._one_in(3) else people).id}"

    def _new_name(self, start):
        return f"{start}{self._random.randrange(900, 1000)}"

    def plain_request(self):
        """What the plan is mostly used for, with nothing unusual about it."""
        plan, need = self._plans[self._home], self._need(self._home)
        while not need.get("callType" if plan.call_types else "template"):
            need = self._need(self._home)
        return "requestResources", {"input": {"need": need | {"reach": None, "alarm": None}}}

    def upgrade(self):
        request = self._request()
        given = {"incidentId": f"incident-{request.incident_id}"}
        calls = CALLS if self._plans[request.jurisdiction].call_types else ()
        ways = [{"alarm": 2}, {"alarm": 3}, {}, *({"callType": name} for name in calls)]
        return "upgradeIncident", {"input": given | self._any(ways)}

    def correct_incident(self):
        ways = [{"location": {"address": place}} for place in _PLACES]
        ways += [{"name": self._new_name("Fire ")}, {"cadNumber": self._new_name("26-")}]
        return "correctIncident", {"input": {"incidentId": self._incident(), **self._any(ways)}}

    def change_orders(self):
        change = self._any(
            [{"rendezvous": "Fairgrounds"}, {"rendezvous": None}, {"orders": "Wait"}]
        )
        return "changeOrders", {"input": {"requestId": f"request-{self._request().id}", **change}}

    def merge(self):
        given = {"incidentId": self._incident(), "intoIncidentId": self._incident()}
        return "mergeIncidents", {"input": given}

    def reopen(self):
        incident = self._any(i for i in self._record.incidents.values() if i.closed_at)
        given = {"incidentId": f"incident-{incident.id}", "reason": "Rekindled."}
        return "reopenIncident", {"input": given}

    def note(self):
        given = {"incidentId": self._incident(), "text": "Wires down.", "shared": self._one_in(2)}
        return "addIncidentNote", {"input": given}

    def _moved_on(self):
        rows = [row for row in self._record.assignments.values() if row.status.stage > 3]
        return self._any(self._recent(sorted(rows, key=lambda row: row.history[-1]["event"]), 2))

    def undo(self):
        return "undoAssignmentStatus", {
            "input": {"assignmentId": f"assignment-{self._moved_on().id}"}
        }

    def correct_time(self):
        row = self._moved_on()
        status = self._any([*(step["status"] for step in row.history), "EN_ROUTE"])
        given = {"assignmentId": f"assignment-{row.id}", "status": status, "at": self._earlier()}
        return "correctAssignmentTime", {"input": given}

    def late_status(self):
        name, arguments = self._any((self.progress, self.drop))()
        return name, arguments | {"at": self._earlier()}

    def come_unasked(self):
        unit = self._unit(self._key()) if self._one_in(2) else self._any_unit()
        given = {"incidentId": self._incident(), "resourceId": f"resource-{unit.id}"}
        return "addResourceOnScene", {"input": given | {"at": self._any((None, self._earlier()))}}

    def answer_par(self):
        entry = self._any(self._record.par_entries.values())
        missing = [f"person-{entry.person_id}"] if entry.person_id and self._one_in(2) else None
        return "answerPar", {
            "parId": f"par-{entry.par_id}",
            "assignmentId": f"assignment-{entry.assignment_id}",
            "missingPersonIds": missing,
            "unnamedMissing": 0 if entry.person_id else self._any((0, 1, 2)),
        }

    def find_missing(self):
        report = self._any(self._record.missing_reports.values())
        who = {"personIds": [f"person-{report.person_id}"]} if report.person_id else {"unnamed": 1}
        return "accountForMissing", {"assignmentId": f"assignment-{report.assignment_id}", **who}

    def close_with_reason(self):
        report = self._any(self._record.missing_reports.values())
        request = self._record.requests[self._record.assignments[report.assignment_id].root_id]
        given = {"incidentId": f"incident-{request.incident_id}", "reason": "Police are searching."}
        return "closeIncident", given

    def team_talk_group(self):
        team = self._any(self._record.teams.values())
        return "setTeamTalkGroup", {"teamId": f"team-{team.id}", "talkGroup": "TAC 1"}

    def rename_unit(self):
        # The plans name some units, and the checks on those look for their call signs.
        unit = self._any_unit()
        if unit.jurisdiction in ("scotts_valley", "rogers"):
            unit = self._unit("franklin")
        given = {"resourceId": f"resource-{unit.id}", "callSign": self._new_name("U")}
        return "renameResource", {"input": given}

    def rename_person(self):
        return "renamePerson", {"personId": self._person(), "name": self._new_name("Member ")}

    def change_agencies(self):
        agency = self._any(a for a in self._record.agencies.values() if a.name != "SCO")
        given = {"agencyId": f"agency-{agency.id}"}
        renamed = "renameAgency", given | {"name": self._new_name("District ")}
        added = "addAgency", {"jurisdiction": self._home, "name": self._new_name("District ")}
        return self._any([renamed, added, ("removeAgency", given)])

    def change_station(self):
        station = self._any(self._record.stations.values())
        given = {"agencyId": f"agency-{station.agency_id}", "name": station.name}
        renamed = "renameStation", given | {"newName": self._new_name("")}
        return self._any([("removeStation", given), renamed])

    def set_up(self):
        own, due = {"jurisdiction": self._home}, [self._any_unit().call_sign for _ in range(2)]
        cards = f"Box,1st due,2nd due\n1,{','.join(due)}\n"
        return self._any(
            [
                ("importBoxCards", {"input": own | {"text": cards}}),
                ("setMeanings", own | {"words": [{"text": "wagon", "means": "engine"}]}),
                ("setMeanings", own | {"forgetWords": ["wagon"]}),
            ]
        )

    def choose_jurisdictions(self):
        """Switches one neighbor off, which is refused while it lends, or else back on."""
        if (chosen := self._record.ledger.chosen_jurisdictions) and set(self._plans) - set(chosen):
            return "chooseJurisdictions", {"on": list(self._plans)}
        return "chooseJurisdictions", {
            "off": [self._any(k for k in self._plans if k != self._home)]
        }

    def link(self):
        other = f"person-{self._any(self._record.people.values()).id}"
        linked = "linkPeople", {"personIds": [self._person(), other]}
        return self._any([linked, linked, ("unlinkPerson", {"personId": other})])

    def duty(self):
        given = {"personIds": [self._person()]}
        off = "setOffDuty", given | {"until": self._any((None, self._later()))}
        return self._any([off, off, ("setOnDuty", given)])

    def add_to_roster(self):
        own = {"jurisdiction": self._home}
        agency = self._record.agencies[self._any_unit().agency_id].name
        people = own | {"agency": agency, "people": [{"name": self._new_name("Recruit ")}]}
        units = f"agency,call_sign,kinds,staffing\n{agency},{self._new_name('E')},engine,4\n"
        names = f"agency,name\n{agency},{self._new_name('Recruit ')}\n"
        stations = f"agency,station,lat,lon\n{agency},Sta. {self._any((1, 2, 3))},40.1,-77.5\n"
        return self._any(
            [
                ("upsertPeople", people),
                ("importResources", {"input": own | {"text": units}}),
                ("importPeople", {"input": own | {"text": names}}),
                ("importStations", {"input": own | {"text": stations}}),
            ]
        )

    def keep_rotation(self):
        unit, own = self._any_unit(), {"jurisdiction": self._home, "approvedBy": CHIEF}
        turn = self._any((f"agency-{unit.agency_id}", f"resource-{unit.id}"))
        return self._any(
            [
                ("reorderRotation", own | {"ids": [turn]}),
                ("setLastDeployment", own | {"id": turn, "at": self._earlier()}),
            ]
        )

    def name_office_holder(self):
        office = self._any(self._plans[self._home].jurisdiction.offices).key
        return "setOfficeHolder", {"jurisdiction": self._home, "office": office, "name": CHIEF}

    def keep_destinations(self):
        agency = f"agency-{self._any_unit().agency_id}"
        hook = self._receiver.destination(self._home, agencyId=agency)
        ways = [("addDestination", {"input": hook})]
        for number in list(self._record.destinations)[-1:]:
            given = {"destinationId": f"destination-{number}"}
            ways += [("removeDestination", given), ("sendTestPage", given)]
        return self._any(ways)

    def move_up(self):
        station = self._any([None, "North", "South"])
        unit = f"resource-{self._any_unit().id}"
        return "moveUp", {"input": {"resourceId": unit, "station": station}}

    def recall(self):
        return "recallResource", {"resourceId": f"resource-{self._any_unit().id}", "reason": "Why"}

    def answer_cover(self):
        given = {"status": self._any(["ON_SCENE", "DECLINED"]), "reason": "Why"}
        return "setCoverStatus", {"resourceId": f"resource-{self._any_unit().id}", **given}

    def decide_cover_or_recall(self):
        """None of the five plans has either, so these are refused. See `all_rules`."""
        cover, recall = {"coverId": "cover-1"}, {"recallId": "recall-1"}
        ways = [("acceptCover", cover), ("dismissCover", cover), ("approveRecall", recall)]
        endings = "denyRecall", "withdrawRecall", "overrideRecall"
        return self._any([*ways, *((name, recall | {"reason": "Why"}) for name in endings)])

    def report_position(self):
        position = {"latitude": 36.35 + self._random.uniform(0, 0.1), "longitude": -94.1}
        return "reportPosition", {
            "resourceId": f"resource-{self._any_unit().id}",
            "position": position,
        }

    def share_closest_units(self):
        return "shareClosestUnits", {"jurisdiction": self._any(self._plans), "neighbor": self._home}

    def _cad_word(self):
        return self._any(CALLS if self._plans[self._home].call_types else ("VEG",))

    def cad_message(self):
        """A few numbers, so that most messages are about a call that has come."""
        number = self._any((1, 2, 3))
        units = ", ".join(self._unit(self._home).call_sign for _ in range(self._any((1, 2))))
        lines = [f"CALL: {self._cad_word()}", f"ADDR: {self._any(_PLACES)}", f"UNITS: {units}"]
        lines = [line for line in lines if not self._one_in(4)]
        lines.append(f"TIME: {self._earlier()}" if self._one_in(2) else "")
        lines.append(
            f"STATUS: {self._any(('', '', '', 'EN ROUTE', 'ON SCENE', 'CLEAR', 'CLOSED'))}"
        )
        text = "\n".join([f"ID: C-{number}", *lines]) if not self._one_in(10) else "Noise"
        return "reportCall", {"input": {"jurisdiction": self._home, "text": text}}

    def answer_cad(self):
        call = {"callId": f"call-{self._any(self._record.cad_calls or [1])}"}
        message = f"message-{self._any(self._record.cad_messages or [1])}"
        ways = [("dispatchCall", call)] * 4 + [("dismissCall", call)]
        ways += [("retryCadMessage", {"messageId": message})]
        return self._any([*ways, ("dismissCadMessages", {"messageIds": [message]})])

    def set_cad_meanings(self):
        plan, word = self._plans[self._home], self._cad_word()
        means = word if plan.call_types else self._any(plan.templates).key
        given = {"topic": "CALL_TYPE", "text": word, "means": means, "automatic": self._one_in(2)}
        return "setCadMeanings", {"jurisdiction": self._home, "meanings": [given]}

    def dismiss(self):
        return "dismissPages", {"pageIds": [f"page-{self._any(self._record.pages)}"]}


_OFTEN = {"request": 5, "approve": 5, "progress": 6, "drop": 6, "undo": 5, "come_unasked": 3}
_OFTEN |= dict.fromkeys(("wait", "aid", "level", "upgrade", "alarm", "par", "answer_par"), 3)
_OFTEN |= dict.fromkeys(
    ("finish", "substitute", "name_phantom", "refill", "self_assign", "move_up"), 2
)
_OFTEN |= {"cad_message": 6, "answer_cad": 3}
_NAMES = [name for name in (*vars(Moves), *vars(AllMoves)) if name[0] != "_"]
MOVES = [name for name in _NAMES for _ in range(_OFTEN.get(name, 1))]


#: The turns that one incident takes. Each moves on mostly the newest request.
TURNS = [
    ("drop", "drop", "drop"),
    ("progress", "progress", "progress", "wait", "level", "level"),
    ("alarm", "drop", "drop", "drop"),
    ("upgrade", "drop", "undo", "drop"),
    ("aid", "approve", "progress", "finish"),
    ("come_unasked", "upgrade", "par", "undo"),
    ("set_cad_meanings", "cad_message", "answer_cad", "cad_message", "drop", "cad_message"),
]
