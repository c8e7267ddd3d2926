"""Loads a scenario's roster, and runs each of its steps as a GraphQL operation."""

from collections.abc import Mapping
from typing import Any

import graphql

from toneout.api.schema.root import schema
from toneout.context.actor import COMMAND_LINE, Actor
from toneout.context.public_ids import parse_public_id
from toneout.drills.client import Client, Mismatch, no_such
from toneout.drills.expectations import DECISION, Expectations
from toneout.drills.faults import explain, faults_logged
from toneout.drills.names import Names, duration, word_for
from toneout.drills.scripts import line_of
from toneout.plan.loaded import Plan
from toneout.runtime.region import Region
from toneout.store.states import Role
from toneout.store.tables import AgencyRow

_ERRORS = "errors { code message field }"
_PICKS = "picks { resource { callSign } slots { label } reason }"
_ADVICE = f"{_ERRORS} {DECISION} {_PICKS} approvals {{ office }}"
_STEP_KEYS = ("at", "after", "as", "call", "expect")


class Player:
    def __init__(self, region: Region, plan: Plan) -> None:
        self._region, self._plan = region, plan
        self._admin, self._names = Client(region), Names(region, plan)

    def play(self, script: Mapping[str, Any]) -> None:
        roster, steps = script.get("roster") or [], script.get("steps") or []
        if not (isinstance(roster, list) and isinstance(steps, list)):
            raise Mismatch("`roster` and `steps` are lists. Begin each unit or step with `- `.")
        if roster:
            self._play_step("roster", {"upsertResources": {"resources": roster}})
        for number, step in enumerate(steps, 1):
            self._play_step(f"step {number}{line_of(step)}", step)

    def _play_step(self, label: str, step: Any) -> None:
        problem = None
        with faults_logged() as faults:
            try:
                self._step(step)
            except Mismatch as mismatch:
                problem = str(mismatch)
            except (AttributeError, KeyError, TypeError, OverflowError) as error:
                raise Mismatch(f"{label} is not written as a step is: {error!r}") from error
        if faults and (problem or step.get("expect", {}).get("error") != "PLUGIN_FAULT"):
            problem = explain(faults[0])
        if problem:
            raise Mismatch(f"{label}: {problem}")

    def _step(self, step: Any) -> None:
        actions = _actions_in(step)
        expectations = Expectations(self._admin, self._names)
        if "at" in step or "after" in step:
            names = self._names
            to = names.time(step["at"]) if "at" in step else names.now() + duration(step["after"])
            if errors := self._call(self._admin, "advanceClock", {"to": to.isoformat()})["errors"]:
                raise Mismatch(errors[0]["message"])
        result: dict[str, Any] = {}
        if actions:
            client = Client(self._region, self._actor(step.get("as")))
            result = self._call(client, actions[0], step[actions[0]] or {})
        if request := result.get("request"):
            self._names.requests[None] = request["id"]
            if "call" in step:
                self._names.requests[str(step["call"])] = request["id"]
        elif "call" in step and not result.get("errors"):
            raise Mismatch("`call` labels a request, and this step gives none.")
        expectations.check(step.get("expect") or {}, result)

    def _actor(self, given: object) -> Actor:
        """Return the actor for a role, an office's key or `{agency: name}`, or else an admin."""
        scope = frozenset([self._plan.key])
        if given is None:
            return COMMAND_LINE
        if isinstance(given, dict) and "agency" in given:
            number = parse_public_id(AgencyRow, self._names.id_of("agency", given["agency"]))
            return Actor(str(given["agency"]), Role.AGENCY, scope, frozenset([number or 0]))
        if given in list(Role):
            return Actor(str(given), Role(str(given)), scope)
        if str(given) not in self._plan.offices:
            choices = ", ".join(dict.fromkeys([*Role, *self._plan.offices, "{agency: NAME}"]))
            raise Mismatch(f"as: {given} is none of {choices}.")
        return Actor(str(given), Role.VIEWER, scope, offices=frozenset([str(given)]))

    def _call(self, client: Client, name: str, given: Any) -> dict[str, Any]:
        assert schema.mutation_type and schema.query_type
        fields = schema.mutation_type.fields | {"recommend": schema.query_type.fields["recommend"]}
        if name not in fields:
            raise Mismatch(no_such("thing that a step can do:", name, [*_STEP_KEYS, *fields]))
        field = fields[name]
        if list(field.args) == ["input"] and "input" not in given:
            given = {"input": given}
        values = self._names.arguments(given, field.args)
        for key, argument in field.args.items():
            if key not in values and graphql.is_required_argument(argument):
                raise Mismatch(f"{name} needs its {word_for(key, argument)}.")
        declared = ", ".join(f"${key}: {field.args[key].type}" for key in values)
        passed = ", ".join(f"{key}: ${key}" for key in values)
        kind, selection = ("query", _ADVICE) if name == "recommend" else ("mutation", _ERRORS)
        if str(graphql.get_named_type(field.type)) == "RequestPayload":
            selection += " request { id }"
        result: dict[str, Any] = client(
            f"{kind}({declared}) {{ {name}({passed}) {{ {selection} }} }}", **values
        )[name]
        return result


def _actions_in(step: object) -> list[str]:
    if not isinstance(step, dict) or not isinstance(step.get("expect", {}), dict):
        raise Mismatch("A step and its `expect` are each made of `key: value` lines.")
    actions = [str(name) for name in step if name not in _STEP_KEYS]
    if len(actions) > 1:
        raise Mismatch(
            f"A step does one thing, and this has {', '.join(actions)}. "
            f"Beside it may stand {', '.join(_STEP_KEYS)}."
        )
    if "at" in step and "after" in step:
        raise Mismatch("A step has `at` or `after`, not both.")
    if "as" in step and not actions:
        raise Mismatch("`as` says who acts, and this step does nothing. Expectations see all.")
    return actions
