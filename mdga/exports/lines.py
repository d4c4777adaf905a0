"""The line that each route drives, and its pieces either side of the antimeridian."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, pairwise
from math import copysign

from mdga.model.plan import Plan
from mdga.model.tables import Dataset

Point = tuple[float, float]


def route_lines(dataset: Dataset, plan: Plan) -> list[list[Point]]:
    """For each route, from its depot and back: along the streets if it has them."""
    depots = {depot.id: (depot.x, depot.y) for depot in dataset.depots}
    customers = {customer.id: (customer.x, customer.y) for customer in dataset.customers}
    lines = []
    for route in plan.routes:
        home = depots[route.depot]
        # The steps from the kerb to each door are left out, as they are from the distances.
        streets = [point for point, _ in groupby(p for path in route.paths or () for p in path)]
        direct = [home, *(customers[stop] for stop in route.stops), home]
        lines.append(streets if len(streets) > 1 else streets * 2 or direct)
    return lines


def cut_at_antimeridian(line: Sequence[Point]) -> list[list[Point]]:
    """The pieces of a lon/lat line, none of which crosses 180°, as RFC 7946 asks."""
    pieces = [[line[0]]]
    for start, end in pairwise(line):
        if abs(end[0] - start[0]) > 180:
            edge = copysign(180.0, start[0])
            across = end[0] + 2 * edge - start[0]
            share = (edge - start[0]) / across if across else 0.0
            latitude = start[1] + share * (end[1] - start[1])
            pieces[-1].append((edge, latitude))
            pieces.append([(-edge, latitude)])
        pieces[-1].append(end)
    return [piece for piece in pieces if len(set(piece)) > 1] or [[line[0], line[0]]]
