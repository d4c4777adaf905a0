"""Make a new plan from the routes of two."""

from __future__ import annotations

import numpy as np
from numpy.random import Generator

from mdga.solvers.search.instance import Instance
from mdga.solvers.search.solution import Solution, merged


def cross(instance: Instance, donor: Solution, host: Solution, rng: Generator) -> Solution:
    """Graft the donor's routes around one spot onto the host. Some customers may fall out."""
    if len(donor.sizes) < 2:
        return _cross_orders(instance, donor, host, rng)
    points = instance.points[len(instance.problem.depots) + donor.stops]
    differing = np.flatnonzero(successors(instance, donor) != successors(instance, host))
    centre = rng.choice(differing if len(differing) else donor.stops)
    away = ((points - instance.points[len(instance.problem.depots) + centre]) ** 2).sum(axis=1)
    nearness = np.minimum.reduceat(away, donor.sizes.cumsum() - donor.sizes)
    count = rng.integers(1, min(len(donor.sizes) // 2, 12) + 1)
    graft = donor.only_routes(nearness.argsort(kind="stable").argsort() < count)

    rest = host.only_stops(~np.isin(host.stops, graft.stops))
    left = np.bincount(host.route_of_stop, ~np.isin(host.stops, graft.stops))
    survival = (left / host.sizes)[left > 0]
    kept = np.ones(len(rest.sizes), dtype=np.bool_)
    spare = instance.counts - np.bincount(
        instance.base_kinds[graft.bases], minlength=len(instance.counts)
    )
    room = len(host.sizes) - count
    for rank, route in enumerate(np.argsort(-survival, kind="stable")):
        kind = instance.base_kinds[rest.bases[route]]
        kept[route] = spare[kind] > 0 and (rank < room or survival[route] > 0.7)
        spare[kind] -= kept[route]
    return merged([graft, rest.only_routes(kept)])


def _cross_orders(instance: Instance, donor: Solution, host: Solution, rng: Generator) -> Solution:
    """For a single round: a stretch of the donor's, with the others in the host's order."""
    begin, end = np.sort(rng.integers(0, len(donor.stops) + 1, 2))
    stretch = donor.stops[0 if rng.random() < 0.5 else begin : end]
    others = host.stops[~np.isin(host.stops, stretch) & np.isin(host.stops, donor.stops)]
    cut = 0 if len(stretch) == end else begin
    stops = np.concatenate([others[:cut], stretch, others[cut:]])
    return Solution(donor.bases, np.array([len(stops)], dtype=np.int32), stops)


def successors(instance: Instance, solution: Solution) -> np.ndarray:
    """For each customer, its two neighbours on its route as one number, depots included."""
    ends = solution.sizes.cumsum()
    depots = instance.size + instance.base_depots[solution.bases]
    after, before = (
        np.roll(solution.stops, -1).astype(np.int64),
        np.roll(solution.stops, 1).astype(np.int64),
    )
    after[ends - 1], before[ends - solution.sizes] = depots, depots
    links = np.zeros(instance.size, dtype=np.int64)
    links[solution.stops] = (np.maximum(after, before) << 24) + np.minimum(after, before)
    return links
