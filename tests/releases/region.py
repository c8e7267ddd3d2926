"""A morning in all five jurisdictions, to be stored as a release's database."""

from tests.support.receivers import SECRET
from tests.support.rosters import person, unit
from tests.support.sites import make_token

_CHIEF = {"approvedBy": "Chief Example"}
_TANKER = {"kinds": ["Tanker"], "count": 1, "nimsTypes": None, "equipment": None}
_SCOPES = {
    "admin": ("admin",),
    "duty-chief": ("dispatcher", ["scotts_valley"], (), ["duty_chief"]),
    "agency": ("agency", ["franklin"], ["Sample Fire Company 6"]),
}


class Morning:
    def __init__(self, site):
        self.api, self.keyed = site.admin, []
        site.load_samples()
        self.tokens = {name: make_token(site.region, *scope) for name, scope in _SCOPES.items()}
        self._keep_the_rosters()
        self._franklin()
        self._rogers()
        self._rogue_valley()
        self._scotts_valley()
        self._sonoma()

    def _with_key(self, mutation, **arguments):
        request = self.api.change_request(mutation, **arguments)
        self.keyed.append((mutation, arguments, request["id"]))
        return request

    def _out(self, request):
        return [each for each in self.api.reread(request)["assignments"] if not each["endedAt"]]

    def _approve(self, request):
        while any(approval["status"] == "PENDING" for approval in request["approvals"]):
            request = self.api.change_request("approveRequest", requestId=request["id"], **_CHIEF)

    def _keep_the_rosters(self):
        api, agency = self.api, "Peña Ridge <Vol.> & Co"
        officer = person("José O\u2019Brien", "FF2", tags=["career"]) | {"phone": "555-0100"}
        details = {"agency": agency, "station": "9", "zone": "North"}
        ids = api.upsert(
            "franklin",
            [
                unit("Engine 90", "engine", crew=[officer], equipment=["foam"], **details),
                unit("Brush 90", "brush", crew=[officer], companion="Engine 90", **details),
                unit("Boat 90", "boat", equipment=["sonar"], **details),
                unit("Boat 91", "boat", equipment=["sonar"], **details),
            ],
        )
        engine = ids["Engine 90"]
        found = api.field("resource", "agency { id } crew { id }", id=engine)
        boat = api.request(
            "franklin", slots=[{"kinds": ["boat"], "count": 2, "equipment": ["sonar"]}]
        )
        api.do("closeRequest", requestId=boat["id"])
        api.do("retireResources", resourceIds=[ids["Boat 90"]])
        api.do("setAvailability", resourceIds=[ids["Boat 91"]], availability="OUT_OF_SERVICE")
        given = {
            "zone": "North",
            "tags": ["volunteer"],
            "keepHome": [{"kind": "boat", "units": 1}],
            "stations": [{"name": "9", "latitude": 39.9, "longitude": -77.7}],
        }
        api.do("updateAgency", agencyId=found["agency"]["id"], input=given)
        api.do("setBoxCard", jurisdiction="franklin", box="90-1", resourceIds=[engine])
        api.do(
            "setOfficeHolder", jurisdiction="sonoma", office="duty_officer", name="Chief Example"
        )
        hook = {"kind": "WEBHOOK", "url": "https://pager.invalid/hook", "secret": SECRET}
        for key, whose in (
            ("sonoma", {"office": "dispatcher"}),
            ("franklin", {"agencyId": found["agency"]["id"]}),
            ("franklin", {"personId": found["crew"][0]["id"], "label": "Pager 1"}),
        ):
            api.do("addDestination", input={"jurisdiction": key, **whose, **hook})

    def _franklin(self):
        """A task force from the order to the close, and a team that stays short."""
        api = self.api
        place = {"address": " 12  Mill   Rd", "latitude": 40, "longitude": -77.6, "box": None}
        need = {"jurisdiction": "franklin", "template": "water_supply_task_force", "kind": None}
        given = {
            "need": need | {"location": place, "conditions": []},
            "incidentId": None,
            "incidentName": "Mill  Road barn ",
            "rendezvous": "Church  lot",
            "rendezvousBy": "2026-06-03T14:30:00-04:00",
            "orders": "Draft at the quarry.  Use the east gate.",
            "staging": "LEVEL_II",
            "stagingLocation": "the  school",
            "automatic": False,
            "idempotencyKey": "barn  fire",
        }
        request = self._with_key("requestResources", input=given)
        team, incident = request["team"]["id"], request["incident"]["id"]
        api.move(self._out(request)[0], "DECLINED", reason="No driver")
        first, second, *_ = out = self._out(request)
        api.do("assignLeader", teamId=team, resourceId=first["resource"]["id"])
        api.do("setTalkGroup", incidentId=incident, talkGroup="Ops 8")
        api.do("setTeamTalkGroup", teamId=team, talkGroup="Ops 9")
        for status in ("ACKNOWLEDGED", "EN_ROUTE", "AT_RENDEZVOUS", "STAGED", "ON_SCENE"):
            api.advance(minutes=2)
            for assignment in out:
                api.move(assignment, status)
            if status == "EN_ROUTE":
                api.do("reportDeparture", teamId=team, eta="2026-06-03T13:40:00-04:00")
        api.do("rotateCrew", assignmentId=second["id"], crew=[person("Relief Driver", "FF1")])
        par = api.do("callPar", "par { id }", incidentId=incident)["par"]["id"]
        for assignment in out:
            api.do("answerPar", parId=par, assignmentId=assignment["id"])
        alarm = {"slots": [_TANKER], "overrideReason": None, "idempotencyKey": "second alarm"}
        self._with_key("escalateAlarm", requestId=request["id"], **alarm)
        api.advance(minutes=30)
        api.do("closeIncident", incidentId=incident, reason="Fire out")

        need = {"jurisdiction": "franklin", "template": "strike_team", "kind": "tanker"}
        given = {"need": need, "startAt": "2026-06-04T06:00:00+05:30", "idempotencyKey": "later"}
        self._with_key("requestResources", input=given)
        slots = [_TANKER | {"count": 20, "minTankGallons": 1000}]
        given = {"need": {"jurisdiction": "franklin", "slots": slots}, "idempotencyKey": "short"}
        given |= {"rendezvous": "The dam", "rendezvousBy": "2026-06-03T10:43:00-07:00"}
        short = self._with_key("requestResources", input=given)
        ask = {"requestId": short["id"], "idempotencyKey": "our  neighbors"}
        self._approve(self._with_key("requestAid", **ask, lender="rogue_valley", reach=None))
        denied = self._with_key("requestAid", **ask, lender="scotts_valley", reach="OUT_OF_COUNTY")
        api.do("denyRequest", requestId=denied["id"], reason="Red flag day", deniedBy="Chief Two")

    def _rogers(self):
        api = self.api
        api.do("setDispatchMode", jurisdiction="rogers", mode="red_flag", active=True, **_CHIEF)
        need = {"jurisdiction": "rogers", "callType": "car  fire", "reach": "IN_DISTRICT"}
        given = {"need": need, "overrideReason": None, "idempotencyKey": "car"}
        request = self._with_key("requestResources", input=given)
        for assignment in self._out(request):
            api.move(assignment, "ON_SCENE")
        slots = [{"kinds": ["Engine"], "count": 1, "qualification": None}]
        alarm = {"slots": slots, "overrideReason": "Spread  to the garage", "idempotencyKey": "2"}
        self._with_key("escalateAlarm", requestId=request["id"], **alarm)
        par = api.do("callPar", "par { id }", incidentId=request["incident"]["id"])["par"]["id"]
        first = self._out(request)[0]
        missing = {"missingPersonIds": [each["id"] for each in first["crew"][:1]]}
        api.do("answerPar", parId=par, assignmentId=first["id"], **missing)

    def _rogue_valley(self):
        api = self.api
        request = api.request("rogue_valley", template="strike_team_type_1", level="alert")
        api.do("setActivationLevel", requestId=request["id"], level="standby")
        api.do("cancelRequest", requestId=request["id"], reason="The wind dropped")
        self._approve(
            api.request("rogue_valley", {"responseCode": 3}, template="task_force", level="respond")
        )

    def _scotts_valley(self):
        api = self.api
        request = api.request("scotts_valley", phantomId="E2519", level="immediate_need")
        engines = {"jurisdictions": ["scotts_valley"], "callSigns": ["E2511"]}
        [engine] = api.field("resources", "nodes { id }", filter=engines)["nodes"]
        api.do("resolvePhantom", requestId=request["id"], resourceId=engine["id"], **_CHIEF)

    def _sonoma(self):
        """One unit stays silent, and its replacement has yet to answer."""
        api = self.api
        api.do("redrawWeekList", jurisdiction="sonoma", **_CHIEF)
        request = api.request(
            "sonoma", template="single_resource", slots=[{"kinds": ["engine"], "count": 1}]
        )
        api.advance(minutes=6)
        [self.unanswered] = self._out(request)
