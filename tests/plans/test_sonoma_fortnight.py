"""Two Sonoma weeks on a real server, with a change of clocks and a crash in the middle."""

from datetime import UTC, datetime, time, timedelta
from itertools import count
from zoneinfo import ZoneInfo

import pytest

from tests.support.api import current
from tests.support.rosters import person, unit

KEY = "sonoma"
ZONE = ZoneInfo("America/Los_Angeles")
AGENCIES = ("Alder", "Birch", "Cedar", "Dogwood", "Elm", "Fir", "Gum", "Hazel")
ROSTER = [
    *(unit(f"E{n}", "engine", agency=name, nimsType=3) for n, name in enumerate(AGENCIES, 1)),
    *(
        unit(f"STL{n}", "overhead", agency=AGENCIES[n], crew=[person(f"Chief {n}", "STEN")])
        for n in (1, 2)
    ),
]
SUNDAY, MONDAY, TUESDAY, SATURDAY = 0, 1, 2, 6
WEEK = 7


def sunday_before_the_clocks_change(now):
    """The first that is still to come: an exercise's clock only moves forward."""
    for days in count(2):
        day = now.date() + timedelta(days)
        noon, week_on = (datetime.combine(day + timedelta(n), time(12), ZONE) for n in (0, WEEK))
        if day.isoweekday() == 7 and noon.utcoffset() != week_on.utcoffset():
            return day


class County:
    def __init__(self, server):
        self.api = server.api()
        self.ids = self.api.upsert(KEY, ROSTER)
        self.first_day = sunday_before_the_clocks_change(self.api.now())
        self._seen = set()

    def local(self, day, clock):
        day = self.first_day + timedelta(day)
        return datetime.combine(day, time.fromisoformat(clock), ZONE).astimezone(UTC)

    def go_to(self, day, clock):
        self.api.do("advanceClock", to=self.local(day, clock).isoformat())

    def status(self, *call_signs, api=None, availability="AVAILABLE"):
        ids = [self.ids[call_sign] for call_sign in call_signs]
        (api or self.api).do("setAvailability", resourceIds=ids, availability=availability)

    def available(self):
        nodes = self.api("{ resources { nodes { callSign status } } }")["resources"]["nodes"]
        return {node["callSign"] for node in nodes if node["status"] == "AVAILABLE"}

    def announcements(self):
        """Those written since the last look: each one's time and text, with who was paged."""
        selection = "nodes { id purpose recipient text createdAt }"
        found = {}
        for page in self.api.field("pages", selection, first=1000, newestFirst=True)["nodes"]:
            if page["purpose"] == "ANNOUNCEMENT" and page["id"] not in self._seen:
                self._seen.add(page["id"])
                key = datetime.fromisoformat(page["createdAt"]), page["text"]
                found.setdefault(key, []).append(page["recipient"])
        return found

    def announced_at(self, day, clock):
        """The text of the one new announcement, which went once to every agency at that time."""
        (((at, text), recipients),) = self.announcements().items()
        assert (at, sorted(recipients)) == (self.local(day, clock), list(AGENCIES))
        return text

    def listed(self, week):
        selection = f"rotation {{ {week} {{ teams {{ resources {{ callSign }} }} }} }}"
        teams = self.api.field("jurisdiction", selection, key=KEY)["rotation"][week]["teams"]
        return {unit["callSign"] for team in teams for unit in team["resources"]}

    def strike_team(self):
        return self.api.request(KEY, {"rendezvous": "Fairgrounds"}, template="strike_team_type_3")


def deadline(assignment):
    return datetime.fromisoformat(assignment["acknowledgeBy"])


