"""A dispatcher's view of a made-up Rogers, with a CAD that writes to it."""

from tests.support.api import REQUEST
from tests.support.rosters import units

INCIDENT = """incident { id name address latitude box cadNumber closedAt notes { text }
    requests { pages { purpose text assignmentId } } }"""
CALL = """id revision waiting doubts offer { picks { resource { callSign } } notes { code message }
    errors { code } }"""


def lines(**labels):
    return "\n".join(f"{label}: {value}" for label, value in labels.items())


class Desk:
    def __init__(self, site):
        self.site, self.api = site, site.admin
        roster = [*units("E", 6, "engine"), *units("L", 2, "ladder"), *units("BC", 2, "command")]
        roster += [*units("M", 3, "ambulance"), *units("R", 1, "rescue")]
        self.units = self.api.upsert("rogers", roster)

    def try_report(self, text=None, key="rogers", **labels):
        given = {"jurisdiction": key, "text": lines(**labels) if text is None else text}
        return self.api.attempt("reportCall", INCIDENT, input=given)

    def report(self, text=None, **labels):
        payload = self.try_report(text, **labels)
        assert not payload["errors"], payload["errors"]
        return payload["incident"]

    def fire(self, **labels):
        return self.report(**{"CALL": "House Fire", "ADDR": "12 Oak St", "ID": "F26-1"} | labels)

    def mean(self, topic, text, means, key="rogers", **more):
        meaning = {"topic": topic, "text": text, "means": means, **more}
        self.api.do("setCadMeanings", jurisdiction=key, meanings=[meaning])

    def items(self, concern):
        every = self.api.field("attention", "concern summary callId messageId")
        return [item for item in every if item["concern"] == concern]

    def said(self, concern="NOTICE"):
        return " ".join(item["summary"] for item in self.items(concern))

    def waiting(self):
        return [self.api.field("cadCall", CALL, id=i["callId"]) for i in self.items("CALL_WAITING")]

    def dispatch(self, **more):
        [call] = self.waiting()
        payload = self.api.do("dispatchCall", f"request {{ {REQUEST} }}", callId=call["id"], **more)
        return payload["request"]

    def out(self):
        """By call sign, each committed unit's status and its incident's address."""
        selection = "nodes { callSign assignment { id status request { incident { address } } } }"
        found = self.api.field("resources", selection, filter={"statuses": ["COMMITTED"]})["nodes"]
        self.assignments = {unit["callSign"]: unit["assignment"] for unit in found}
        return {
            sign: (row["status"], row["request"]["incident"]["address"])
            for sign, row in self.assignments.items()
        }

    def paged(self, purpose="CALL_OUT"):
        pages = self.api.field("pages", "nodes { purpose text }", first=1000)["nodes"]
        return [page["text"] for page in pages if page["purpose"] == purpose]

    def incidents(self):
        return self.api.field("incidents", "nodes { address closedAt cadNumber }")["nodes"]
