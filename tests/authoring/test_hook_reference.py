"""docs/hooks.md names all that a plugin can use, as it is today."""

import inspect
import re
from dataclasses import is_dataclass
from enum import Enum
from typing import get_args, get_type_hints

import pytest

from tests.authoring.plugins import doc
from toneout import plan
from toneout.plan import hooks
from toneout.plan.wiring import HOOKS

PAGE = doc("hooks.md")
#: A table whose second column gives the type of each field or argument.
TYPED_TABLE = re.compile(r"^\| \w+ \| Type \|.*\n(?:\|.*\n)+", re.MULTILINE)


def rows_of(text):
    return [line.strip("| ").split(" | ") for line in text.splitlines() if line[:3] == "| `"]


#: Each name in the first column of any other table, with its arguments and the rest of its row.
ENTRIES = {
    name: (arguments, " ".join(row[1:]))
    for row in rows_of(TYPED_TABLE.sub("", PAGE))
    for name, arguments in re.findall(r"`(\w+)(?:\((.*?)\))?`", row[0])
}
#: The text of each class that has a section and a typed table to itself.
SECTIONS = dict(re.findall(r"^### `(\w+)`\n(.*?)(?=^#)", PAGE, re.MULTILINE | re.DOTALL))
#: Each argument of each hook, with its type.
HOOK_ARGUMENTS = {
    (argument, get_type_hints(getattr(hooks, hook))[argument])
    for hook, arguments in HOOKS.items()
    for argument in arguments
}


def arguments_of(function):
    words = []
    for name, argument in inspect.signature(function).parameters.items():
        if argument.kind is argument.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        words.append(name)
    return ", ".join(words)


def documented_types(text):
    rows = rows_of(TYPED_TABLE.search(text)[0])
    return [(name.strip("`"), hint.strip("`").replace("\\|", "|")) for name, hint, _ in rows]


def spelled(hint):
    """The type as source code writes it, without module names."""
    return re.sub(r"(\w+\.)+", "", inspect.formatannotation(hint))


def field_types(cls):
    hints = get_type_hints(cls)
    return {name: hints[name] for name in inspect.signature(cls).parameters}


def members_of(cls):
    """The names of its public methods and properties."""
    return [name for name in vars(cls) if name[0] != "_" and name not in field_types(cls)]


def member_type(cls, name):
    member = getattr(cls, name)
    if isinstance(member, property):
        return name, get_type_hints(member.fget)["return"]
    _, *arguments = inspect.signature(member).parameters.values()
    words = ", ".join(str(argument).partition(":")[0] for argument in arguments)
    return f"{name}({words})", get_type_hints(member)["return"]


def dataclasses_in(hint):
    if is_dataclass(hint):
        return {hint.__name__}.union(*map(dataclasses_in, field_types(hint).values()))
    return set().union(*map(dataclasses_in, get_args(hint)))


def test_every_hook_is_listed_with_its_arguments_and_no_other():
    listed = {name: entry[0] for name, entry in ENTRIES.items() if name.startswith("toneout_")}
    assert listed == {name: ", ".join(arguments) for name, arguments in HOOKS.items()}


def test_no_name_is_listed_that_a_plugin_cannot_import():
    assert {*ENTRIES, *SECTIONS} - {*HOOKS, *plan.__all__} == {"regionalOptions", "summary"}


@pytest.mark.parametrize("name", [name for name in plan.__all__ if name not in SECTIONS])
def test_every_public_name_is_listed_with_its_fields_and_methods(name):
    thing, (arguments, meaning) = getattr(plan, name), ENTRIES[name]
    members = []
    if name == "KINDS":
        members = thing
    elif inspect.isclass(thing) and issubclass(thing, Enum):
        members = thing.__members__
    elif inspect.isclass(thing) or inspect.isfunction(inspect.unwrap(thing)):
        assert arguments == arguments_of(thing)
        if inspect.isclass(thing):
            members = members_of(thing)
    assert [member for member in members if f"`{member}" not in meaning] == []


def test_every_argument_of_a_hook_is_listed_with_its_type():
    listed = documented_types(PAGE.split("\n## What a policy hook is shown\n")[1])
    assert set(listed) == {(name, spelled(hint)) for name, hint in HOOK_ARGUMENTS}


def test_every_class_that_a_hook_is_shown_has_a_table_of_types():
    shown = {name for _, hint in HOOK_ARGUMENTS for name in dataclasses_in(hint)}
    assert {"Situation", "Person", "Listing"} <= shown <= SECTIONS.keys()


@pytest.mark.parametrize("name", SECTIONS)
def test_a_table_of_types_has_every_field_and_method_in_order_with_its_type(name):
    cls = getattr(plan, name)
    actual = [*field_types(cls).items(), *(member_type(cls, each) for each in members_of(cls))]
    assert documented_types(SECTIONS[name]) == [(each, spelled(hint)) for each, hint in actual]


@pytest.mark.parametrize("name", SECTIONS)
def test_a_table_of_types_says_which_fields_are_keyword_only(name):
    positional, _, keywords = arguments_of(getattr(plan, name)).partition("*, ")
    which = f"The fields from `{keywords.split(',')[0]}` on" if positional else "All fields"
    text = " ".join(SECTIONS[name].split())
    said = re.findall(r"(The fields from \S+ on|All fields) are keyword-only", text)
    assert said == ([which] if keywords else [])
