"""Compile kernels with numba, once, into a cache outside the installed package."""

from __future__ import annotations

import hashlib
import inspect
import os
import tempfile
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba import types
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they skip numba's reference counts, which would otherwise cost
# more than the arithmetic. Their callers pass in every array, scratch space too.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "_nrt": False}
_NOT_FROM_PYTHON = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
_config_lock = threading.Lock()


def kernel(function: Function) -> Function:
    """A compiled function that only other kernels call. Calling it from Python crashes."""
    return cast(Function, _compiled_once(numba.njit(**_OPTIONS, **_NOT_FROM_PYTHON)(function)))


def inlined(function: Function) -> Function:
    """A small kernel that is merged into its callers."""
    compiled = numba.njit(**_OPTIONS, **_NOT_FROM_PYTHON, forceinline=True)(function)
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
        previous = numba.config.CACHE_DIR
        numba.config.CACHE_DIR = str(cache_folder(Path(inspect.getfile(function)).parent))
        try:
            compiled = numba.njit(**_OPTIONS, no_cfunc_wrapper=True, cache=True)(function)
        finally:
            numba.config.CACHE_DIR = previous
    return cast(Function, compiled)


def is_compiled(*entry_points: Any) -> bool:
    """Whether calling these costs no compilation: each is in memory or in the cache."""
    return all(entry.signatures or entry._cache._cache_file._load_index() for entry in entry_points)


@cache
def cache_folder(package: Path) -> Path:
    """A writable folder named by the sources of a package of kernels.

    numba alone would miss a change in any file but the entry point's own.
    """
    digest = hashlib.sha256(numba.__version__.encode())
    for source in sorted({*package.glob("*.py"), *Path(__file__).parent.glob("*.py")}):
        digest.update(source.read_bytes())
    root = Path(os.environ.get("MDGA_CACHE") or user_cache_path("mdga"))
    folder = root / "kernels" / f"{package.name}-{digest.hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix="mdga-kernels-"))
    return folder
