"""The roster's mutations work as steps of a scenario."""

from copy import copy
from pathlib import Path

from tests.support.sites import five_plans
from toneout.drills.scenarios import load_scenarios


def test_people_units_and_agencies_are_found_by_name(database_url):
    plan = copy(five_plans()["franklin"])
    plan.scenarios = Path(__file__).parent
    (scenario,) = load_scenarios(plan)
    scenario.run(database_url)
