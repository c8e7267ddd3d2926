"""Runs a plugin's code, and says where it went wrong."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from traceback import walk_tb
from types import FrameType
from typing import Any

from toneout.plan.shapes import classes_of
from toneout.plan.validation import RETURN_TYPES

#: Not the plugin's code, though they lie on the way to it.
_CALLERS = ("toneout", "pluggy", "importlib", "_frozen_importlib", "_frozen_importlib_external")
_LIST_HOOKS = {hook for hook, returns in RETURN_TYPES.items() if Sequence in classes_of(returns)}


class HookFailed(Exception):
    """Its cause is what the plugin raised."""


def call(hook: str, caller: Callable[..., object], arguments: Mapping[str, Any]) -> Any:
    """An answer that should be a list, and can be read as one, comes back as a tuple."""
    try:
        answer = caller(**arguments)
        if answer is not None and hook in _LIST_HOOKS:
            # A generator runs as it is read, so its faults are the plugin's too.
            listed = isinstance(answer, Iterable) and not isinstance(answer, str | Mapping)
            return tuple(answer) if listed else answer  # type: ignore[arg-type]
        return answer
    except (Exception, SystemExit) as error:
        raise HookFailed(f"{hook} {raised(error)}") from error


def is_plugins(frame: FrameType) -> bool:
    return _package(frame) not in _CALLERS


def _package(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__")).partition(".")[0]


def raised(error: BaseException) -> str:
    """Names the last line of the plugin's own that ran. Clients read this, so it has no path."""
    own, where = None, ""
    for frame, line in walk_tb(error.__traceback__):
        if is_plugins(frame) and _package(frame) == (own := own or _package(frame)):
            code = frame.f_code
            where = f" ({Path(code.co_filename).name}, line {line}, in {code.co_name})"
    # Escaped, because the message may be stored and an exception may hold anything.
    said = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(error)[:500])
    return f"raised {type(error).__name__}: {said}{where}."
