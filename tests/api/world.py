"""A region with something of everything in it, and arguments for every root field.

Franklin has borrowed an engine from Scotts Valley. Text that only those on that team may see holds
SHARED. Text that only its own agency or jurisdiction may see holds OWN and the owner.
"""

from sqlalchemy import select

from tests.support.api import current
from tests.support.cover import add_recall_and_cover
from tests.support.rosters import person, status_in_sonoma, unit, units
from toneout.context.actor import SYSTEM
from toneout.context.public_ids import table_for
from toneout.operations.accounts.links import accept_link
from toneout.settings import Settings

ENGINE = [{"kinds": ["engine"], "count": 1}]
LATER = "2026-06-20T00:00:00Z"


_RATE = {"effectiveOn": "2026-01-01", "hourly": "10"}
_BORDER = {"latitude": 36, "longitude": -94}


def _crewed(owner, sign, kind, **more):
    rider = person(f"{sign} rider", "FF1", tags=[f"OWN-{owner}"]) | {"phone": f"OWN-{owner}"}
    place = {"latitude": 40, "longitude": -77, "station": "1"}
    return unit(sign, kind, agency=f"SHARED {owner}", crew=[rider], **place, **more)


def _at_home(owner):
    crew = [person(f"OWN-{owner} person")]
    return unit(f"OWN-{owner} boat", "boat", agency=f"SHARED {owner}", crew=crew)


