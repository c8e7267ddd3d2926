"""An exported roster imports back unchanged."""

from contextlib import closing
from itertools import count

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from tests.support.files import UNIT, exported, load, people, records, roster
from tests.support.rosters import person, unit
from tests.support.sites import FIVE, Site

AWKWARD = ["=1+1", "+1 555", "-5", "@Home", "'quoted", "'=x", "N/A", "2511.0", "4", "#REF!"]
AWKWARD += ["Lee, Ann", "a;b|c", "x [y]", "back\\slash", '"q" ,r', "#1", "tel:1", '="7"', "Total"]
_agencies = count(1)


@pytest.fixture
def empty(tmp_path):
    with closing(Site(str(tmp_path / "empty.db"))) as site:
        yield site


def with_text_everywhere(text, agency):
    member = {**person(text, text, "FF1", tags=[text]), "phone": text}
    details = {"equipment": [text], "station": text, "zone": text, "crew": [member]}
    sign = text if any(c.isalnum() for c in text) else "X1"
    return [
        unit(sign, "engine", "tender", agency=agency, latitude=1e-05, longitude=-77.1, **details),
        unit("B 1", "brush", agency=agency, companion=sign, crew=[{"name": text}], staffing=2),
    ]


def moves_whole(site, empty, key):
    files = {what: exported(site, what, key) for what in ("resources", "people")}
    before = site.admin.events()
    for what, content in files.items():
        if records(content.decode()):
            again = load(site.admin, content, what.title(), key)
            assert (again["added"], again["changed"]) == (0, 0)
            load(empty.admin, content, what.title(), key)
    assert site.admin.events() == before
    for what, content in files.items():
        assert sorted(exported(empty, what, key).splitlines()) == sorted(content.splitlines())


@pytest.mark.parametrize("backend", ["sqlite"])
@pytest.mark.slow
def test_every_sample_roster_moves_whole(site, empty):
    site.load_samples()
    for key in FIVE:
        moves_whole(site, empty, key)
    fixed = (
        "callSign agency { name } kinds nimsType tankGallons equipment zone companion { callSign }"
    )
    assert roster(empty.admin, fixed) == roster(site.admin, fixed)


def test_awkward_text_moves_whole_and_no_cell_is_a_formula(site, empty):
    for text in AWKWARD:
        site.admin.upsert("franklin", with_text_everywhere(text, text))
    moves_whole(site, empty, "franklin")
    query = f"{{ resources {{ nodes {{ {UNIT} }} }} }}"
    assert (empty.admin(query), people(empty.admin)) == (site.admin(query), people(site.admin))
    for what in ("resources", "people"):
        for row in records(exported(site, what, "franklin").decode()):
            row.pop("longitude", None)
            assert not any(cell.startswith(tuple("=+-@")) for cell in row.values()), row


def test_an_inherited_zone_and_a_retired_companion_are_no_change(site, empty):
    api = site.admin
    listed = [unit("E1", "engine"), unit("E2", "engine", zone="North")]
    ids = api.upsert("franklin", [*listed, unit("B1", "brush", companion="E1")])
    agency = api.field("resource", "agency { id }", id=ids["E1"])["agency"]["id"]
    api.do("updateAgency", agencyId=agency, input={"zone": "South"})
    api.do("retireResources", resourceIds=[ids["E1"]])
    moves_whole(site, empty, "franklin")
    for each in (api, empty.admin):
        assert [found["zone"] for found in roster(each).values()] == ["North", "South"]


def test_any_text_reads_back_as_it_was_written(tmp_path):
    with closing(Site(str(tmp_path / "any.db"))) as site:

        @settings(max_examples=40)
        @given(st.text("=+-@'\"\\;,|[]#:./ 0aé\u200b", min_size=1, max_size=6).filter(str.strip))
        @example("\u200b")
        def unchanged(text):
            units = with_text_everywhere(text, f"Company {next(_agencies)}")
            site.admin.upsert("franklin", units)
            for what in ("resources", "people"):
                header, *rows = exported(site, what, "franklin").splitlines(keepends=True)
                report = load(site.admin, b"".join([header, *rows[-2:]]), what.title())
                assert (report["added"], report["changed"]) == (0, 0), report["rows"]

        unchanged()
