"""Version 1 of the project file, field by field. docs/project-file.md describes it.

Saved files must open for ever. To store more, raise VERSION and go on reading this one.
"""

from __future__ import annotations

from base64 import b64decode, b64encode
from dataclasses import replace
from itertools import islice
from types import SimpleNamespace
from typing import Any

import numpy as np

from mdga.coverage import Coverage
from mdga.model.dual_ga_parameters import DualGaParameters
from mdga.model.plan import Plan, PlannedRoute, Unserved, Visit
from mdga.model.rates import Rates
from mdga.model.settings import CoverageRule, Settings
from mdga.model.tables import Customer, Dataset, Depot, Matrix, Vehicle
from mdga.planning import Result
from mdga.workbench.project import Project, Scenario, bare
from mdga.workbench.saving.kinds import (
    FLAG,
    LIMIT,
    NUMBER,
    NUMBERS,
    POINTS,
    TEXT,
    WHOLE,
    Kind,
    by_name,
    choice,
    converted,
    listed,
    optional,
    part,
    record,
    require,
)

VERSION = 1

_PLACE: dict[str, Kind] = {"id": TEXT, "name": TEXT, "x": NUMBER, "y": NUMBER}
_WINDOW: dict[str, Kind] = {"earliest": NUMBER, "latest": LIMIT}
DEPOT = record(
    Depot, **_PLACE, **_WINDOW, capacity=LIMIT, coverage=optional(NUMBER), extra=by_name(TEXT)
)
CUSTOMER = record(
    Customer,
    **_PLACE,
    **_WINDOW,
    demand=NUMBER,
    service=NUMBER,
    priority=NUMBER,
    depot=optional(TEXT),
    extra=by_name(TEXT),
)
VEHICLE = record(
    Vehicle,
    id=TEXT,
    depot=optional(TEXT),
    count=WHOLE,
    capacity=LIMIT,
    max_duration=LIMIT,
    max_distance=LIMIT,
    fixed_cost=NUMBER,
)


def _matrix(ids: tuple[str, ...], values: np.ndarray) -> Matrix:
    require(values.size == len(ids) ** 2, "a matrix has the wrong size")
    return Matrix(ids, values.reshape(len(ids), len(ids)))


MATRIX = optional(part(record(_matrix, ids=listed(TEXT), values=NUMBERS)))
DATASET = part(
    record(
        Dataset,
        depots=part(listed(DEPOT)),
        customers=part(listed(CUSTOMER)),
        vehicles=listed(VEHICLE),
        geographic=FLAG,
        distances=MATRIX,
        durations=MATRIX,
        load_unit=TEXT,
    )
)

SETTINGS = record(
    Settings,
    coverage=record(
        CoverageRule,
        shape=choice("square", "circle", "polygons", "none"),
        size=optional(NUMBER),
        polygons=part(by_name(TEXT)),
    ),
    rates=record(Rates, distance=NUMBER, load=NUMBER, empty_return=NUMBER),
    speed_per_hour=optional(NUMBER),
    detour=NUMBER,
    method=choice("search", "dual-ga"),
    seconds=optional(NUMBER),
    iterations=optional(WHOLE),
    seed=WHOLE,
    threads=optional(WHOLE),
    dual_ga=record(
        DualGaParameters,
        outer_population=WHOLE,
        outer_generations=WHOLE,
        outer_crossover=NUMBER,
        inner_population=WHOLE,
        inner_generations=WHOLE,
        inner_crossover=NUMBER,
        inner_mutation=NUMBER,
        elite_share=NUMBER,
        mate_distance=NUMBER,
    ),
)

VISIT = record(
    Visit,
    customer=TEXT,
    distance=NUMBER,
    cost=NUMBER,
    load_on_arrival=NUMBER,
    load_on_leaving=NUMBER,
    arrival=NUMBER,
    service_start=NUMBER,
    departure=NUMBER,
)


def _route(visits: tuple[Visit, ...], **figures: Any) -> PlannedRoute:
    require(bool(visits), "a route has no stops")
    return PlannedRoute(stops=tuple(visit.customer for visit in visits), visits=visits, **figures)