class World:
    def __init__(self, site, receiver):
        site.region.settings = Settings(allow_private_webhooks=True)
        api = self.api = site.admin
        self.region = site.region
        self.webhook = receiver.destination("rogers", office="fire_chief", label="OWN-rogers")
        self._fill_other_jurisdictions()
        self._share_a_closer_unit()
        self.units = {
            **api.upsert(
                "franklin",
                [
                    _crewed("first", "SHARED T1", "tender", companion="OWN-first boat"),
                    _at_home("first") | {"crew": [{"name": "SHARED T1 rider"}]},
                    *(_crewed("second", f"SHARED T{n}", "tender") for n in (2, 3)),
                    _at_home("second"),
                    unit("OWN-third tanker", "tender", agency="OWN-third", staffing=0),
                    unit("Bystander", "arff", agency="Bystanders"),
                ],
            ),
            **api.upsert(
                "scotts_valley", [_crewed("lender", "SHARED E", "engine"), _at_home("lender")]
            ),
        }
        selection = "agency { id } crew { id }"
        tanker = api.field("resource", selection, id=self.units["SHARED T1"])
        self.agency, self.person = tanker["agency"]["id"], tanker["crew"][0]["id"]
        self._set_up_franklin()
        self._borrow()
        self._let_people_in(site.region)
        add_recall_and_cover(site, self.units["OWN-first boat"], "OWN-first")
        need = {"jurisdiction": "franklin", "slots": [{"kinds": ["boat"], "count": 1}]}
        api.change_request("requestResources", input={"need": need, "incidentName": "OWN-second"})
        self._hear_from_cad()
        self.queries, self.mutations = self._queries(), self._mutations()

    def ids_of(self, type_name):
        """Of every stored row, whoever may see it, and one that names nothing."""
        prefix = type_name.lower()
        if prefix == "jurisdiction":
            keys = self.region.plans
        else:
            with self.region.database.snapshot() as connection:
                keys = connection.scalars(select(table_for(prefix).id)).all()
        return [f"{prefix}-{key}" for key in (*keys, 9999)]

    def _fill_other_jurisdictions(self):
        api = self.api
        engine = unit(
            "OWN-sonoma engine", "engine", agency="OWN-sonoma", nimsType=1, station="S", **_BORDER
        )
        leader = unit(
            "OWN-sonoma chief", "overhead", agency="OWN-sonoma", crew=[person("OWN-sonoma", "STEN")]
        )
        status_in_sonoma(api, [engine, leader])
        api.do("redrawWeekList", jurisdiction="sonoma")
        api.do("setOfficeHolder", jurisdiction="sonoma", office="duty_officer", name="OWN-sonoma")
        api.do("setDispatchMode", jurisdiction="rogers", mode="red_flag", active=True)
        api.upsert("rogers", [unit("L5", "ladder", agency="OWN-rogers")])
        booked = api.upsert("rogers", [unit("OWN-rogers rescue", "rescue", agency="OWN-rogers")])
        api.request("rogers", {"startAt": LATER}, slots=[{"kinds": ["rescue"], "count": 1}])
        api.do("setAvailability", resourceIds=[*booked.values()], availability="OUT_OF_SERVICE")

    def _share_a_closer_unit(self):
        api, far = (
            self.api,
            {"agency": "OWN-rogers", "station": "R", "latitude": 37, "longitude": -94},
        )
        ids = api.upsert(
            "rogers",
            [unit("L5", "ladder", agency="OWN-rogers"), *units("OWN-rogers E", 2, "engine", **far)],
        )
        api.do("moveUp", input={"resourceId": ids["L5"], "station": "R"})
        api.do("shareClosestUnits", jurisdiction="sonoma", neighbor="rogers")
        for _ in range(2):
            request = api.request("rogers", slots=ENGINE, location=_BORDER)
        api.do("requestAid", requestId=request["id"], lender="sonoma")

    def _set_up_franklin(self):
        api, station = self.api, {"name": "OWN-first", "latitude": 40, "longitude": -77}
        floor = {"kind": "engine", "units": 1}
        details = {"tags": ["OWN-first"], "keepHome": [floor], "stations": [station]}
        api.do("updateAgency", agencyId=self.agency, input=details)
        rates = [{"qualification": "OWN-first"}, {"resourceId": self.units["OWN-first boat"]}]
        rates.append({"personId": self.person})
        api.do("setRates", agencyId=self.agency, rates=[rate | _RATE for rate in rates])
        tanker = [self.units["SHARED T1"]]
        api.do("setAvailability", resourceIds=tanker, availability="AVAILABLE", until=LATER)
        api.do("setBoxCard", jurisdiction="franklin", box="OWN-franklin", resourceIds=tanker)
        wagon = {"text": "OWN-franklin wagon", "means": "engine"}
        api.do("setMeanings", jurisdiction="franklin", words=[wagon])
        crew = [person("OWN-third volunteer") | {"badge": "OWN-third"}, person("OWN-third sleeper")]
        spare = api.upsert(
            "franklin", [unit("OWN-third arff", "arff", agency="OWN-third", crew=crew)]
        )
        crew = api.field("resource", "crew { id }", id=spare["OWN-third arff"])["crew"]
        api.do("linkPeople", personIds=[self.person, crew[0]["id"]])
        api.do("setOffDuty", personIds=[crew[1]["id"]], until=LATER)

    def _borrow(self):
        api, given = self.api, {"incidentName": "SHARED fire", "orders": "SHARED orders"}
        self.request = api.request("franklin", given, template="water_supply_task_force")
        ask = {"requestId": self.request["id"], "lender": "scotts_valley"}
        self.aid = api.change_request("requestAid", **ask)
        api.do("approveRequest", requestId=self.aid["id"], approvedBy="OWN-lender")
        for assignment in current(api.reread(self.request)).values():
            api.move(assignment, "EN_ROUTE")
        self.assignment = current(self.request)["SHARED T1"]["id"]
        incident = self.request["incident"]["id"]
        self.par = api.do("callPar", "par { id }", incidentId=incident)["par"]["id"]
        for note in ({"text": "OWN-franklin note"}, {"text": "SHARED note", "shared": True}):
            api.do("addIncidentNote", input={"incidentId": incident, **note})
        added = api.do("addDestination", "destination { id }", input=self.webhook)
        self.destination = added["destination"]["id"]

    def _hear_from_cad(self):
        meaning = {"topic": "CALL_TYPE", "text": "OWN-franklin", "means": "brush_task_force"}
        self.api.do("setCadMeanings", jurisdiction="franklin", meanings=[meaning])
        for text in ("CALL: OWN-franklin\nADDR: 9 OWN-franklin Rd\nID: 9", "OWN-franklin noise"):
            self.api.attempt("reportCall", input={"jurisdiction": "franklin", "text": text})

    def _let_people_in(self, region):
        grant = {"name": "OWN-rogers", "access": {"role": "VIEWER", "jurisdictions": ["rogers"]}}
        secret = self.api.do("invitePerson", "link", **grant)["link"].partition("=")[2]
        region.write(SYSTEM, lambda uow: accept_link(uow, secret, "OWN-rogers", "own", "", "Test"))
        invitation = self.api.do("invitePerson", "invitation { id }", **grant)["invitation"]
        token = self.api.do("createToken", "token { id }", **grant)["token"]
        account = {"accountId": "account-1"}
        self.account_mutations = {
            "invitePerson": grant,
            "withdrawInvitation": {"invitationId": invitation["id"]},
            "resetPassword": account,
            "changeAccount": account | grant,
            "removeAccount": account,
            "restoreAccount": account,
            "createToken": grant,
            "revokeToken": {"tokenId": token["id"]},
        }

    def _queries(self):
        need = {"need": {"jurisdiction": "franklin", "template": "water_supply_task_force"}}
        few = {"first": 30}
        plain = ["now", "exercise", "latestCursor", "viewer", "jurisdictions", "lenders"]
        plain += ["summary", "attention", "destinations", "standInPages"]
        plain += ["accounts", "invitations", "tokens"]
        plain += ["jurisdictionChoice"]
        lists = ["resources", "people", "teams", "requests", "incidents", "pages"]
        return {
            **{name: {} for name in plain},
            **dict.fromkeys(lists, few),
            "events": {"first": 200},
            "jurisdiction": {"key": "franklin"},
            "resource": {"id": self.units["OWN-first boat"]},
            "node": {"id": self.units["OWN-first boat"]},
            "agency": {"id": self.agency},
            "person": {"id": self.person},
            "team": {"id": self.request["team"]["id"]},
            "request": {"id": self.request["id"]},
            "assignment": {"id": self.assignment},
            "incident": {"id": self.request["incident"]["id"]},
            "recommend": need,
            "regionalOptions": need,
            "recalls": {},
            "cadCall": {"id": "call-1"},
            "cadMessage": {"id": "message-2"},
            "cadMessages": few,
            "cadMeanings": {"jurisdiction": "franklin"},
            "coverage": {"jurisdiction": "franklin"},
            "setupGaps": {"jurisdiction": "franklin"},
            "countyMap": {"jurisdiction": "franklin"},
            "roadLines": {"jurisdiction": "franklin"},
            "findAddress": {"jurisdiction": "franklin", "address": "1 Main St"},
            "completeAddress": {"jurisdiction": "franklin", "typed": "1 Ma"},
        }

    def _mutations(self):
        """Each is aimed at what belongs to Franklin's first agency, Sonoma or Rogers."""
        request, assignment = {"requestId": self.request["id"]}, {"assignmentId": self.assignment}
        team, incident = self.request["team"]["id"], self.request["incident"]["id"]
        boat, said = self.units["OWN-first boat"], {"approvedBy": "Chief"}
        franklin, sonoma = {"jurisdiction": "franklin"}, {"jurisdiction": "sonoma", **said}
        by_hand = {**request, "resourceId": boat, "reason": "Why"}
        place = {"address": "1 Main St", "box": "1"}
        need = {**franklin, "slots": [ENGINE[0] | {"qualification": "FF1"}], "location": place}
        sheet = {**franklin, "agency": "SHARED first"}
        order = {"need": need, "incidentName": "N", "orders": "O", "idempotencyKey": "K"}
        return {
            "requestResources": {"input": order},
            "approveRequest": {**request, **said},
            "denyRequest": {**request, "reason": "Why", "deniedBy": "Chief"},
            "resolvePhantom": {**request, "resourceId": boat, **said},
            "setActivationLevel": {**request, "level": "alert"},
            "escalateAlarm": {**request, "slots": ENGINE, "idempotencyKey": "L"},
            "upgradeIncident": {"input": {"incidentId": incident, "alarm": 2}},
            "requestAid": {**request, "lender": "rogers", "idempotencyKey": "M"},
            "refillRequest": request,
            "changeOrders": {"input": {**request, "orders": "O2"}},
            "setAssignmentStatus": {**assignment, "status": "ON_SCENE", "reason": "Why"},
            "acknowledgeAlert": assignment,
            "undoAssignmentStatus": {"input": {**assignment, "reason": "Why"}},
            "correctAssignmentTime": {
                "input": {**assignment, "status": "PAGED", "at": "2026-06-03T16:00:00Z"}
            },
            "addResourceOnScene": {
                "input": {"incidentId": incident, "resourceId": boat, "personIds": [self.person]}
            },
            "substituteResource": {**assignment, "resourceId": boat, "reason": "Why"},
            "assignResource": by_hand,
            "selfAssign": {**request, "resourceId": boat},
            "divertResource": by_hand,
            "rotateCrew": {**assignment, "crew": [person("New", "FF1")]},
            "assignLeader": {"teamId": team, "resourceId": self.units["SHARED T1"]},
            "reportDeparture": {"teamId": team, "eta": LATER},
            "setTalkGroup": {"incidentId": incident, "talkGroup": "Ops 8"},
            "setTeamTalkGroup": {"teamId": team, "talkGroup": "Ops 9"},
            "callPar": {"incidentId": incident},
            "answerPar": {"parId": self.par, **assignment, "missingPersonIds": [self.person]},
            "accountForMissing": {**assignment, "personIds": [self.person]},
            "upsertResources": {
                **franklin,
                "resources": [_crewed("first", "New", "engine", zone="Z")],
            },
            "setAvailability": {"resourceIds": [boat], "availability": "UNAVAILABLE"},
            "restaffResource": {"resourceId": boat, "crew": [person("Other", "FF1")]},
            "upsertPeople": {**franklin, "agency": "SHARED first", "people": [person("N", "FF1")]},
            "updateAgency": {"agencyId": self.agency, "input": {"zone": "Z"}},
            "approveUntilDeployed": {"agencyId": self.agency, "approved": True, **said},
            "setRates": {"agencyId": self.agency, "rates": [{"kind": "boat", **_RATE}]},
            "importRates": {"input": sheet | {"text": "Kind,From,Rate\nboat,2026-02-01,9"}},
            "recordReturn": assignment,
            "setNerisIds": {"agencyId": self.agency, "input": {"nerisId": "FD00000001"}},
            "recordCallTimes": {
                "input": {"incidentId": incident, "arrivedAt": "2026-06-03T16:00:00Z"}
            },
            "setBoxCard": {**franklin, "box": "1", "resourceIds": [boat]},
            "setDispatchMode": {"jurisdiction": "rogers", "mode": "storm", "active": True, **said},
            "setOfficeHolder": {**franklin, "office": "dispatcher", "name": "N"},
            "reorderRotation": {**sonoma, "ids": ["agency-1"]},
            "setLastDeployment": {**sonoma, "id": "agency-1"},
            "redrawWeekList": sonoma,
            "dismissPages": {"pageIds": [self.request["pages"][0]["id"]]},
            "addDestination": {"input": self.webhook | {"office": "dispatcher"}},
            "importResources": {"input": sheet | {"text": "Unit,Kind\nE9,engine"}},
            "importPeople": {"input": sheet | {"text": "Name\nSample"}},
            "importBoxCards": {"input": sheet | {"text": "Box,1st due\n9,E1"}},
            "setMeanings": {**franklin, "prefixes": [{"text": "M", "means": "medic"}]},
            "importStations": {"input": sheet | {"text": "Station,Lat,Lon\n9,40.1,-77.5"}},
            "removeDestination": {"destinationId": self.destination},
            "sendTestPage": {"destinationId": self.destination},
            "reportCall": {"input": {**franklin, "text": "CALL: Fire\nADDR: 8 Main St\nID: 8"}},
            "dispatchCall": {"callId": "call-1", "callType": "brush_task_force"},
            "dismissCall": {"callId": "call-1", "reason": "Why"},
            "retryCadMessage": {"messageId": "message-2"},
            "dismissCadMessages": {"messageIds": ["message-2"]},
            "setCadMeanings": {
                **franklin,
                "meanings": [{"topic": "LABEL", "text": "WHERE", "means": "ADDR"}],
            },
            "setCoverStatus": {"resourceId": boat, "status": "EN_ROUTE"},
            "acceptCover": {"coverId": "cover-1"},
            "dismissCover": {"coverId": "cover-1", "reason": "Why"},
            "recallResource": {"resourceId": boat, "reason": "Why"},
            "approveRecall": {"recallId": "recall-1", **said},
            "denyRecall": {"recallId": "recall-1", "reason": "Why", "deniedBy": "Chief"},
            "withdrawRecall": {"recallId": "recall-1", "reason": "Why"},
            "overrideRecall": {"recallId": "recall-1", "reason": "Why"},
            "moveUp": {"input": {"resourceId": boat}},
            "reportPosition": {"resourceId": boat, "position": {"latitude": 40, "longitude": -77}},
            "shareClosestUnits": {**franklin, "neighbor": "rogers"},
            "renameResource": {"input": {"resourceId": boat, "callSign": "OWN-first launch"}},
            "renamePerson": {"personId": self.person, "name": "Renamed"},
            "renameAgency": {"agencyId": self.agency, "name": "SHARED First"},
            "addAgency": {**franklin, "name": "New agency"},
            "renameStation": {"agencyId": self.agency, "name": "OWN-first", "newName": "OWN-next"},
            "removeStation": {"agencyId": self.agency, "name": "OWN-first"},
            "chooseJurisdictions": {"on": ["franklin"]},
            "removeAgency": {"agencyId": self.agency},
            "linkPeople": {"personIds": [self.person]},
            "unlinkPerson": {"personId": self.person},
            "setOffDuty": {"personIds": [self.person], "until": LATER},
            "setOnDuty": {"personIds": [self.person]},
            "retireResources": {"resourceIds": [boat]},
            "retirePeople": {"personIds": [self.person]},
            "cancelRequest": {**request, "reason": "Why"},
            "closeRequest": {**request, "reason": "Why"},
            "closeIncident": {"incidentId": incident, "reason": "Why"},
            "reopenIncident": {"input": {"incidentId": incident, "reason": "Why"}},
            "correctIncident": {
                "input": {"incidentId": incident, "name": "N", "location": place, "cadNumber": "1"}
            },
            "addIncidentNote": {"input": {"incidentId": incident, "text": "Why"}},
            "mergeIncidents": {"input": {"incidentId": incident, "intoIncidentId": "incident-2"}},
            **self.account_mutations,
            "advanceClock": {"to": "2026-06-03T17:00:01Z"},
        }
