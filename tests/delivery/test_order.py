"""What a recipient hears last agrees with the record, however its gateway behaves."""

from datetime import timedelta

import pytest

from tests.delivery.post import ENGINE
from tests.support.api import current
from tests.support.marks import slow_after_first
from tests.support.rosters import unit
from tests.support.servers import eventually
from toneout.delivery import courier
from toneout.delivery.courier import Courier


@pytest.fixture
def hook(post, receivers):
    """The gateway of E1's agency."""
    post.add(hook := receivers().start())
    return hook


def call(post, name, **more):
    return post.api.request("franklin", {"incidentName": name}, slots=ENGINE, **more)


def status(post, request, to, sign="E1"):
    post.api.do("setAssignmentStatus", assignmentId=current(request)[sign]["id"], status=to)


def heard(hook):
    pages = [(message["type"][5:], message["data"]["text"]) for message in hook.accepted]
    return [(kind, text.removeprefix("EXERCISE: ")) for kind, text in pages]


def kinds(hook):
    return [kind for kind, _ in heard(hook)]


def states(post, request, purpose):
    pages = post.api.field("request", "pages { purpose state }", id=request["id"])["pages"]
    return [page["state"] for page in pages if page["purpose"] == purpose]


def back_off(post):
    for seconds in (0, 1, 2, 4):
        post.flush(after=seconds)


def missed_stand_down(post, hook):
    """E1 is rolling to the barn, and its stand-down is backing off."""
    barn = call(post, "Barn fire")
    post.flush()
    status(post, barn, "EN_ROUTE")
    hook.status = 503
    post.api.do("cancelRequest", requestId=barn["id"])
    back_off(post)
    hook.status = 204
    return barn


def test_the_next_call_out_replaces_a_stand_down_that_has_not_arrived(post, hook):
    barn = missed_stand_down(post, hook)
    call(post, "Mill fire")
    post.flush(), post.flush(after=60)
    assert kinds(hook) == ["call_out", "call_out"]
    assert heard(hook)[-1][1].endswith("This replaces the earlier call for E1, which is off.")
    assert "Barn" not in heard(hook)[-1][1]
    assert "FAILED_PAGE" not in post.concerns()
    deliveries = post.api.field("request", "pages { purpose deliveries { state } }", id=barn["id"])
    assert {"purpose": "STAND_DOWN", "deliveries": [{"state": "WITHDRAWN"}]} in deliveries["pages"]


@pytest.mark.parametrize("outage", slow_after_first(range(1, 9)))
def test_the_call_out_is_the_last_word_whenever_the_gateway_recovers(post, hook, outage):
    missed_stand_down(post, hook)
    hook.status = 503
    call(post, "Mill fire")
    for _ in range(outage):
        post.flush(after=1)
    hook.status = 204
    for _ in range(9):
        post.flush(after=1)
    assert kinds(hook) == ["call_out", "call_out"]


def test_a_replaced_stand_down_is_sent_after_all_if_the_call_out_never_is(post, hook):
    missed_stand_down(post, hook)
    post.api.do("cancelRequest", requestId=call(post, "Mill fire")["id"])
    post.flush(), post.flush(after=60)
    assert kinds(hook) == ["call_out", "stand_down", "stand_down"]
    assert "Barn fire" in heard(hook)[1][1]


def test_a_stand_down_is_withdrawn_when_the_unit_is_sent_to_that_incident_again(post, hook):
    barn = missed_stand_down(post, hook)
    post.api.request("franklin", {"incidentId": barn["incident"]["id"]}, slots=ENGINE)
    post.flush(), post.flush(after=60)
    assert kinds(hook) == ["call_out", "call_out"]
    assert "FAILED_PAGE" not in post.concerns()


def test_a_call_out_that_a_notice_passed_still_arrives_and_ends_with_it(post, hook):
    hook.refuses = "respond"
    barn = call(post, "Barn fire")
    post.api.do("setTalkGroup", incidentId=barn["incident"]["id"], talkGroup="Ops 8")
    post.flush()
    hook.refuses = None
    post.flush(after=5)
    assert kinds(hook) == ["notice", "call_out"]
    assert heard(hook)[-1][1].endswith("Since then: Barn fire is now on talk group Ops 8.")


def test_a_newer_talk_group_replaces_a_queued_one(post, hook):
    barn = call(post, "Barn fire")
    post.flush()
    hook.status = 503
    post.api.do("setTalkGroup", incidentId=barn["incident"]["id"], talkGroup="Ops 14")
    post.flush()
    hook.status = 204
    post.api.do("setTalkGroup", incidentId=barn["incident"]["id"], talkGroup="Ops 8")
    post.flush(), post.flush(after=60)
    assert heard(hook)[1:] == [("notice", "Barn fire is now on talk group Ops 8.")]


