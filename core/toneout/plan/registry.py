"""Finds the installed plugins and loads the chosen ones."""

import re
from collections.abc import Mapping, Sequence
from importlib.metadata import EntryPoint, entry_points

import pluggy

from toneout.plan import hooks
from toneout.plan.calls import raised
from toneout.plan.loaded import Plan, PluginError
from toneout.plan.wiring import Wiring, wiring_of


def key_problem(key: str) -> str | None:
    """A key goes into a module's name, a package's name and a list in a setting."""
    if re.fullmatch(r"[a-z][a-z0-9]*(_[a-z0-9]+)*", key) and len(key) <= 40:
        return None
    return (
        f"{key!r} cannot be a key. Use up to 40 lower-case letters and digits, a letter first, "
        "with _ between words: north_county."
    )


def installed() -> dict[str, list[EntryPoint]]:
    """By key. More than one entry point under a key is a clash."""
    found: dict[str, dict[str, EntryPoint]] = {}
    for entry in sorted(entry_points(group="toneout"), key=lambda entry: entry.name):
        found.setdefault(entry.name, {}).setdefault(entry.value, entry)
    return {key: list(entries.values()) for key, entries in found.items()}


def load_plans(
    keys: Sequence[str] | None = None, extra: Mapping[str, object] | None = None
) -> dict[str, Plan]:
    """Loads the installed plugins named by `keys` (default: all), and any `extra` objects."""
    available = installed()
    plugins = {key: _imported(key, available) for key in (available if keys is None else keys)}
    manager = pluggy.PluginManager("toneout")
    manager.add_hookspecs(hooks)
    wirings = {key: wiring_of(manager, each) for key, each in {**plugins, **(extra or {})}.items()}
    for key, wiring in wirings.items():
        manager.register(wiring.as_plugin(key), name=key)
    return {key: _plan(manager, key, wiring) for key, wiring in wirings.items()}


def _imported(key: str, available: Mapping[str, list[EntryPoint]]) -> object:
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
        raise PluginError(key, f"importing {entry.value} {raised(error)}") from error


def _plan(manager: pluggy.PluginManager, key: str, wiring: Wiring) -> Plan:
    others = [plugin for name, plugin in manager.list_name_plugin() if name != key]
    callers = {hook: manager.subset_hook_caller(hook, others) for hook in wiring.sound}
    return Plan(key, callers, wiring.broken, [*filter(None, [key_problem(key)]), *wiring.problems])
