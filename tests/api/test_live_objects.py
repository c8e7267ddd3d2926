"""The subscriptions to a team, a request and an incident."""

import json
from contextlib import ExitStack

import pytest
from sqlalchemy.exc import OperationalError
from websockets.sync.client import connect

from tests.support.api import current
from tests.support.rosters import person, unit, units
from tests.support.servers import eventually
from tests.support.sockets import Socket, socket_to
from toneout.api.subscribers import listener as listeners
from toneout.api.subscribers import live_answers
from toneout.context.actor import COMMAND_LINE
from toneout.operations.admin.tokens import revoke_token
from toneout.store.tables import ResourceRow

ROSTER = """subscription($id: ID!) { team(id: $id) {
    active roster { status resource { callSign } crew { name } }
} }"""
STATUS = "subscription($id: ID!) { request(id: $id) { status } }"


def send_team(api):
    tenders = units("T", 4, "tender", staffing=2)
    api.upsert("franklin", [*tenders, unit("E1", "engine", crew=[person("Sample Ann", "FF1")])])
    return api.request("franklin", template="water_supply_task_force")


def statuses(data):
    return {each["resource"]["callSign"]: each["status"] for each in data["team"]["roster"]}


def ending(listener):
    (error,) = listener.receive()["payload"]["errors"]
    assert listener.receive()["type"] == "complete"
    return error["extensions"]["code"], error["message"]


def test_each_change_to_the_selection_sends_one_whole_state_and_others_send_nothing(hosted):
    api = hosted.api()
    request = send_team(api)
    members = current(request)
    (spare,) = {"T1", "T2", "T3", "T4"} - members.keys()
    tender = min(members.keys() - {"E1"})
    with socket_to(hosted.address, api.token) as listener:
        listener.subscribe(ROSTER, id=request["team"]["id"])
        expected = dict.fromkeys(members, "PAGED")
        assert statuses(listener.data()) == expected
        api.upsert("rogers", [unit("L5", "ladder")])
        api.do("addIncidentNote", input={"incidentId": request["incident"]["id"], "text": "Windy"})
        api.move(members[tender], "DECLINED")
        del expected[tender]
        assert statuses(listener.data()) == expected | {spare: "PAGED"}

        def rename_with_no_event(uow):
            number = int(members["E1"]["resource"]["id"].partition("-")[2])
            uow.row(ResourceRow, number).call_sign = "E9"

        hosted.site.region.write(COMMAND_LINE, rename_with_no_event)
        assert "E9" in statuses(listener.data())
        api.do("closeIncident", incidentId=request["incident"]["id"])
        assert listener.data() == {"team": {"active": False, "roster": []}}


def test_a_reported_position_is_sent_though_it_is_no_transaction(hosted, monkeypatch):
    monkeypatch.setattr(live_answers, "_VOLATILE_SECONDS", 0.01)
    api = hosted.api()
    request = send_team(api)
    place = "roster { resource { position { latitude } } }"
    with socket_to(hosted.address, api.token) as listener:
        listener.subscribe(f'subscription {{ team(id: "{request["team"]["id"]}") {{ {place} }} }}')
        assert "latitude" not in str(listener.data())
        engine = current(request)["E1"]["resource"]["id"]
        api.do("reportPosition", resourceId=engine, position={"latitude": 41, "longitude": -77})
        assert "'latitude': 41" in str(listener.data())


