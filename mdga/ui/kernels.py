"""Compiles the search while the planner is still uploading."""

from __future__ import annotations

import threading
from collections.abc import Callable
from functools import cache

from mdga.model.plan import Plan


@cache
def compile_in_background() -> None:
    threading.Thread(target=_compile, name="mdga-compile", daemon=True).start()


def stopped_while_compiling(plan: Plan, stop_requested: Callable[[], bool]) -> bool:
    """Then the solver never ran, and its empty plan must not replace the planner's."""
    return stop_requested() and not plan.history


def _compile() -> None:
    from mdga.solvers.search import compile_kernels  # Importing numba takes a second itself.

    compile_kernels()
