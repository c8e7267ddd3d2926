"""What is free, and how many teams it would make."""

from tests.support.rosters import unit, water_supply


def test_the_summary_counts_by_kind_and_says_how_many_teams_could_go(api):
    ids = api.upsert("franklin", [*water_supply(3), unit("ET1", "engine-tanker")])
    api.do("setAvailability", resourceIds=[ids["T9"]], availability="OUT_OF_SERVICE")
    api.request("franklin", slots=[{"kinds": ["engine"], "count": 1}])
    selection = "kinds { kind available committed outOfService } fieldable { name count }"
    (summary,) = api.field("summary", selection, jurisdictions=["franklin"])
    assert summary["kinds"] == [
        {"kind": "engine", "available": 3, "committed": 1, "outOfService": 0},
        {"kind": "tender", "available": 9, "committed": 0, "outOfService": 1},
    ]
    assert {each["name"]: each["count"] for each in summary["fieldable"] if each["count"]} == {
        "Water Supply Task Force": 2,
        "Tender Strike Team": 1,
    }
