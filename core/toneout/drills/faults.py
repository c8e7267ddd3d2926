"""Collects and formats errors that a server would only log, so a plugin's author sees them."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from traceback import format_exception, format_exception_only, format_tb

from toneout.logs import logger
from toneout.plan.loaded import PluginError
from toneout.plan.tracebacks import is_plugin_frame


class _Collector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.ERROR)
        self.faults: list[BaseException] = []
        self._thread = threading.get_ident()

    def emit(self, record: logging.LogRecord) -> None:
        if record.thread == self._thread and record.exc_info and record.exc_info[1]:
            self.faults.append(record.exc_info[1])


@contextmanager
def faults_logged() -> Iterator[list[BaseException]]:
    """Collect logged errors. A hook that fails in a timer or a refill is reported only there."""
    collector = _Collector()
    logger.addHandler(collector)
    try:
        yield collector.faults
    finally:
        logger.removeHandler(collector)


def explain(fault: BaseException) -> str:
    """Format an error, with a traceback that begins in the plugin's own code."""
    if not isinstance(fault, PluginError):
        return "".join(format_exception(fault)).rstrip()
    if (cause := fault.__cause__) is None:
        return str(fault)
    trace = cause.__traceback__
    while trace and not is_plugin_frame(trace.tb_frame):
        trace = trace.tb_next
    if trace is None and not isinstance(cause, SyntaxError):
        return str(fault)
    return "".join([f"{fault}\n", *format_tb(trace), *format_exception_only(cause)]).rstrip()