def test_a_retype_replaces_a_queued_call_out(post, receivers):
    post.api.upsert("rogers", [unit("L1", "ladder", "engine", station="1")])
    (agency,) = post.api.field("jurisdiction", "agencies { id }", key="rogers")["agencies"]
    hook = receivers()
    post.api.do("addDestination", input=hook.destination("rogers", agencyId=agency["id"]))
    request = post.api.request("rogers", callType="Assist with Lifting")
    back_off(post)
    hook.start()
    upgrade = {"incidentId": request["incident"]["id"], "callType": "House Fire"}
    post.api.do("upgradeIncident", input=upgrade)
    post.flush(), post.flush(after=30)
    ((kind, text),) = heard(hook)
    assert kind == "call_out" and "L1, respond: House Fire" in text
    assert "Lifting" not in text and "Non-emergency" not in text


def correct(post, request, address):
    given = {"incidentId": request["incident"]["id"], "location": {"address": address}}
    post.api.do("correctIncident", input=given)


def test_a_unit_on_scene_gets_no_call_out_but_does_get_the_corrected_address(post, hook):
    barn = call(post, "Fire at 12 Oak St", location={"address": "12 Oak St"})
    post.flush()
    post.api.do("setTalkGroup", incidentId=barn["incident"]["id"], talkGroup="Ops 8")
    correct(post, barn, "99 Elm St")
    status(post, barn, "ON_SCENE")
    post.flush()
    assert kinds(hook) == ["call_out", "notice", "notice"]
    assert all("99 Elm St" in text and "Oak" not in text for _, text in heard(hook)[1:])


@pytest.mark.parametrize("then", ["undo", "rename", "arrive"])
def test_a_new_location_is_news_until_that_phone_has_had_it(post, hook, then):
    barn = call(post, "Truck fire", location={"address": "70 Ash St"})
    post.flush()
    status(post, barn, "EN_ROUTE")
    hook.status = 503
    correct(post, barn, "700 Ash St")
    if then == "rename":
        post.api.do("correctIncident", input={"incidentId": barn["incident"]["id"], "name": "Bus"})
    else:
        status(post, barn, "RELEASED")
        post.api.do("undoAssignmentStatus", input={"assignmentId": current(barn)["E1"]["id"]})
    if then == "arrive":
        status(post, barn, "ON_SCENE")
    hook.status = 204
    post.flush(after=30)
    assert len(heard(hook)) == 2 and "New location: 700 Ash St." in heard(hook)[-1][1]


def test_those_who_leave_and_join_a_crew_are_each_told(post, receivers):
    post.add(old := receivers().start(), personId=post.units[0]["crew"][0]["id"])
    relief = {
        "jurisdiction": "franklin",
        "agency": "Station 1",
        "people": [{"name": "Sample Relief"}],
    }
    (person,) = post.api.do("upsertPeople", "people { id }", **relief)["people"]
    post.add(new := receivers().start(), personId=person["id"])
    barn = call(post, "Barn fire", location={"address": "12 Oak St"})
    post.flush()
    old.status = 503
    post.api.do("rotateCrew", assignmentId=current(barn)["E1"]["id"], crew=relief["people"])
    post.flush()
    post.api.do("cancelRequest", requestId=barn["id"])
    old.status = 204
    post.flush(after=30)
    assert kinds(old) == ["call_out", "notice"] and "off the crew of E1" in heard(old)[-1][1]
    assert kinds(new) == ["notice", "stand_down"] and "12 Oak St" in heard(new)[0][1]


def test_word_that_someone_is_found_outlasts_the_assignment(post, hook):
    barn, driver = call(post, "Barn fire"), [post.units[0]["crew"][0]["id"]]
    status(post, barn, "ON_SCENE")
    unit = {"assignmentId": current(barn)["E1"]["id"]}
    par = post.api.do("callPar", "par { id }", incidentId=barn["incident"]["id"])["par"]
    post.api.do("answerPar", parId=par["id"], missingPersonIds=driver, **unit)
    post.flush()
    hook.status = 503
    post.api.do("accountForMissing", personIds=driver, **unit)
    status(post, barn, "RELEASED")
    hook.status = 204
    post.flush(after=30)
    assert "is accounted for" in heard(hook)[-1][1]


def test_a_call_out_stops_on_scene_and_starts_again_if_that_is_undone(post, hook):
    barn = call(post, "Barn fire")
    status(post, barn, "ON_SCENE")
    post.flush()
    assert (heard(hook), states(post, barn, "CALL_OUT")) == ([], ["WITHDRAWN"])
    post.api.do("undoAssignmentStatus", input={"assignmentId": current(barn)["E1"]["id"]})
    post.flush()
    assert kinds(hook) == ["call_out"]


