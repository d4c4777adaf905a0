"""Find the app and the samples, which sit beside the package in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# A wheel keeps them in a folder of their own. Streamlit puts the app's folder on the import
# path, where our `coverage` would hide the library of that name, which numba looks for.
_INSTALLED = _PACKAGE / "_bundled"


def bundled_path(name: str) -> Path:
    return (_INSTALLED if _INSTALLED.is_dir() else _PACKAGE.parent) / name
