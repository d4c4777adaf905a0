"""Compiles the search while the planner is still uploading."""

from __future__ import annotations

import threading
from collections.abc import Callable
from functools import cache
from time import monotonic

from mdga.solvers.control import Progress, Report

COMPILING = "Waiting for the solver, which compiles once after installing (about half a minute)"


@cache
def compile_in_background() -> threading.Thread:
    thread = threading.Thread(target=_compile, name="mdga-compile", daemon=True)
    thread.start()
    return thread


def wait_for_kernels(report: Report, stop_requested: Callable[[], bool]) -> bool:
    """False if the planner stopped first. A compilation cannot be stopped, but this wait can."""
    thread = compile_in_background()
    started = monotonic()
    while thread.is_alive() and not stop_requested():
        report(Progress(COMPILING, seconds=monotonic() - started))
        thread.join(0.1)
    return not thread.is_alive()


def _compile() -> None:
    from mdga.solvers.search import compile_kernels  # Importing numba takes a second itself.

    compile_kernels()
