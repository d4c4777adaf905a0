"""Turn data and settings into a problem that is ready to solve."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

from mdga.coverage import Coverage, cover
from mdga.coverage.regions import uses_common_size
from mdga.coverage.sizes import sizes_needed
from mdga.distances import travel_for
from mdga.inputs import validate
from mdga.model.plan import Plan
from mdga.model.problem import Problem
from mdga.model.settings import CoverageRule, Settings
from mdga.model.tables import Dataset
from mdga.planning.findings import Finding, diagnose
from mdga.planning.region_size import RegionSizer
from mdga.planning.result import Result
from mdga.planning.trips import Trips
from mdga.planning.validation import validate_settings
from mdga.roads import Roads, open_roads, require_measurable
from mdga.roads.control import never
from mdga.solvers.control import Progress, Report, ignore_progress


@dataclass(frozen=True, eq=False)
class Prepared:
    dataset: Dataset
    settings: Settings
    problem: Problem
    coverage: Coverage
    roads: Roads | None = None

    @cached_property
    def trips(self) -> Trips:
        return Trips(replace(self.problem, covered=None))

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """What cannot be done. Empty does not promise that everyone can be served."""
        return diagnose(self.problem, self.trips, self.coverage)

    def result(self, plan: Plan) -> Result:
        return Result(self.dataset, self.settings, self.coverage, plan)


def prepare(
    dataset: Dataset,
    settings: Settings,
    roads: Roads | None = None,
    report: Report = ignore_progress,
    stop_requested: Callable[[], bool] = never,
    *,
    coverage: Coverage | None = None,
) -> Prepared:
    """Check the data and settings, find the distances, and build the regions.

    `coverage` keeps the regions of an earlier result for the same data.
    """
    problem = _validated_problem(dataset, settings)
    if roads is None:
        problem = replace(problem, travel=travel_for(dataset, settings))
    else:
        measured = roads.measure(dataset, by_stage(report), stop_requested)
        problem = replace(problem, travel=measured.travel, excluded=measured.excluded)

    coverage = coverage or _coverage_for(dataset, settings.coverage, problem)
    if coverage.shape != "none":
        problem = replace(problem, covered=coverage.covered)
    return Prepared(dataset, settings, problem, coverage, roads)


@contextmanager
def open_prepared(
    dataset: Dataset,
    settings: Settings,
    road_source: str | os.PathLike[str] | None,
    report: Report = ignore_progress,
    stop_requested: Callable[[], bool] = never,
) -> Iterator[Prepared]:
    """`prepare`, on the roads of an extract or a URL, if any. They close with the block."""
    if road_source is None:
        yield prepare(dataset, settings, None, report, stop_requested)
        return
    _validated_problem(dataset, settings)  # An extract can take minutes, so refuse first.
    require_measurable(dataset)
    with open_roads(road_source, by_stage(report), stop_requested) as roads:
        yield prepare(dataset, settings, roads, report, stop_requested)


def _validated_problem(dataset: Dataset, settings: Settings) -> Problem:
    validate(dataset)
    validate_settings(settings)
    tables = dataset.depots, dataset.customers, dataset.vehicles
    return Problem(*tables, dataset.geographic, settings.rates, load_unit=dataset.load_unit)


def by_stage(report: Report) -> Callable[[str, float], None]:
    return lambda stage, fraction: report(Progress(stage, fraction))


def _coverage_for(dataset: Dataset, rule: CoverageRule, problem: Problem) -> Coverage:
    if rule.size is None and uses_common_size(dataset, rule):
        sizer = RegionSizer(Trips(problem), sizes_needed(dataset, rule.shape))
        rule = replace(rule, size=sizer.automatic())
    return cover(dataset, rule)
