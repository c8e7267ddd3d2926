"""Paging in both directions and in every order."""

from base64 import urlsafe_b64encode
from datetime import timedelta

from tests.support.api import document_for
from tests.support.rosters import person, unit, units
from toneout.api.schema.root import schema

PAGE = """edges { cursor node { %s } } nodes { %s }
    pageInfo { hasNextPage hasPreviousPage startCursor endCursor }"""
#: By list, what tells its rows apart and what its other order sorts by.
LISTS = {
    "resources": ("id", "callSign"),
    "people": ("id", "name"),
    "teams": ("id", "callSign"),
    "requests": ("id", "requestedAt"),
    "incidents": ("id", "openedAt"),
    "pages": ("id", "createdAt"),
    "events": ("cursor", "at"),
}


def read(api, name, **arguments):
    fields = " ".join(LISTS[name])
    page = api.field(name, PAGE % (fields, fields), **arguments)
    assert [edge["node"] for edge in page["edges"]] == page["nodes"]
    return page


def walk(api, name, order, size, forward):
    count, cursor, onward, more, behind = (
        ("first", "after", "endCursor", "hasNextPage", "hasPreviousPage")
        if forward
        else ("last", "before", "startCursor", "hasPreviousPage", "hasNextPage")
    )
    rows, info = [], {more: True, onward: None}
    while info[more]:
        page = read(api, name, orderBy=order, **{count: size, cursor: info[onward]})
        info = page["pageInfo"]
        assert info[behind] is bool(rows)
        rows = rows + page["nodes"] if forward else page["nodes"] + rows
    return rows


def test_every_list_gives_each_row_once_in_every_order_from_either_end(site, api):
    for agency, minutes in (("North", 30), ("South", -20), ("East", 0)):
        # Call signs and names repeat across agencies, and the clock goes back once.
        fleet = [
            unit(f"U{n}", kind, agency=agency, crew=[person(f"Sample {'dbca'[n]}")])
            for n, kind in enumerate(["tender", "tender", "tender", "engine"])
        ]
        api.upsert("franklin", fleet)
        site.time += timedelta(minutes=minutes)
        api.request("franklin", template="water_supply_task_force")
    for name, (_, field) in LISTS.items():
        saved = read(api, name, first=1000)["nodes"]
        by_field = sorted(saved, key=lambda row, field=field: row[field])
        orders = schema.query_type.fields[name].args["orderBy"].type.values
        expected = [saved, saved[::-1], by_field, by_field[::-1]]
        assert len(saved) > 2 and (name == "teams" or by_field != saved)
        for order, rows in zip(orders, expected, strict=True):
            for forward in (True, False):
                assert walk(api, name, order, len(saved) // 3, forward) == rows, (name, order)


def test_a_cursor_keeps_its_place_when_its_own_row_is_renamed_and_others_come_and_go(api):
    ids = api.upsert("franklin", [unit(f"E{n}", "engine") for n in (8, 2, 6, 4)])
    cursor = read(api, "resources", orderBy="CALL_SIGN_ASC", first=2)["pageInfo"]["endCursor"]
    api.do("renameResource", input={"resourceId": ids["E4"], "callSign": "E1"})
    api.do("retireResources", resourceIds=[ids["E2"]])
    api.upsert("franklin", [unit("E3", "engine"), unit("E5", "engine")])
    for side, expected in (("after", ["E5", "E6", "E8"]), ("before", ["E1", "E3"])):
        rest = read(api, "resources", orderBy="CALL_SIGN_ASC", **{side: cursor})
        assert [row["callSign"] for row in rest["nodes"]] == expected


def test_counts_and_cursors_combine_as_relay_specifies(api):
    api.upsert("franklin", units("E", 6, "engine"))
    at = [None, *(edge["cursor"] for edge in read(api, "resources")["edges"])]
    for arguments, numbers, previous, following in [
        ({"after": at[1], "before": at[5]}, "234", True, False),
        ({"after": at[1], "before": at[5], "last": 2}, "34", True, True),
        ({"first": 4, "last": 2}, "34", True, True),
        ({"first": 2, "last": 4}, "12", False, True),
        ({"last": 0}, "", True, False),
        ({"last": 9}, "123456", False, False),
        ({"before": at[1], "last": 2}, "", False, True),
    ]:
        page = read(api, "resources", **arguments)
        got = "".join(row["callSign"][1] for row in page["nodes"])
        flags = page["pageInfo"]["hasPreviousPage"], page["pageInfo"]["hasNextPage"]
        assert (got, *flags) == (numbers, previous, following), arguments


def test_a_cursor_or_an_order_that_does_not_fit_is_refused_with_the_cause(api):
    for order, plain, words in [
        ("AT_ASC", "events:1", "another order"),
        ("OLDEST_FIRST", "events:1:at:2026-06-03 17:00:00+00:00", "another order"),
        ("AT_ASC", "events:1:at:2026-06-03", "not a cursor"),
        ("AT_ASC", "events:1:at:0001-01-01 00:00:00+23:00", "not a cursor"),
        ("AT_ASC", "events:1:at:a\0b", "not a cursor"),
        ("AT_ASC", "teams:1:at:2026-06-03 17:00:00+00:00", "not a cursor"),
    ]:
        given = {"orderBy": order, "before": urlsafe_b64encode(plain.encode()).decode()}
        (error,) = api.post(document_for("events", "nodes { type }", given), **given)["errors"]
        assert error["extensions"]["field"] == "before" and words in error["message"], plain
    both = api.post("{ teams(newestFirst: true, orderBy: CALL_SIGN_ASC) { totalCount } }")
    assert "contradicts orderBy" in both["errors"][0]["message"]
