"""Who rides which unit."""

from tests.support.api import picked
from tests.support.rosters import person, unit

ENGINE = [{"kinds": ["engine"], "count": 1}]


def test_a_cross_staffed_unit_loses_its_crew_until_it_is_restaffed(api):
    crew = [person("Sample A"), person("Sample B")]
    ids = api.upsert("franklin", [unit("E1", "engine", crew=crew), unit("B1", "brush", crew=crew)])
    both = [*ENGINE, {"kinds": ["brush"], "count": 1}]
    assert len(api.recommend("franklin", slots=both)["picks"]) == 1
    api.request("franklin", slots=ENGINE)
    brush = api.recommend("franklin", slots=both[1:])
    assert (picked(brush), brush["passedOver"][0]["reason"]) == ([], "B1 has no crew.")
    api.do("restaffResource", resourceId=ids["B1"], crew=[person("Sample C")])
    assert picked(api.recommend("franklin", slots=both[1:])) == ["B1"]
