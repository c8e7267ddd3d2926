"""The deployment page keeps up with the code."""

import re
from contextlib import closing
from dataclasses import fields
from pathlib import Path

from tests.support.sites import Site
from toneout.api.routes.metrics import Metrics
from toneout.settings import Settings

_PAGE = Path(__file__).parents[2] / "docs" / "deployment.md"


def rows_of(prefix):
    return set(re.findall(rf"^\| `({prefix}\w+)`", _PAGE.read_text(), re.MULTILINE))


def test_it_lists_every_setting_and_no_other():
    assert rows_of("TONEOUT_") == {f"TONEOUT_{field.name.upper()}" for field in fields(Settings)}


def test_it_lists_every_metric_and_no_other(tmp_path):
    with closing(Site(str(tmp_path / "toneout.db"))) as site:
        served = re.findall(r"^# TYPE (\w+)", Metrics(site.region).render(0).decode(), re.MULTILINE)
    assert rows_of("toneout_") == {name for name in served if not name.endswith("_created")}
