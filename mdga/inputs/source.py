"""A planner's file, from a path or from memory."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any, TypeAlias

from mdga.inputs.limits import MAX_FILE_BYTES, check_bytes
from mdga.inputs.sheet import Sheet
from mdga.model.errors import InputError


@dataclass(frozen=True)
class Source:
    name: str
    data: bytes = field(repr=False)
    opened: dict[str | None, list[Sheet]] = field(default_factory=dict, compare=False, repr=False)
    last_read: dict[str, Any] = field(default_factory=dict, compare=False, repr=False)  # By table.


File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str] | Source


def load_source(file: File) -> Source:
    if isinstance(file, Source):
        source = file
    elif isinstance(file, str | os.PathLike):
        source = _from_path(Path(file))
    else:
        if file.seekable():
            file.seek(0)
        data = file.read(MAX_FILE_BYTES + 1)
        name = Path(str(getattr(file, "name", "the file"))).name
        source = Source(name, data.encode() if isinstance(data, str) else data)
    check_bytes(source.name, len(source.data), MAX_FILE_BYTES)
    return source


def _from_path(path: Path) -> Source:
    try:
        check_bytes(path.name, path.stat().st_size, MAX_FILE_BYTES)
        with path.open("rb") as file:
            return Source(path.name, file.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise InputError(f"{path} cannot be opened: {error.strerror}. Check the path.") from None
