"""PyVRP with its default parameters. It has no load-dependent cost and no depot capacity."""

from __future__ import annotations

from math import isfinite
from typing import Any

import pyvrp
from pyvrp.stop import MaxIterations, MaxRuntime

from benchmarks.peers.whole_numbers import NO_LIMIT, Unsuited, WholeNumbers, fleet
from mdga.model.plan import Route
from mdga.model.problem import Problem
from mdga.solvers.control import StoppingRule


def solve_with_pyvrp(problem: Problem, stop: StoppingRule, seed: int) -> list[Route]:
    rates = problem.rates
    if rates.load or not rates.distance or rates.distance != rates.empty_return:
        raise Unsuited("its cost is distance alone")
    if problem.vehicles and any(map(isfinite, problem.capacities)):
        raise Unsuited("it has no depot capacity")
    limit = MaxRuntime(stop.seconds) if stop.seconds else MaxIterations(stop.iterations or 0)
    best = pyvrp.solve(_model(problem), limit, seed, collect_stats=False).best
    vehicles = fleet(problem)
    return [
        Route(
            problem.depots[route.start_depot()].id,
            vehicles[route.vehicle_type()].id or None,
            tuple(problem.customers[visit.idx].id for visit in route if visit.is_client()),
        )
        for route in best.routes()
    ]


def _model(problem: Problem) -> pyvrp.ProblemData:
    whole, depot_count = WholeNumbers(problem), len(problem.depots)
    earliest, services, demands = (
        each.tolist() for each in (whole.earliest, whole.services, whole.demands)
    )

    def window(place: int) -> dict[str, Any]:
        """An open end is left to PyVRP's default, by which it knows that time does not matter."""
        is_closed = whole.latest[place] < NO_LIMIT
        return {"tw_early": earliest[place]} | (
            {"tw_late": whole.latest[place]} if is_closed else {}
        )

    clients = [
        pyvrp.Client(place, [demands[place]], service_duration=services[place], **window(place))
        for place in range(depot_count, len(problem.points))
    ]
    depots = [pyvrp.Depot(place, **window(place)) for place in range(depot_count)]
    vehicle_types = []
    for vehicle in fleet(problem):
        home = problem.depot_index[str(vehicle.depot)]
        limits = {"shift_duration": vehicle.max_duration, "max_distance": vehicle.max_distance}
        set_limits: dict[str, Any] = {n: whole.limit(v) for n, v in limits.items() if isfinite(v)}
        vehicle_types.append(
            pyvrp.VehicleType(
                vehicle.count,
                [whole.limit(vehicle.capacity)],
                start_depot=home,
                end_depot=home,
                fixed_cost=round(vehicle.fixed_cost * whole.scale / problem.rates.distance),
                **window(home),
                **set_limits,
            )
        )
    locations = [pyvrp.Location(x, y) for x, y in problem.points.tolist()]
    matrices: list[Any] = [[whole.lengths], [whole.minutes]]
    return pyvrp.ProblemData(locations, clients, depots, vehicle_types, *matrices)
