"""The one definition of what routes cost and which limits they break."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from math import fsum, inf, isfinite

from mdga.model.clock import clock_text
from mdga.model.errors import InputError
from mdga.model.limits import exceeds
from mdga.model.plan import Plan, PlannedRoute, Route, Unserved, Visit
from mdga.model.problem import Problem
from mdga.model.tables import Customer, Depot


def evaluate(problem: Problem, routes: Iterable[Route]) -> Plan:
    """Cost and time the routes that have stops, and list the limits that they break."""
    planned = tuple(drive(problem, route) for route in routes if route.stops)
    violations = [
        f"Route {number} from {route.depot} {fault}."
        for number, route in enumerate(planned, 1)
        for fault in route_faults(problem, route)
    ]
    violations += _shared_faults(problem, planned)
    served = {stop for route in planned for stop in route.stops}
    unserved = tuple(
        Unserved(customer.id, problem.excluded.get(customer.id, "It is on no route."))
        for customer in problem.customers
        if customer.id not in served
    )
    return Plan(planned, unserved, tuple(violations), problem.travel.source)


def drive(problem: Problem, route: Route) -> PlannedRoute:
    """The figures of one route that has stops, whether or not it keeps its limits."""
    _require_known_ids(problem, route)
    home = problem.depot_index[route.depot]
    customers = [problem.customers[problem.customer_index[stop]] for stop in route.stops]
    places = [home, *map(problem.place_of, route.stops), home]
    lengths = problem.distances(places[:-1], places[1:]).tolist()
    minutes = problem.durations(places[:-1], places[1:]).tolist()

    loads = [0.0]  # Summed from the end, so that the vehicle comes back exactly empty.
    for customer in reversed(customers):
        loads.append(loads[-1] + customer.demand)
    loads.reverse()

    rates, visits = problem.rates, []
    clock = departure = _best_departure(problem.depots[home], customers, minutes)
    for leg, customer in enumerate(customers):
        arrival = clock + minutes[leg]
        start = max(arrival, customer.earliest)
        clock = start + customer.service
        cost = _leg_cost(lengths[leg], rates.distance + rates.load * loads[leg])
        on_board = loads[leg], loads[leg + 1]
        visits.append(Visit(customer.id, lengths[leg], cost, *on_board, arrival, start, clock))
    vehicle = problem.vehicle(route.vehicle)
    return PlannedRoute(
        route.depot,
        route.vehicle,
        tuple(route.stops),
        visits=tuple(visits),
        load=fsum(customer.demand for customer in customers),
        distance=fsum(lengths),
        return_distance=lengths[-1],
        loaded_cost=fsum(visit.cost for visit in visits),
        return_cost=_leg_cost(lengths[-1], rates.empty_return),
        fixed_cost=vehicle.fixed_cost,
        departure=departure,
        return_time=clock + minutes[-1],
    )


def route_faults(problem: Problem, route: PlannedRoute) -> Iterator[str]:
    """The limits that a route breaks by itself, each worded to follow the route's name."""
    home = problem.depot_index[route.depot]
    for stop in route.stops:
        if not problem.allowed[home, problem.customer_index[stop]]:
            yield f"serves {stop}, which {_why_not_allowed(problem, route.depot, stop)}"
    vehicle = problem.vehicle(route.vehicle)
    if vehicle.depot not in (None, route.depot):
        yield f"uses {vehicle.id}, which is based at {vehicle.depot}"
    if exceeds(route.load, vehicle.capacity):
        load, limit = map(problem.load_text, (route.load, vehicle.capacity))
        yield f"carries {load}, over its vehicle's capacity of {limit}"
    if not (isfinite(route.distance) and isfinite(route.return_time)):
        yield "has a leg with no way through"
        return
    if exceeds(route.distance, vehicle.max_distance):
        length, limit = map(problem.length_text, (route.distance, vehicle.max_distance))
        yield f"drives {length}, over its limit of {limit}"
    if exceeds(route.duration, vehicle.max_duration):
        yield f"takes {route.duration:g} minutes, over its limit of {vehicle.max_duration:g}"
    for visit in route.visits:
        latest = problem.customers[problem.customer_index[visit.customer]].latest
        if exceeds(visit.service_start, latest):
            yield f"reaches {visit.customer} {_lateness(visit.service_start, latest)}"
    if exceeds(route.return_time, problem.depots[home].latest):
        yield f"is back {_lateness(route.return_time, problem.depots[home].latest)}"


def _shared_faults(problem: Problem, routes: Sequence[PlannedRoute]) -> Iterator[str]:
    for stop, visits in Counter(stop for route in routes for stop in route.stops).items():
        if visits > 1:
            yield f"{stop} is served {visits} times."
    for depot in problem.depots:
        loads = [route.load for route in routes if route.depot == depot.id]
        if exceeds(fsum(loads), depot.capacity):
            load, limit = map(problem.load_text, (fsum(loads), depot.capacity))
            yield f"{depot.id} ships {load}, over its capacity of {limit}."
        if not problem.vehicles and len(loads) > 1:
            yield f"{depot.id} drives {len(loads)} rounds, but has one without a vehicles table."
    used = Counter(route.vehicle for route in routes)
    for vehicle in problem.vehicles:
        if used[vehicle.id] > vehicle.count:
            yield f"{used[vehicle.id]} routes use {vehicle.id}, but there are {vehicle.count}."


def _best_departure(depot: Depot, customers: Sequence[Customer], minutes: list[float]) -> float:
    """The earliest departure that waits as little as the windows allow."""
    clock, waited, delay = depot.earliest, 0.0, inf
    for customer, leg in zip(customers, minutes, strict=False):
        if not isfinite(leg):
            break
        wait = max(0.0, customer.earliest - clock - leg)
        clock, waited = clock + leg + wait, waited + wait
        delay = min(delay, waited + max(0.0, customer.latest - clock))
        clock += customer.service
    return depot.earliest + min(delay, waited)


def _leg_cost(length: float, rate: float) -> float:
    return length * rate if isfinite(length) else inf


def _lateness(time: float, latest: float) -> str:
    return f"at {clock_text(time)}, {time - latest:,.4g} minutes after {clock_text(latest)}"


def _why_not_allowed(problem: Problem, depot_id: str, customer_id: str) -> str:
    pinned = problem.customers[problem.customer_index[customer_id]].depot
    if customer_id in problem.excluded:
        return "cannot be reached"
    return "is outside its region" if pinned in (None, depot_id) else f"is pinned to {pinned}"


def _require_known_ids(problem: Problem, route: Route) -> None:
    if route.depot not in problem.depot_index:
        raise InputError(f"A route starts at {route.depot}, which is not among the depots.")
    if route.vehicle not in (problem.vehicle_index or [None]):
        raise InputError(f"A route uses vehicle {route.vehicle}, which is not among the vehicles.")
    for stop in route.stops:
        if stop not in problem.customer_index:
            raise InputError(f"A route stops at {stop}, which is not among the customers.")
