"""Writes, from a schema, queries that between them select every field that can be read."""

from graphql import get_named_type, is_leaf_type, parse, print_ast

#: Where each type that has an identity is read in full. Elsewhere only its identity is read.
_READ_AT = {
    "Jurisdiction": {"Query.jurisdictions"},
    "Agency": {"Jurisdiction.agencies"},
    "Resource": {"ResourceConnection.nodes", "Query.resource"},
    "Person": {"PersonConnection.nodes", "CrewSpell.person"},
    "Incident": {"IncidentConnection.nodes"},
    "Request": {"RequestConnection.nodes"},
    "Assignment": {"Request.assignments"},
    "Team": {"TeamConnection.nodes"},
    "Page": {"PageConnection.nodes"},
    "TeamTemplate": {"Jurisdiction.teamTemplates"},
}


def query_for(schema, name):
    field = schema.query_type.fields[name]
    wanted = [key for key in field.args if key in ("id", "key", "need", "first", "after")]
    declared = ", ".join(f"${key}: {field.args[key].type}" for key in wanted)
    passed = ", ".join(f"{key}: ${key}" for key in wanted)
    head = f"({declared}) {{ {name}({passed})" if wanted else f" {{ {name}"
    selection = _selection(schema.query_type, name)
    return print_ast(parse(f"query {name}{head} {selection} }}"))


def _selection(parent, name):
    kind = get_named_type(parent.fields[name].type)
    if is_leaf_type(kind):
        return ""
    if kind.name in _READ_AT and f"{parent.name}.{name}" not in _READ_AT[kind.name]:
        return "{ id }" if "id" in kind.fields else "{ key }"
    return f"{{ {' '.join(f'{each} {_selection(kind, each)}' for each in kind.fields)} }}"


def fields_with_a_value(kind, answer):
    """As `Type.field`, each field of an answer that is neither null nor empty."""
    kind = get_named_type(kind)
    if isinstance(answer, list):
        for each in answer:
            yield from fields_with_a_value(kind, each)
    elif isinstance(answer, dict):
        for name, value in answer.items():
            if value is not None and value != []:
                yield f"{kind.name}.{name}"
                yield from fields_with_a_value(kind.fields[name].type, value)