@pytest.mark.slow
def test_a_fortnight_plays_across_a_change_of_clocks_and_a_restart(serve):
    server = serve("--exercise", jurisdictions=KEY)
    county = County(server)
    api = county.api
    officer = server.api("viewer", [KEY], offices=["duty_officer"])
    coordinator = server.api("viewer", [KEY], offices=["op_area_coordinator"])
    birch = server.api("agency", [KEY], ["Birch"])
    officer.do("setOfficeHolder", jurisdiction=KEY, office="duty_officer", name="Officer One")
    hazel = api.field("jurisdiction", "agencies { id }", key=KEY)["agencies"][-1]["id"]
    coordinator.do("approveUntilDeployed", agencyId=hazel, approved=True)

    # The first week. Alder misses the deadline, and Birch statuses for Cedar.
    county.go_to(SUNDAY, "00:00")
    county.announcements()
    county.go_to(SUNDAY, "11:00")
    assert "Officer One" in county.announced_at(SUNDAY, "09:00")
    county.status("E2", "E3", api=birch)
    county.status("E4", "E5", "E6", "E7", "STL1", "STL2", api=officer)
    county.status("E8", availability="UNTIL_DEPLOYED")
    county.go_to(MONDAY, "10:00")
    page = county.announced_at(MONDAY, "09:00")
    assert "Birch (E2), Cedar (E3), Dogwood (E4), Elm (E5), Fir (E6)." in page
    first_list = {"E2", "E3", "E4", "E5", "E6", "STL1"}
    assert county.listed("comingWeek") == first_list
    county.status("E1")

    county.go_to(TUESDAY, "14:00")
    first = county.strike_team()
    paged = current(first)
    assert (set(paged), first["team"]["callSign"]) == (first_list, "XSN-0001C")
    for call_sign in ("E2", "E3", "E5", "E6"):
        api.move(paged[call_sign], "ACKNOWLEDGED")
    server.kill()
    server.start()

    # The real clock runs too, so the rest of the wait is reckoned from the deadline.
    waiting = current(api.reread(first))
    assert [waiting[call_sign] for call_sign in ("E4", "STL1")] == [paged["E4"], paged["STL1"]]
    due = deadline(paged["E4"])
    assert timedelta(minutes=5) <= due - county.local(TUESDAY, "14:00") < timedelta(minutes=6)
    api.do("advanceClock", to=due.isoformat())
    team = current(api.reread(first))
    assert set(team) == {"E1", "E2", "E3", "E5", "E6", "STL2"}
    assert deadline(team["E1"]) == deadline(team["STL2"]) == due + timedelta(minutes=5)
    late = api.refusal("setAssignmentStatus", assignmentId=paged["E4"]["id"], status="ACKNOWLEDGED")
    assert "Too late" in late["message"]
    for assignment in team.values():
        api.move(assignment, "ON_SCENE")
    county.go_to(SATURDAY, "18:00")
    api.do("closeRequest", requestId=first["id"])

    # The clocks change in the night. Everything keeps its time on the wall.
    assert county.local(WEEK, "09:00") - county.local(SUNDAY, "09:00") != timedelta(days=7)
    officer.do("setOfficeHolder", jurisdiction=KEY, office="duty_officer", name="Officer Two")
    county.go_to(WEEK + SUNDAY, "11:00")
    assert "Officer Two" in county.announced_at(WEEK + SUNDAY, "09:00")
    again = {"E1", "E2", "E3", "E4", "E5", "E6", "STL1", "STL2"}
    county.status(*again)
    county.go_to(WEEK + MONDAY, "08:55")
    assert county.available() == again | {"E7", "E8"}
    county.go_to(WEEK + MONDAY, "09:00")
    assert county.available() == again | {"E8"}
    county.announced_at(WEEK + MONDAY, "09:00")
    # Dogwood and Hazel have never gone. Of the rest, Alder was paged last and Fir is last in order.
    second_list = {"E4", "E8", "E2", "E3", "E5", "STL1"}
    county.go_to(WEEK + MONDAY, "11:55")
    assert (county.listed("thisWeek"), county.listed("comingWeek")) == (first_list, second_list)
    county.go_to(WEEK + MONDAY, "12:00")
    assert county.listed("thisWeek") == second_list

    # Gum statuses late: it is not on the first team, and leads the additional one.
    county.status("E7")
    county.go_to(WEEK + TUESDAY, "06:00")
    second = county.strike_team()
    assert (set(current(second)), second["team"]["callSign"]) == (second_list, "XSN-0002C")
    for assignment in current(second).values():
        api.move(assignment, "ON_SCENE")
    engine = [{"kinds": ["engine"], "count": 1}]
    additional = api.request(KEY, template="single_resource", slots=engine)
    assert set(current(additional)) == {"E7"}
    assert "duty_officer" in {page["recipient"] for page in additional["pages"]}
    api.move(current(additional)["E7"], "ON_SCENE")

    county.go_to(WEEK + SATURDAY, "18:00")
    for request in (second, additional):
        api.do("closeRequest", requestId=request["id"])
    assert county.available() == again | {"E7"}, "Hazel's Until Deployed is spent"
    county.go_to(2 * WEEK + MONDAY, "09:00")
    assert county.available() == set()
