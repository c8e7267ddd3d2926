"""Short ways to read and change a small roster."""

from tests.support.rosters import unit

ENGINE = [{"kinds": ["engine"], "count": 1}]
NOTES = "notes { code message }"
PERSON = "id name badge phone qualifications offDuty offDutyUntil linked agency { id name }"


def member(name, **details):
    return {"name": name, **details}


def people(api, selection=PERSON):
    return api.field("people", f"nodes {{ {selection} }}")["nodes"]


def person_ids(api, name):
    return [person["id"] for person in people(api) if person["name"] == name]


def agency_id(api, resource_id):
    return api.field("resource", "agency { id }", id=resource_id)["agency"]["id"]


def notes(api, mutation, /, **arguments):
    """Runs a mutation, and returns its notes by code."""
    return codes(api.do(mutation, NOTES, **arguments))


def codes(holder):
    return {note["code"]: note["message"] for note in holder["notes"]}


def rename(api, resource_id, call_sign):
    return notes(api, "renameResource", input={"resourceId": resource_id, "callSign": call_sign})


def only(api, jurisdiction, kind):
    return api.request(jurisdiction, slots=[{"kinds": [kind], "count": 1}])


def engine_of(api, *names, key="rogue_valley", call_sign="E1"):
    """Rogue Valley has the levels alert and standby, and asks these qualifications of everyone."""
    crew = [member(name, qualifications=["FF1", "FFT2"]) for name in names]
    return api.upsert(key, [unit(call_sign, "engine", crew=crew)])[call_sign]


def deliveries(api, request):
    pages = api.field("request", "pages { deliveries { state } }", id=request["id"])["pages"]
    return [delivery["state"] for page in pages for delivery in page["deliveries"]]
