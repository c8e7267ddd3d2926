"""Finds a plugin's hook functions, and reports those that are misnamed or would never run."""

import inspect
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from types import ModuleType

import pluggy

from toneout.plan import hooks

#: The argument names of each hook.
HOOKS = {
    name: tuple(inspect.signature(spec).parameters)
    for name, spec in vars(hooks).items()
    if name.startswith("toneout_")
}


@dataclass
class FoundHooks:
    valid: dict[str, Callable[..., object]] = field(default_factory=dict)
    #: Hooks that the author meant to implement, but that cannot be called.
    broken: set[str] = field(default_factory=set)
    problems: list[str] = field(default_factory=list)


def find_hooks(manager: pluggy.PluginManager, plugin: object) -> FoundHooks:
    found = FoundHooks()
    for name in dir(plugin):
        options = manager.parse_hookimpl_opts(plugin, name)
        is_function = callable(inspect.getattr_static(plugin, name, None))
        if options is None and not (name.startswith("toneout_") and is_function):
            continue
        function, hook = getattr(plugin, name), (options and options.get("specname")) or name
        if hook not in HOOKS:
            hook = get_close_matches(hook, HOOKS, n=1, cutoff=0)[0]
            problems = [f"there is no hook {name}. Did you mean {hook}?"]
        elif options is None:
            problems = [f"{name} would never be called. Put @hookimpl above it."]
        elif hook in found.valid:
            problems = [f"{hook} is implemented twice, and only one would count. Join the two."]
        elif options.get("wrapper") or options.get("hookwrapper"):
            problems = [f"{name} is a wrapper, with nothing to wrap. Use a plain @hookimpl."]
        else:
            problems = list(_signature_problems(hook, function))
        if problems:
            found.broken.add(hook)
            found.problems += problems
        else:
            found.valid[hook] = function
    if isinstance(plugin, ModuleType):
        _find_unexported(manager, plugin, found)
    return found


def _signature_problems(hook: str, function: Callable[..., object]) -> Iterator[str]:
    if inspect.iscoroutinefunction(function) or inspect.isasyncgenfunction(function):
        yield f"{hook} is async, and hooks are not awaited. Take out the word async."
    offered = HOOKS[hook]
    for name, argument in inspect.signature(function).parameters.items():
        if name not in offered:
            near = get_close_matches(name, offered, n=1)
            fix = f"Did you mean {near[0]}?" if near else f"It has: {', '.join(offered) or 'none'}."
            yield f"{hook} has no argument {name}. {fix}"
        elif (
            argument.default is not argument.empty or argument.kind > argument.POSITIONAL_OR_KEYWORD
        ):
            yield f"{hook} would never be given {name}. Make it a plain argument, with no default."


def _find_unexported(manager: pluggy.PluginManager, plugin: ModuleType, found: FoundHooks) -> None:
    """A hook written in one of the package's modules counts only if the package imports it."""
    exported = [id(value) for value in vars(plugin).values()]
    for module_name, module in list(sys.modules.items()):
        for name in dir(module) if module_name.startswith(f"{plugin.__name__}.") else ():
            if manager.parse_hookimpl_opts(module, name) is None:
                continue
            function = getattr(module, name)
            if id(function) not in exported and function.__module__ == module_name:
                found.broken.add(name)
                found.problems.append(
                    f"{name} in {module_name} would never be called. "
                    f"Import it in {plugin.__name__}/__init__.py."
                )
