"""One database, and the plans that run on it."""

from tests.support.api import current
from tests.support.rosters import water_supply
from tests.support.sites import five_plans

WATER = {"template": "water_supply_task_force"}


def test_history_outlives_its_plugin(site, open_site):
    site.admin.upsert("franklin", water_supply())
    request = site.admin.request("franklin", **WATER)
    without = open_site(plans={"rogers": five_plans()["rogers"]}).admin
    assert without.reread(request) == request
    without.do("closeRequest", requestId=request["id"])
    assert current(without.reread(request)) == {}
