"""pytest fixtures for plugin authors. Turn them on with `-p toneout.testing`.

Each works on the plugin that the test's `@pytest.mark.toneout(KEY)` names.
"""

from collections.abc import Iterator
from functools import cache

import pytest

from toneout.drills.drill import Drill, open_drill
from toneout.drills.scenarios import Scenario, load_sample, load_scenarios
from toneout.plan.loaded import Plan
from toneout.plan.registry import load_plans

__all__ = ["Drill", "Scenario"]


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "toneout(key): the plugin that Toneout's fixtures work on")


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    """A test that takes `scenario` runs once for each of the plugin's scenarios."""
    if "scenario" in metafunc.fixturenames:
        mark = metafunc.definition.get_closest_marker("toneout")
        if not (scenarios := load_scenarios(_plan_marked(mark))):
            pytest.fail("The plugin has no scenarios. Add toneout_scenarios.", pytrace=False)
        metafunc.parametrize("scenario", scenarios, ids=[each.name for each in scenarios])


@pytest.fixture
def plan(request: pytest.FixtureRequest) -> Plan:
    """The plugin, loaded and validated."""
    return _plan_marked(request.node.get_closest_marker("toneout"))


@pytest.fixture
def empty_drill(plan: Plan) -> Iterator[Drill]:
    """The plugin on an empty exercise database of the test's own."""
    with open_drill(plan) as opened:
        yield opened


@pytest.fixture
def drill(empty_drill: Drill) -> Drill:
    """The same, with the sample's roster and none of its steps."""
    empty_drill.play({"roster": load_sample(empty_drill.plan).get("roster")})
    return empty_drill


def _plan_marked(mark: pytest.Mark | None) -> Plan:
    if mark is None or len(mark.args) != 1:
        pytest.fail('Name the plugin: pytestmark = pytest.mark.toneout("KEY")', pytrace=False)
    return _loaded(mark.args[0])


@cache
def _loaded(key: str) -> Plan:
    return load_plans([key])[key]
