"""A client, script or plugin that was written for a release keeps working."""

import graphql
import pytest

from tests.releases import RELEASES
from tests.releases.interface import broken_promises, interface
from tests.releases.reading import app_of, text_of
from tests.support.sites import Site
from toneout.api.schema.root import schema_text

every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def defaults_in(schema):
    """Of every argument and input field. A null default differs from none: null can clear."""
    inputs = {}
    for kind in schema.type_map.values():
        for name, field in getattr(kind, "fields", {}).items():
            if graphql.is_input_object_type(kind):
                inputs[f"{kind.name}.{name}"] = field
            else:
                inputs |= {f"{kind.name}.{name}({key})": arg for key, arg in field.args.items()}
    written = {name: each.ast_node.default_value for name, each in inputs.items() if each.ast_node}
    return {name: value and graphql.print_ast(value) for name, value in written.items()}


def breaking_changes(released_text, served_text):
    released, served = graphql.build_schema(released_text), graphql.build_schema(served_text)
    changes = [change.description for change in graphql.find_breaking_changes(released, served)]
    defaults = defaults_in(served)
    return changes + [
        f"The default of {name} was {was}, and is {defaults[name]}."
        for name, was in defaults_in(released).items()
        if defaults.get(name, was) != was
    ]


def test_the_first_release_is_held():
    assert "5c83831" in [release.name for release in RELEASES]


@every_release
def test_the_schema_has_no_breaking_change(release):
    assert breaking_changes(text_of(release / "schema.graphql"), schema_text()) == []


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("eta: String", "", "Query.eta"),
        ("first: Int = 5", "first: Int = 6", "Query.units(first)"),
        ("first: Int = 5", "first: Int = 5, key: ID!", "key"),
        ("free: Boolean = true", "free: Boolean = false", "Filter.free"),
        ("kind: String", "kind: String = null", "Filter.kind"),
        ("eta: String", "eta: String, more(than: Int! = 1): Int", None),
    ],
)
def test_the_schema_check_catches_a_removal_or_a_new_default_and_allows_additions(old, new, named):
    released = """type Query { eta: String, units(first: Int = 5, filter: Filter): [ID] }
        input Filter { free: Boolean = true, kind: String }"""
    changes = breaking_changes(released, released.replace(old, new))
    assert [named in change for change in changes] == ([True] if named else [])


@every_release
def test_routes_commands_settings_and_what_plugins_use_are_all_still_there(release, tmp_path):
    with app_of(Site(str(tmp_path / "toneout.db"))) as app:
        today = interface(app)
    assert broken_promises(text_of(release / "interface.txt").splitlines(), today) == []


def test_the_interface_check_catches_a_loss_or_a_new_requirement_and_allows_additions():
    released = ["Slot exists", "Slot takes count by name", "Slot requires label"]
    added = ["Slot takes size by name", "Map exists", "Map requires roads"]
    assert broken_promises(released, [*released[:2], *added]) == []
    assert broken_promises(released, ["Slot exists", "Slot requires size"]) == [
        "New: Slot requires size",
        "No longer so: Slot takes count by name",
    ]
