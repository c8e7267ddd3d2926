"""Each mutation declares who may run it, and that is checked before the write lock is taken."""

import pytest
from strawberry.types import get_object_definition

from tests.api.test_access import OUTSIDERS
from tests.support.api import ERRORS
from tests.support.rosters import unit, units
from toneout.api.schema.root import Mutation, schema
from toneout.context.actor import COMMAND_LINE
from toneout.context.permissions import PERMISSIONS


@pytest.fixture
def locks_taken(site, monkeypatch):
    """Starts counting write transactions when called."""

    def count():
        taken, transaction = [], site.region.database.transaction
        monkeypatch.setattr(
            site.region.database, "transaction", lambda: taken.append(1) or transaction()
        )
        return taken

    return count


def test_every_mutation_declares_its_permissions_and_is_named_as_its_use_case():
    fields = get_object_definition(Mutation).fields
    assert len(fields) == len(schema.mutation_type.fields)
    for field in fields:
        use_case = field.metadata["function"]
        assert PERMISSIONS.get(use_case), f"{field.python_name} has no @requires"
        assert use_case.__name__ == field.python_name


def test_a_use_case_that_declares_nothing_does_not_run(site):
    ran = []
    with pytest.raises(KeyError):
        site.region.execute(COMMAND_LINE, lambda uow: ran.append(uow), {})
    assert ran == []


def test_a_token_without_the_role_or_scope_never_takes_the_lock(world, site, locks_taken):
    apis = {who: site.api(*scope) for who, scope in (OUTSIDERS | {"viewer": ("viewer",)}).items()}
    taken = locks_taken()
    for name, arguments in world.mutations.items():
        for who, api in apis.items():
            errors = api.field(name, ERRORS, **arguments)["errors"]
            assert ([error["code"] for error in errors], taken) == (["FORBIDDEN"], []), (name, who)
    world.api.do("dismissPages", pageIds=[])
    assert taken == [1]


@pytest.mark.parametrize(
    "scope",
    [("viewer", ["rogers"]), ("dispatcher", ["rogers"]), ("agency", ["franklin"], ["Other"])],
)
def test_ten_thousand_forbidden_rows_get_one_error_and_no_lock(site, locks_taken, scope):
    api = site.api(*scope)
    taken, rows = locks_taken(), units("E", 10_000, "engine")
    errors = api.attempt("upsertResources", jurisdiction="franklin", resources=rows)["errors"]
    assert [(error["code"], error["field"]) for error in errors] == [
        ("FORBIDDEN", "resources.0.agency")
    ]
    assert taken == []


def test_one_row_of_another_agency_stops_an_agencys_whole_upsert(site):
    api = site.api("agency", ["franklin"], ["North"])
    rows = [unit("E1", "engine", agency="north"), unit("E2", "engine", agency="South")]
    error = api.refusal("upsertResources", jurisdiction="franklin", resources=rows)
    assert (error["code"], error["field"]) == ("FORBIDDEN", "resources.1.agency")
    assert list(api.upsert("franklin", rows[:1])) == ["E1"]


def test_an_invalid_input_is_refused_before_the_lock(api, locks_taken):
    taken = locks_taken()
    need = {"jurisdiction": "franklin", "slots": [{"kinds": ["engine"], "count": 0}]}
    error = api.refusal("requestResources", input={"need": need})
    assert (error["code"], error["field"]) == ("INVALID", "input.need.slots.0.count")
    assert (error["message"], taken) == ("count is 0; it must be from 1 to 200.", [])
