"""Compile kernels with numba, once, into a cache outside the installed package."""

from __future__ import annotations

import hashlib
import inspect
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba import types

from mdga.cache import writable_cache
from mdga.solvers.control import Progress, Report, StoppingRule

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they skip numba's reference counts, which would otherwise cost
# more than the arithmetic. Their callers pass in every array, scratch space too.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "_nrt": False}
_NOT_FROM_PYTHON = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
_njit: Any = numba.njit  # Its stubs list only the common options.
_config: Any = numba.config
_config_lock = threading.Lock()


def kernel(function: Function) -> Function:
    """A compiled function that only other kernels call. Calling it from Python crashes."""
    return cast(Function, _compiled_once(_njit(**_OPTIONS, **_NOT_FROM_PYTHON)(function)))


def inlined(function: Function) -> Function:
    """A small kernel that is merged into its callers."""
    compiled = _njit(**_OPTIONS, **_NOT_FROM_PYTHON, forceinline=True)(function)
    return cast(Function, _compiled_once(compiled))


def _compiled_once(dispatcher: Any) -> Any:
    """Pass whole numbers as int64, or numba compiles a copy for each constant and width."""
    resolve = dispatcher.get_call_template
    dispatcher.get_call_template = lambda args, kws: resolve(tuple(map(_widened, args)), kws)
    return dispatcher


def _widened(kind: Any) -> Any:
    kind = types.unliteral(kind)
    if isinstance(kind, types.Tuple | types.UniTuple):
        return types.Tuple([_widened(item) for item in kind])
    return types.int64 if isinstance(kind, types.Integer) and kind != types.uint64 else kind


def entry_point(function: Function) -> Function:
    """A kernel that Python calls. It is cached together with all that it calls."""
    with _config_lock:
        previous = _config.CACHE_DIR
        _config.CACHE_DIR = str(cache_folder(Path(inspect.getfile(function)).parent))
        try:
            compiled = _njit(**_OPTIONS, no_cfunc_wrapper=True, cache=True)(function)
        finally:
            _config.CACHE_DIR = previous
    return cast(Function, compiled)


def is_compiled(*entry_points: Any) -> bool:
    """Whether calling these costs no compilation: each is in memory or in the cache."""
    return all(entry.signatures or entry._cache._cache_file._load_index() for entry in entry_points)


def await_compilation(
    compile_kernels: Callable[[], None], stage: str, stop: StoppingRule, report: Report
) -> bool:
    """False if the planner stopped first. A compilation cannot be stopped, but this wait can."""
    compiler = threading.Thread(target=compile_kernels, daemon=True)
    compiler.start()
    while compiler.is_alive():
        report(Progress(stage))
        if stop.requested():
            return False
        compiler.join(0.1)
    return True


@cache
def cache_folder(package: Path) -> Path:
    """A writable folder named by the sources of a package of kernels.

    numba alone would miss a change in any file but the entry point's own.
    """
    digest = hashlib.sha256(numba.__version__.encode())
    for source in sorted({*package.glob("*.py"), *Path(__file__).parent.glob("*.py")}):
        digest.update(source.read_bytes())
    return writable_cache("kernels", f"{package.name}-{digest.hexdigest()[:16]}")
