"""Zip files, read within the limits. Nothing is ever written under a member's own name."""

from __future__ import annotations

import copy
import io
import zipfile
import zlib

from mdga.inputs.limits import MAX_ARCHIVE_MEMBERS, MAX_UNPACKED_BYTES, check_bytes, check_limit
from mdga.inputs.source import Source
from mdga.model.errors import InputError

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, OSError, RuntimeError, ValueError)
_CHUNK_BYTES = 1 << 20


def damaged(file: str) -> InputError:
    return InputError(
        f"{file} is damaged or protected by a password. Save it again, without a password."
    )


class Archive:
    def __init__(self, source: Source) -> None:
        self.file = source.name
        entries = source.data.count(b"PK\x01\x02")
        check_limit(self.file, entries, MAX_ARCHIVE_MEMBERS, "files inside")
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(source.data))
            members = self._zip.infolist()
            size = sum(member.file_size for member in members)
            check_bytes(self.file, size, MAX_UNPACKED_BYTES, "MB when unpacked")
            for member in members:
                self._check_size(member)
        except _DAMAGE:
            raise damaged(self.file) from None
        self.names = self._zip.namelist()

    def _check_size(self, member: zipfile.ZipInfo) -> None:
        """Other libraries unpack this file too, so its stated sizes have to be true."""
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(f"{self.file} uses a rare compression. Zip it in the ordinary way.")
        longer = copy.copy(member)
        longer.file_size += 1  # Or zipfile would stop at the stated size, true or not.
        with self._zip.open(longer) as stream:
            size = sum(map(len, iter(lambda: stream.read(_CHUNK_BYTES), b"")))
        if size != member.file_size:
            raise damaged(self.file)

    def ending_in(self, suffix: str) -> list[str]:
        names = (name for name in self.names if not name.startswith("__MACOSX"))
        return [name for name in names if name.lower().endswith(suffix)]

    def read(self, name: str) -> bytes:
        try:
            return self._zip.read(name)
        except _DAMAGE:
            raise damaged(self.file) from None
