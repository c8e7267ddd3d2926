"""Short ways to open, change and read an incident."""

ENGINE = [{"kinds": ["engine"], "count": 1}]
INCIDENT = """id name address latitude longitude box cadNumber talkGroup openedAt closedAt
    mergedInto { id } requests { id } pars { id } notes { text writtenBy writtenAt }"""
NORTH, SOUTH = {"latitude": 40.0, "longitude": -77.6}, {"latitude": 39.8, "longitude": -77.6}


def call(api, address=None, input=None, key="franklin", **location):
    return api.request(key, input, slots=ENGINE, location={"address": address, **location})


def id_of(request):
    return request["incident"]["id"]


def read(api, request):
    return api.field("incident", INCIDENT, id=id_of(request))


def change(api, name, request, /, **input):
    given = {"incidentId": id_of(request), **input}
    return api.do(name, f"incident {{ {INCIDENT} }}", input=given)["incident"]


def merge(api, request, into):
    return change(api, "mergeIncidents", request, intoIncidentId=id_of(into))


def pages(api, after=()):
    """Every page, or those written since an earlier call."""
    nodes = api.field("pages", "nodes { id recipient text purpose state }", first=500)["nodes"]
    return nodes[len(after) :]


def texts_to(recipient, written):
    own = (page for page in written if page["recipient"].split(" (")[0] == recipient)
    return [page["text"].removeprefix("EXERCISE: ") for page in own]


def notes(api, request):
    return {note["code"]: note["message"] for note in api.reread(request)["notes"]}


def log(api, **filter):
    return api.field("events", "nodes { type actor summary }", filter=filter, first=500)["nodes"]


def lend(api, request):
    """Scotts Valley fills the request's open place."""
    aid = api.change_request("requestAid", requestId=request["id"], lender="scotts_valley")
    return api.change_request("approveRequest", requestId=aid["id"], approvedBy="Chief")
