from pathlib import Path

import graphql

from toneout.api.schema.root import schema, schema_text


def test_the_committed_schema_is_the_served_one():
    committed = Path(__file__).parents[2] / "schema.graphql"
    assert committed.read_text(encoding="utf-8") == schema_text(), "Run `make schema`."


def test_every_type_field_and_value_is_described():
    ours = [kind for name, kind in schema.type_map.items() if not name.startswith("__")]
    undescribed = [kind.name for kind in ours if not kind.description] + [
        f"{kind.name}.{name}"
        for kind in ours
        for name, member in (getattr(kind, "fields", None) or getattr(kind, "values", {})).items()
        if not member.description
    ]
    assert undescribed == []


def test_every_argument_is_described():
    undescribed = [
        f"{kind.name}.{name}({argument})"
        for kind in schema.type_map.values()
        if graphql.is_object_type(kind) and not kind.name.startswith("__")
        for name, field in kind.fields.items()
        for argument, declared in field.args.items()
        if not declared.description
    ]
    assert undescribed == [], "Add them to api/schema/argument_descriptions.py."


def test_every_type_with_an_id_is_a_node():
    with_id = {
        kind
        for kind in schema.type_map.values()
        if graphql.is_object_type(kind) and "id" in kind.fields
    }
    assert with_id == set(schema.get_possible_types(schema.type_map["Node"])), (
        "Derive it from Node, and say who may fetch it in api/schema/nodes/by_id.py."
    )
