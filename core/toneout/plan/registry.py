"""Finds the installed plugins and loads the chosen ones."""

import re
from collections.abc import Mapping, Sequence
from importlib.metadata import EntryPoint, entry_points
from types import SimpleNamespace

import pluggy

from toneout.plan import hooks
from toneout.plan.loaded import Plan, PluginError
from toneout.plan.tracebacks import describe_error
from toneout.plan.wiring import find_hooks


def key_problem(key: str) -> str | None:
    """Check a plugin's key, which must work in a module name, a package name and a setting."""
    if re.fullmatch(r"[a-z][a-z0-9]*(_[a-z0-9]+)*", key) and len(key) <= 40:
        return None
    return (
        f"{key!r} cannot be a key. Use up to 40 lower-case letters and digits, a letter first, "
        "with _ between words: north_county."
    )


def installed() -> dict[str, list[EntryPoint]]:
    """Return the entry points by key. More than one under a key is a conflict."""
    found: dict[str, dict[str, EntryPoint]] = {}
    for entry in sorted(entry_points(group="toneout"), key=lambda entry: entry.name):
        found.setdefault(entry.name, {}).setdefault(entry.value, entry)
    return {key: list(entries.values()) for key, entries in found.items()}


def load_plans(
    keys: Sequence[str] | None = None, extra: Mapping[str, object] | None = None
) -> dict[str, Plan]:
    """Loads the installed plugins named by `keys` (default: all), and any `extra` objects."""
    available = installed()
    plugins = {key: _import_plugin(key, available) for key in (available if keys is None else keys)}
    return {key: _load_plan(key, plugin) for key, plugin in {**plugins, **(extra or {})}.items()}


def _import_plugin(key: str, available: Mapping[str, list[EntryPoint]]) -> object:
    if key not in available:
        raise PluginError(
            key,
            f"it is not installed. Installed: {', '.join(available) or 'none'}. "
            "Install its folder with pip, in the same environment as Toneout.",
        )
    entry, *others = available[key]
    if others:
        problem = f"both {entry.value} and {others[0].value} use this key. Uninstall one."
        raise PluginError(key, problem)
    try:
        return entry.load()
    except (Exception, SystemExit) as error:
        raise PluginError(key, f"importing {entry.value} {describe_error(error)}") from error


def _load_plan(key: str, plugin: object) -> Plan:
    manager = pluggy.PluginManager("toneout")
    manager.add_hookspecs(hooks)
    found = find_hooks(manager, plugin)
    # Only valid hooks are registered, so the rest of a broken plugin can still be checked.
    manager.register(SimpleNamespace(**found.valid), name=key)
    callers = {hook: getattr(manager.hook, hook) for hook in found.valid}
    return Plan(key, callers, found.broken, [*filter(None, [key_problem(key)]), *found.problems])
