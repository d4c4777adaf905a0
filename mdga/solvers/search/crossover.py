"""Make a new plan from the routes of two."""

from __future__ import annotations

import numpy as np
from numpy.random import Generator

from mdga.solvers.search.instance import Instance
from mdga.solvers.search.solution import Solution, merged, neighbour_pairs, single_route

MOST_GRAFTED_ROUTES = 12
MOSTLY_INTACT = 0.7  # A host's route that keeps this share of its stops is worth its vehicle.


def cross(instance: Instance, donor: Solution, host: Solution, rng: Generator) -> Solution:
    """Graft the donor's routes around one spot onto the host. Some customers may fall out."""
    if len(donor.sizes) < 2 or len(host.sizes) < 1:
        return _cross_orders(donor, host, rng) if len(donor.sizes) == 1 else host
    graft = _routes_around_a_difference(instance, donor, host, rng)
    ungrafted = ~np.isin(host.stops, graft.stops, kind="table")
    intact = np.bincount(host.route_of_stop, ungrafted) / host.sizes
    spare = instance.counts - instance.vehicles_used(graft.bases)
    kept, room = np.zeros(len(host.sizes), dtype=np.bool_), len(host.sizes) - len(graft.sizes)
    for rank, route in enumerate(np.argsort(-intact, kind="stable")):
        kind = instance.base_kinds[host.bases[route]]
        kept[route] = spare[kind] > 0 and intact[route] > (0 if rank < room else MOSTLY_INTACT)
        spare[kind] -= kept[route]
    return merged([graft, host.only_stops(ungrafted & kept[host.route_of_stop])])


def _routes_around_a_difference(
    instance: Instance, donor: Solution, host: Solution, rng: Generator
) -> Solution:
    differing = np.flatnonzero(neighbour_pairs(instance, donor) != neighbour_pairs(instance, host))
    centre = instance.customer_points[rng.choice(differing if len(differing) else donor.stops)]
    away = ((instance.customer_points[donor.stops] - centre) ** 2).sum(axis=1)
    ranks = np.minimum.reduceat(away, donor.offsets).argsort(kind="stable").argsort()
    return donor.only_routes(ranks <= rng.integers(min(len(ranks) // 2, MOST_GRAFTED_ROUTES)))


def _cross_orders(donor: Solution, host: Solution, rng: Generator) -> Solution:
    """For a single round: a stretch of the donor's, with the others in the host's order."""
    begin, end = np.sort(rng.integers(0, len(donor.stops) + 1, 2))
    if rng.random() < 0.5:
        begin = 0
    stretch = donor.stops[begin:end]
    others = host.stops[~np.isin(host.stops, stretch) & np.isin(host.stops, donor.stops)]
    stops = np.concatenate([others[:begin], stretch, others[begin:]])
    return single_route(donor.bases[0], stops) if len(stops) else donor
