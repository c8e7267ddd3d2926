from pathlib import Path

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
