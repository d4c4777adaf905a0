"""The files that a tab has been given, on their way to becoming its data. No Streamlit here.

The workspace's data changes only when the files are complete and clean, so a bad one loses nothing.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import count
from typing import Any

from mdga.inputs import Choices, Source
from mdga.inputs.formats import open_sheets
from mdga.inputs.layout.sheets import tables_in
from mdga.inputs.regions import holds_polygons
from mdga.inputs.review import Request, Review, review_files
from mdga.model.errors import InputError
from mdga.model.settings import CoverageRule
from mdga.model.tables import Dataset
from mdga.samples import SAMPLES, load_sample
from mdga.ui.workspace import Workspace
from mdga.workbench import Project

PLACES = ("depots", "customers")
_versions = count()


def intake_of(work: Workspace) -> Intake:
    if "intake" not in work.drafts:
        work.drafts["intake"] = Intake(work)
    intake: Intake = work.drafts["intake"]
    intake.follow_workspace()
    return intake


def _tables_in(source: Source) -> list[str]:
    if source.name.lower().endswith(".mdga"):
        raise InputError(f"{source.name} is a saved project. Open it with Open project, above.")
    sheets = open_sheets(source)
    if all(map(holds_polygons, sheets)):
        raise InputError(f"{source.name} holds regions, not points. Add it on the Coverage page.")
    return tables_in(sheets)


class Intake:
    def __init__(self, work: Workspace) -> None:
        self.work = work
        self._forget()

    def _forget(self) -> None:
        self.requests: dict[str, Request] = {}
        self.review: Review | None = None
        self.unsorted: list[Source] = []  # Files that could be any table.
        self.refusals: list[str] = []
        self.inspected: str | None = None  # The table whose reading is on show.
        self.sample: str | None = None
        self.version = next(_versions)  # In widget keys, so that widgets show the new state.
        self._in_use: dict[str, Request] = {}
        self._removed: set[str] = set()
        self._delivered = self.work.dataset

    def __bool__(self) -> bool:
        return bool(self.requests or self.unsorted)

    @property
    def pending(self) -> bool:
        """There are files or changes that are not in use yet."""
        return self.requests != self._in_use or bool(self._removed)

    @property
    def missing(self) -> list[str]:
        kept = self._kept()
        return [kind for kind in PLACES if kind not in self.requests and kept is None]

    def follow_workspace(self) -> None:
        """A table that was edited no longer comes from its file, or a re-read would undo that."""
        now, before = self.work.dataset, self._delivered
        if now is before:
            return
        for kind, request in list(self._in_use.items()):
            if now is None or getattr(now, kind) != getattr(before, kind):
                del self._in_use[kind]
                if self.requests.get(kind) == request:
                    del self.requests[kind]
        self._delivered = now
        if self.pending:
            self._read()

    def start_again(self, sample: str | None = None) -> None:
        self.work.project = (
            Project(load_sample(sample), SAMPLES[sample].settings) if sample else Project()
        )
        self.work.set_roads(None)
        self._forget()
        self.sample = sample

    def add(self, sources: Iterable[Source]) -> None:
        self.refusals = []
        found: dict[str, Source] = {}
        for source in sources:
            try:
                kinds = _tables_in(source)
            except InputError as error:
                self.refusals.append(str(error))
                continue
            if not kinds or found.keys() & kinds:
                self.unsorted.append(source)
            else:
                found |= dict.fromkeys(kinds, source)
        self.requests |= {kind: (source, Choices()) for kind, source in found.items()}
        if len(self.unsorted) == len(self.missing) == 1:
            self.requests[self.missing[0]] = self.unsorted.pop(), Choices()
        self._read()

    def assign(self, source: Source, kinds: Iterable[str], instead_of: str | None = None) -> None:
        """Say which tables a file holds. With none, it is dropped."""
        self.unsorted = [other for other in self.unsorted if other is not source]
        if instead_of:
            self._take_back(instead_of)
        for kind in kinds:
            if self.work.dataset is None and self.requests.get(kind, (source,))[0] != source:
                self.unsorted.append(self.requests[kind][0])
            self.requests[kind] = source, Choices()
        self._read()

    def choose(self, kind: str, changes: Mapping[str, Any]) -> None:
        source, choices = self.requests[kind]
        if {"sheet", "header_row"} & changes.keys():  # Columns and rows are others now.
            choices = Choices(choices.sheet, encoding=choices.encoding)
        merged: dict[str, Any] = {
            name: {**getattr(choices, name), **value} if isinstance(value, dict) else value
            for name, value in changes.items()
        }
        merged["edits"] = merged.get("edits", choices.edits) or {}  # None clears them.
        self.requests[kind] = source, replace(choices, **merged)
        for name in ("planar", "crs"):  # The other file of places most likely needs it too.
            for other in self._with_same_system(kind) if name in changes else ():
                other_source, theirs = self.requests[other]
                self.requests[other] = other_source, replace(theirs, **{name: changes[name]})
        self._read()

    def _with_same_system(self, kind: str) -> list[str]:
        tables = self.review.tables if self.review else {}
        systems = {k: t.points and t.points.system for k, t in tables.items() if k in PLACES}
        return [k for k in systems if k in self.requests and systems[k] == systems.get(kind)]

    def remove(self, kind: str) -> None:
        if self.requests.get(kind) != self._in_use.get(kind):
            self._take_back(kind)
        else:
            self.requests.pop(kind, None)
            self._removed.add(kind)
        self._read()

    def discard(self) -> None:
        """Go back to the data in use."""
        self.requests, self._removed, self.unsorted = dict(self._in_use), set(), []
        self.refusals, self.inspected = [], None
        self._read()

    def _take_back(self, kind: str) -> None:
        request = self.requests.pop(kind, None)
        if kind in self._in_use and self._in_use[kind] != request:
            self.requests[kind] = self._in_use[kind]

    def _kept(self) -> Dataset | None:
        """What stays of the loaded data. A sample is never mixed with the planner's places."""
        dataset = self.work.dataset
        if dataset is None or (self.sample and self.requests.keys() & PLACES):
            return None
        gone: dict[str, Any] = {k: () if k == "vehicles" else None for k in self._removed}
        return replace(dataset, **gone)

    def _read(self) -> None:
        self.version = next(_versions)
        kept = self._kept()
        self.review = review_files(self.requests, kept) if self.requests or self.pending else None
        if self.review and self.review.clean and self.pending and not self.missing:
            self._deliver(self.review.partial, is_new=kept is None)

    def _deliver(self, dataset: Dataset, is_new: bool) -> None:
        before = self.work.dataset
        if is_new and self.sample:
            self.work.project, self.sample = Project(), None
        elif before and before.geographic != dataset.geographic:
            self.work.change_settings(coverage=CoverageRule())
        self.work.set_dataset(dataset)
        self._in_use, self._removed, self._delivered = dict(self.requests), set(), dataset
