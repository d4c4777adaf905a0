"""Turn an extract into the network that `osrm-routed` serves, once for each content."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pathlib import Path

from filelock import FileLock, Timeout

from mdga.model.errors import InputError, RoutingError
from mdga.roads.cache import cache_folder, newest_first
from mdga.roads.control import POLL_SECONDS, Watch
from mdga.roads.extract import Extract
from mdga.roads.tools import osrm_folder, running

BASE_NAME = "roads"
_KEPT_NETWORKS = 8
_DRAFT = ".draft"


def network_name(extract: Extract) -> str:
    """Prepared files suit only the version of OSRM that wrote them."""
    osrm_folder()
    return f"{extract.digest}-{version('osrm-bindings')}"


@contextmanager
def prepared(extract: Extract, watch: Watch) -> Iterator[Path]:
    """The folder of the prepared network. No other thread or process touches it in the block."""
    folder = cache_folder("networks") / network_name(extract)
    with _locked(folder, watch):
        try:
            if not folder.is_dir():
                _build(extract, folder, watch)
            os.utime(folder)
        except OSError as fault:
            raise RoutingError(
                f"{extract.name} could not be prepared: {fault.strerror}. "
                "Check that the file is still there and that the disk has room."
            ) from None
        _tidy(folder.parent)
        yield folder


def discard(folder: Path) -> None:
    """Renames first, so that an interruption cannot leave half of a network looking whole."""
    draft = _draft(folder)
    shutil.rmtree(draft, ignore_errors=True)
    with suppress(OSError):
        folder.rename(draft)
    shutil.rmtree(draft, ignore_errors=True)


def _build(extract: Extract, folder: Path, watch: Watch) -> None:
    draft = _draft(folder)
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir()
    try:
        copy = Path(shutil.copyfile(extract.file, draft / f"{BASE_NAME}{extract.suffix}"))
        profile = str(osrm_folder() / "share" / "profiles" / "car.lua")
        steps = {"osrm-extract": ["--profile", profile, copy.name], "osrm-contract": [BASE_NAME]}
        for step, (name, arguments) in enumerate(steps.items()):
            if failure := _run(name, arguments, draft, step, watch):
                raise InputError(
                    f"{extract.name} could not be prepared. {failure} Check that it is a whole "
                    "OpenStreetMap extract with roads for cars, or take a smaller area."
                )
        copy.unlink()
        draft.rename(folder)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _run(name: str, arguments: list[str], folder: Path, step: int, watch: Watch) -> str | None:
    """What went wrong, if anything. Each of the two steps fills half of the progress bar."""
    stage, percent = "Preparing the road extract (only once)", 0
    with running(name, arguments, folder) as tool:
        while tool.process.poll() is None:
            percent = max(percent, tool.percent)
            watch.progress(stage, (step + percent / 100) / 2)
            watch.pause(POLL_SECONDS)
        return tool.failure() if tool.process.returncode else None


def _tidy(root: Path) -> None:
    """Drop the networks used longest ago, and the drafts of processes that were killed."""
    entries = newest_first(root)
    drafts = [entry for entry in entries if entry.suffix == _DRAFT]
    networks = [entry for entry in entries if entry not in drafts]
    for draft in drafts:
        with suppress(Timeout), _lock(draft.with_suffix("")).acquire(timeout=0):
            shutil.rmtree(draft, ignore_errors=True)
    for network in networks[_KEPT_NETWORKS:]:
        with suppress(Timeout), _lock(network).acquire(timeout=0):
            discard(network)


@contextmanager
def _locked(folder: Path, watch: Watch) -> Iterator[None]:
    lock = _lock(folder)
    while not lock.is_locked:
        try:
            lock.acquire(timeout=POLL_SECONDS)
        except Timeout:
            watch.progress("Waiting for another run to prepare this extract", 0.0)
    try:
        yield
    finally:
        lock.release()


def _lock(folder: Path) -> FileLock:
    return FileLock(cache_folder("locks") / folder.name)


def _draft(folder: Path) -> Path:
    return folder.with_name(folder.name + _DRAFT)
