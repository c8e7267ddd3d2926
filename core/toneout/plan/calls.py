"""Calls a plugin's hook, and describes an exception by the plugin's own line that raised it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from traceback import walk_tb
from types import FrameType
from typing import Any

from toneout.plan.shapes import classes_of
from toneout.plan.validation import RETURN_TYPES

#: Frames from these packages are in a plugin's traceback, but are not the plugin's code.
_FRAMEWORK = ("toneout", "pluggy", "importlib", "_frozen_importlib", "_frozen_importlib_external")
_LIST_HOOKS = {hook for hook, returns in RETURN_TYPES.items() if Sequence in classes_of(returns)}


class HookFailed(Exception):
    """A hook raised an exception, which is this one's `__cause__`."""


def call_hook(hook: str, caller: Callable[..., object], arguments: Mapping[str, Any]) -> Any:
    """Call the hook. If it should return a list, any iterable is converted to a tuple."""
    try:
        answer = caller(**arguments)
        if answer is not None and hook in _LIST_HOOKS:
            # A generator runs as it is read, so read it here to catch what it raises.
            is_iterable = isinstance(answer, Iterable) and not isinstance(answer, str | Mapping)
            return tuple(answer) if is_iterable else answer  # type: ignore[arg-type]
        return answer
    except (Exception, SystemExit) as error:
        raise HookFailed(f"{hook} {describe_error(error)}") from error


def is_plugin_frame(frame: FrameType) -> bool:
    return _package(frame) not in _FRAMEWORK


def _package(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__")).partition(".")[0]


def describe_error(error: BaseException) -> str:
    """Name the last line of plugin code that ran. Clients see this, so it has no file path."""
    own, where = None, ""
    for frame, line in walk_tb(error.__traceback__):
        if is_plugin_frame(frame) and _package(frame) == (own := own or _package(frame)):
            code = frame.f_code
            where = f" ({Path(code.co_filename).name}, line {line}, in {code.co_name})"
    # The message may be stored, so escape characters that a database would refuse.
    message = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(error)[:500])
    return f"raised {type(error).__name__}: {message}{where}."
