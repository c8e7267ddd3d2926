import pytest

from tests.support.maps import import_town
from toneout.context.actor import SYSTEM
from toneout.planning.locations.load_map import forget_layers, load_map


@pytest.fixture(autouse=True)
def cold_process():
    """A process keeps layers by their content, so one test's town would be the next one's."""
    forget_layers()


@pytest.fixture
def town_site(site, tmp_path):
    import_town(site, "franklin", tmp_path)
    return site


def map_of(site, key="franklin"):
    with site.region.read(SYSTEM) as ctx:
        return load_map(ctx, key)