def test_tokens_of_one_scope_share_each_reading_and_one_is_revoked_alone(hosted, monkeypatch):
    api = hosted.api()
    request = send_team(api)
    walls = [hosted.api("viewer") for _ in range(3)]
    runs, render = [], listeners.render
    monkeypatch.setattr(listeners, "render", lambda *given: runs.append(1) or render(*given))
    with ExitStack() as stack:
        sockets = [stack.enter_context(socket_to(hosted.address, wall.token)) for wall in walls]
        for listener in sockets:
            listener.subscribe(ROSTER, id=request["team"]["id"])
            listener.data()
        runs.clear()
        api.move(current(request)["E1"], "EN_ROUTE")
        assert [statuses(listener.data())["E1"] for listener in sockets] == ["EN_ROUTE"] * 3
        assert len(runs) == 1
        hosted.site.region.write(COMMAND_LINE, lambda uow: revoke_token(uow, walls[0].token))
        code, message = ending(sockets[0])
        assert code == "FORBIDDEN" and "revoked" in message
        api.move(current(request)["E1"], "ON_SCENE")
        assert [statuses(listener.data())["E1"] for listener in sockets[1:]] == ["ON_SCENE"] * 2
    eventually(lambda: not hosted.services.subscribers.answers._watches)


def test_it_ends_when_the_object_is_out_of_sight_and_a_wrong_id_is_an_error(hosted):
    api, lender = hosted.api(), hosted.api("dispatcher", ["scotts_valley"])
    api.upsert("scotts_valley", [unit("E1", "engine", staffing=4)])
    request = api.request("franklin", slots=[{"kinds": ["engine"], "count": 1}])
    with socket_to(hosted.address, lender.token) as listener:
        for given in (request["id"], "request-99", "team-1"):
            (error,) = listener.ask(STATUS, id=given)["errors"]
            assert error["extensions"]["code"] == ("INVALID" if "team" in given else "NOT_FOUND")
        aid = api.change_request("requestAid", requestId=request["id"], lender="scotts_valley")
        listener.subscribe(STATUS, id=request["id"])
        listener.data()
        lender.do("denyRequest", requestId=aid["id"], reason="Too busy")
        assert ending(listener)[0] == "NOT_FOUND"
    aid = api.change_request("requestAid", requestId=request["id"], lender="scotts_valley")
    with socket_to(hosted.address, lender.token) as listener:
        query = "subscription($id: ID!) { incident(id: $id) { name } }"
        listener.subscribe(query, id=request["incident"]["id"])
        listener.data()
        lender.do("denyRequest", requestId=aid["id"], reason="Still too busy")
        assert ending(listener)[0] == "NOT_FOUND"


def test_an_outage_is_told_and_the_subscription_goes_on_after_it(hosted, monkeypatch):
    monkeypatch.setattr(live_answers, "_RETRY_SECONDS", 0.01)
    api = hosted.api()
    request = send_team(api)

    def down(*_):
        raise OperationalError("", None, Exception("down"))

    with socket_to(hosted.address, api.token) as listener:
        listener.subscribe(STATUS, id=request["id"])
        before = listener.data()
        with monkeypatch.context() as patch:
            patch.setattr(hosted.site.region.database, "snapshot", down)
            patch.setattr(hosted.services._probe, "read", down)
            assert listener.receive()["payload"]["errors"][0]["extensions"]["code"] == "UNAVAILABLE"
        assert listener.data() == before


def test_the_token_may_come_in_the_header_with_a_null_payload(hosted):
    url, token = f"{hosted.address.replace('http', 'ws')}/graphql", hosted.api().token
    options = {"subprotocols": ["graphql-transport-ws"], "proxy": None}
    with connect(url, additional_headers={"authorization": f"Bearer {token}"}, **options) as opened:
        opened.send(json.dumps({"type": "connection_init", "payload": None}))
        assert Socket(opened).receive()["type"] == "connection_ack"


@pytest.mark.slow
def test_another_servers_changes_arrive(serve):
    api, other = serve().api(), serve()
    request = send_team(api)
    with socket_to(other.address, api.token) as listener:
        listener.subscribe(ROSTER, id=request["team"]["id"])
        listener.data()
        for status in ("ACKNOWLEDGED", "EN_ROUTE", "ON_SCENE"):
            api.move(current(request)["E1"], status)
            assert statuses(listener.data())["E1"] == status