ROUTE = record(
    _route,
    depot=TEXT,
    vehicle=optional(TEXT),
    visits=listed(VISIT),
    load=NUMBER,
    distance=NUMBER,
    return_distance=NUMBER,
    loaded_cost=NUMBER,
    return_cost=NUMBER,
    fixed_cost=NUMBER,
    departure=NUMBER,
    return_time=NUMBER,
)


def _stored_plan(plan: Plan) -> SimpleNamespace:
    points = [point for route in plan.routes for leg in route.paths or () for point in leg]
    return SimpleNamespace(
        **vars(plan),
        path_lengths=[route.paths and [len(leg) for leg in route.paths] for route in plan.routes],
        path_points=np.array(points, dtype=np.float64),
    )


def _plan(
    routes: tuple[PlannedRoute, ...], path_lengths: Any, path_points: np.ndarray, **rest: Any
) -> Plan:
    fits = len(path_lengths) == len(routes) and np.isfinite(path_points).all()
    require(bool(fits), "the streets do not match the routes")
    total = sum(sum(lengths or ()) for lengths in path_lengths)
    require(path_points.size == 2 * total, "the streets do not match the routes")
    points = zip(path_points[::2].tolist(), path_points[1::2].tolist(), strict=True)
    on_streets = []
    for route, lengths in zip(routes, path_lengths, strict=True):
        if lengths is not None:
            require(len(lengths) == len(route.stops) + 1, "the streets do not match the routes")
            route = replace(route, paths=tuple(tuple(islice(points, n)) for n in lengths))
        on_streets.append(route)
    return Plan(tuple(on_streets), **rest)


PLAN = part(
    converted(
        record(
            _plan,
            routes=listed(ROUTE),
            unserved=listed(record(Unserved, id=TEXT, reason=TEXT)),
            distances_used=TEXT,
            notes=listed(TEXT),
            history=listed(listed(NUMBER, length=2)),
            path_lengths=listed(optional(listed(WHOLE))),
            path_points=POINTS,
        ),
        _stored_plan,
    )
)


def _stored_result(result: Result) -> SimpleNamespace:
    return SimpleNamespace(
        **vars(result),
        region_size=result.coverage.rule.size,
        covered=b64encode(np.packbits(result.coverage.covered).tobytes()).decode(),
    )


def _result(
    dataset: Dataset, settings: Settings, region_size: float | None, covered: str, plan: Plan
) -> Result:
    depots, customers = len(dataset.depots), len(dataset.customers)
    bits = np.frombuffer(b64decode(covered, validate=True), np.uint8)
    require(len(bits) == (depots * customers + 7) // 8, "the coverage does not match the data")
    inside = np.unpackbits(bits, count=depots * customers).reshape(depots, customers).astype(bool)
    coverage = Coverage(dataset, replace(settings.coverage, size=region_size), inside)
    return Result(dataset, settings, coverage, plan)


RESULT = part(
    converted(
        record(
            _result,
            dataset=DATASET,
            settings=SETTINGS,
            region_size=optional(NUMBER),
            covered=TEXT,
            plan=PLAN,
        ),
        _stored_result,
    )
)


def _stored_project(project: Project) -> SimpleNamespace:
    routes = project.result.plan.routes if project.result else ()
    locked = [index for index, route in enumerate(routes) if project.is_locked(route)]
    return SimpleNamespace(**vars(project), locked_routes=locked)


def _project(result: Result | None, locked_routes: tuple[int, ...], **rest: Any) -> Project:
    routes = result.plan.routes if result else ()
    require(all(0 <= index < len(routes) for index in locked_routes), "a lock has no route")
    return Project(result=result, locks=frozenset(bare(routes[i]) for i in locked_routes), **rest)


PROJECT = converted(
    record(
        _project,
        dataset=optional(DATASET),
        settings=SETTINGS,
        result=optional(RESULT),
        locked_routes=listed(WHOLE),
        scenarios=listed(record(Scenario, name=TEXT, result=RESULT)),
    ),
    _stored_project,
)