def test_the_dispatcher_is_not_asked_late_to_pass_on_a_withdrawn_page(post, hook, receivers):
    post.add(desk := receivers(), office="dispatcher")
    hook.status = 503
    barn = call(post, "Barn fire")
    back_off(post)
    post.api.do("cancelRequest", requestId=barn["id"])
    hook.status = 204
    desk.start()
    post.flush(after=30)
    assert not any("respond" in text for _, text in heard(desk))
    assert states(post, barn, "NOTICE") == ["WITHDRAWN"]


def test_a_dead_servers_attempt_holds_up_its_own_unit_only(post, hook):
    post.api.upsert("franklin", [unit("E3", "engine", agency="Station 1")])
    barn = call(post, "Barn fire")
    dead = Courier(post.site.region, lambda: None)
    dead.step()
    eventually(hook.pages)
    call(post, "Mill fire"), call(post, "Shed fire")
    post.api.do("cancelRequest", requestId=barn["id"])
    post.flush(after=19)
    assert [text[:11] for _, text in heard(hook)] == ["E1, respond", "E3, respond"]
    post.flush(after=2)
    assert kinds(hook)[2:] == ["stand_down"]


def test_a_slow_attempt_is_not_overlapped_or_repeated(post, hook):
    hook.release.clear()
    barn = call(post, "Barn fire")
    post.courier.step()
    eventually(hook.pages)
    post.api.do("setTalkGroup", incidentId=barn["incident"]["id"], talkGroup="Ops 8")
    other = Courier(post.site.region, lambda: None)
    for _ in range(3):
        post.site.time += courier.outbox.LEASE * 0.75
        post.courier.step(), other.step()
        assert (len(post.courier._attempts), other._attempts) == (1, [])
    hook.release.set()
    post.flush()
    assert kinds(hook) == ["call_out", "notice"]


def test_a_bookings_stand_down_and_another_calls_call_out_both_arrive(post, hook):
    start = (post.site.time + timedelta(hours=6)).isoformat()
    parade = post.api.request(
        "franklin", {"incidentName": "Parade", "startAt": start}, slots=ENGINE
    )
    post.flush()
    hook.status = 503
    call(post, "Barn fire")
    post.api.do("cancelRequest", requestId=parade["id"])
    back_off(post)
    hook.status = 204
    post.flush(after=8)
    assert kinds(hook) == ["call_out", "call_out", "stand_down"]
    assert "Any other call that you are on stands." in heard(hook)[-1][1]


def test_the_end_of_an_alert_does_not_stand_down_a_unit_on_another_call(post, receivers):
    api, key, hook = post.api, "rogue_valley", receivers().start()
    api.upsert(key, [unit("E1", "engine")])
    (agency,) = api.field("jurisdiction", "agencies { id }", key=key)["agencies"]
    api.do("addDestination", input=hook.destination(key, agencyId=agency["id"]))
    alert = api.request(key, slots=ENGINE, level="alert")
    api.request(key, slots=ENGINE)
    post.api.do("cancelRequest", requestId=alert["id"])
    post.flush()
    assert "Any other call that you are on stands." in heard(hook)[-1][1]


def test_a_call_out_waits_for_one_slow_failure_at_most(post, hook):
    start = (post.site.time + timedelta(hours=6)).isoformat()
    hook.refuses = "Parade"
    for _ in range(2):
        given = {"incidentName": "Parade", "startAt": start}
        post.api.do(
            "cancelRequest", requestId=post.api.request("franklin", given, slots=ENGINE)["id"]
        )
    call(post, "Mill fire")
    post.courier.step()
    post.flush(after=10)
    assert [message["type"] for message in hook.received[:2]] == [
        "page.stand_down",
        "page.call_out",
    ]


@pytest.mark.slow
def test_the_order_holds_through_a_killed_server(serve, receivers):
    server, hook = serve(allow_private_webhooks=1), receivers().start()
    api = server.api()
    api.upsert("franklin", [unit("E1", "engine")])
    (agency,) = api.field("jurisdiction", "agencies { id }", key="franklin")["agencies"]
    api.do("addDestination", input=hook.destination("franklin", agencyId=agency["id"]))
    barn = api.request("franklin", slots=ENGINE)
    eventually(lambda: hook.accepted)
    hook.release.clear()
    api.do("cancelRequest", requestId=barn["id"])
    eventually(lambda: hook.pages("page.stand_down"))
    api.request("franklin", slots=ENGINE)
    server.kill()
    hook.release.set(), server.start()
    eventually(lambda: len(hook.accepted) == 3)
    assert kinds(hook) == ["call_out", "stand_down", "call_out"]
