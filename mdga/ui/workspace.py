"""All that one browser tab is working on. No Streamlit here."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar, cast

from mdga.model.errors import InputError, MdgaError
from mdga.model.settings import Settings
from mdga.model.tables import Dataset
from mdga.planning import Prepared, Result, prepare
from mdga.ui.jobs import Job, Outcome, Task
from mdga.workbench import Project

if TYPE_CHECKING:
    from mdga.roads import Roads

Value = TypeVar("Value")


class Workspace:
    def __init__(self) -> None:
        self.project = Project()
        self.drafts: dict[str, Any] = {}  # What pages keep beside it, such as half-read files.
        self.job: Job | None = None
        self.roads: Roads | None = None
        self._job_gives_way = False
        self._remembered: dict[str, tuple[tuple[object, ...], object]] = {}

    @property
    def dataset(self) -> Dataset | None:
        return self.project.dataset

    @property
    def settings(self) -> Settings:
        return self.project.settings

    @property
    def result(self) -> Result | None:
        return self.project.result

    @property
    def busy(self) -> bool:
        return self.job is not None and not self._job_gives_way

    @property
    def is_empty(self) -> bool:
        return self.dataset is None and not self.busy and not any(self.drafts.values())

    def set_dataset(self, dataset: Dataset | None) -> None:
        """The plan stays, and is marked stale if it no longer matches."""
        self.project = replace(self.project, dataset=dataset)

    def change_settings(self, **changes: Any) -> None:
        settings = replace(self.settings, **changes)
        if settings != self.settings:
            self.project = replace(self.project, settings=settings)

    def set_result(self, result: Result, label: str = "Make a new plan") -> None:
        self.project = self.project.with_result(result, label)

    def set_roads(self, roads: Roads | None) -> None:
        self.roads = roads

    def remember(self, name: str, inputs: tuple[object, ...], make: Callable[[], Value]) -> Value:
        """`make()`, called again only when the inputs differ from the last ones of this name."""
        known = self._remembered.get(name)
        value = known[1] if known is not None and known[0] == inputs else make()
        self._remembered[name] = inputs, value  # The same objects compare at once next time.
        return cast(Value, value)

    def prepared(self) -> Prepared:
        """The current data under the current settings. It is cached, so call it freely.

        Measuring roads is work for a job, so ask `roads_ready` first.
        """
        dataset, settings, roads = self.dataset, self.settings, self.roads
        if dataset is None:
            raise InputError("There is no data yet. Load some on the Data page.")
        rules = settings.coverage, settings.rates, settings.speed_per_hour, settings.detour
        found = self.remember(
            "problem", (dataset, *rules, roads), lambda: prepare(dataset, settings, roads)
        )
        return self.remember(
            "prepared", (found, settings), lambda: replace(found, settings=settings)
        )

    def start_job(
        self,
        label: str,
        task: Task[Outcome | None],
        on_done: Callable[[Outcome], object],
        *,
        gives_way: bool = False,
    ) -> None:
        """Run `task(report, stop_requested)` in the background. The frame shows its progress.

        `on_done(outcome)` runs before the next page is drawn, unless the outcome is None. A job
        that gives way blocks nothing: the next one stops it and takes its place.
        """
        if self.job is not None:
            if self.busy:
                raise MdgaError(f'"{self.job.label}" is still running. Wait for it, or stop it.')
            self.job.stop()
        self.job, self._job_gives_way = Job(label, task, on_done), gives_way

    def collect_job(self) -> None:
        """If the job has ended, take in its outcome or raise its error."""
        job = self.job
        if job is not None and job.wait(0):
            self.job = None
            job.deliver()

    def close(self) -> None:
        if self.job is not None:
            self.job.stop()
