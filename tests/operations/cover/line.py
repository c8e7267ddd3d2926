"""A made-up city: five stations in a line, two miles apart, each with one engine.

With no roads a mile takes 137 seconds, so an engine covers its own station and the next one.
"""

from tests.support.api import picked
from tests.support.rosters import unit

ENGINE = [{"kinds": ["engine"], "count": 1}]
_DEGREES_A_MILE = 1 / 69.094


def at(miles):
    """Station N is at 2N miles."""
    return {"latitude": 36 + miles * _DEGREES_A_MILE, "longitude": -94.0}


class Line:
    def __init__(self, api, key="rogers"):
        self.api, self.key = api, key
        units = [unit(f"E{n}", "engine", agency="City", station=str(n)) for n in range(1, 6)]
        self.ids = api.upsert(key, units)
        (self.agency,) = api.field("jurisdiction", "agencies { id }", key=key)["agencies"]
        stations = [{"name": f"Station {n}", **at(2 * n)} for n in range(1, 6)]
        api.do("updateAgency", agencyId=self.agency["id"], input={"stations": stations})

    def call(self, miles, count=1, **input):
        slots = [{"kinds": ["engine"], "count": count}]
        return self.api.request(self.key, input, slots=slots, location=at(miles))

    def due(self, miles):
        return picked(self.api.recommend(self.key, slots=ENGINE, location=at(miles)))

    def move(self, sign, station=None):
        given = {"resourceId": self.ids[sign], "station": station}
        return self.api.do("moveUp", "notes { code message }", input=given)["notes"]

    def unit(self, sign, selection="status covering { label }"):
        return self.api.field("resource", selection, id=self.ids[sign])

    def pages(self, sign):
        pages = self.api.field("pages", "nodes { recipient text }")["nodes"]
        own = (page["text"] for page in pages if page["recipient"].startswith(f"{sign} "))
        return [text.removeprefix("EXERCISE: ") for text in own]

    def prompts(self):
        items = self.api.field("attention", "concern summary")
        return [item["summary"] for item in items if item["concern"] == "OWN_UNIT_BACK"]

    def coverage(self, **more):
        selection = """withinSeconds stations { covered seconds nearest { callSign } }
            moveUps { resource { callSign } to { label } mends { name } }"""
        return self.api.field("coverage", selection, jurisdiction=self.key, **more)
