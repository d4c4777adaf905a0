"""Where compiled code and road data are kept between runs. Any of it may be deleted."""

from __future__ import annotations

import atexit
import os
import shutil
import tempfile
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path


def writable_cache(*names: str) -> Path:
    """A folder in the user's cache, or else one that lasts as long as this process."""
    folder = Path(os.environ.get("MDGA_CACHE") or user_cache_path("mdga"), *names)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return _temporary_folder(names)
    return folder.resolve()


@cache
def _temporary_folder(names: tuple[str, ...]) -> Path:
    folder = tempfile.mkdtemp(prefix=f"mdga-{names[-1]}-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)
