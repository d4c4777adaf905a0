"""Find a common region size: the automatic one, and the smallest that would do."""

from __future__ import annotations

from bisect import bisect_left
from functools import cached_property

import numpy as np

from mdga.coverage.sizes import round_up
from mdga.model.limits import exceeds
from mdga.model.travel import Floats
from mdga.planning.assignment import pack, priced_distances
from mdga.planning.shortage import shortages, shortfall, supplies
from mdga.planning.trial_routes import fleet_can_serve
from mdga.planning.trips import Trips

# Good routes reach past the nearest depots' shares, to pick up whoever is on their way.
MARGIN = 1.5
_GROWTH = 1.1


class RegionSizer:
    """`needed` is the [depot, customer] size at which the depot covers the customer."""

    def __init__(self, trips: Trips, needed: Floats) -> None:
        self.trips, self.needed = trips, needed
        useful = trips.possible & np.isfinite(needed)
        self.servable = np.flatnonzero(useful.any(axis=0))
        self.useful = np.where(useful, needed, np.inf)[:, self.servable]
        self.demands = trips.problem.demands[self.servable]
        self.supply = supplies(trips.problem)

    def automatic(self) -> float:
        """A margin beyond a near assignment, if trial routes prove that it serves everyone.

        Otherwise the limits are tight, and the regions must rule nothing out.
        """
        if len(self.servable) and not self._least_shortfall:
            nearest = self._priced.argmin(axis=0)
            reach = self.useful[nearest, np.arange(len(nearest))].max()
            size = self._grown_until_packed(max(MARGIN * reach, self._covering))
            homes = self._packed(size)
            if homes is not None and fleet_can_serve(self.trips, self.servable, homes):
                return min(size, self._unlimited)
        return self._unlimited

    def smallest(self) -> float:
        """Covers everyone, and leaves the depots no shorter than they are without regions."""
        sizes = np.unique(round_up(self.useful[np.isfinite(self.useful)]))
        sizes = np.append(sizes[sizes > self._covering], self._covering)
        sizes.sort()
        enough = bisect_left(
            sizes, True, key=lambda size: not exceeds(self._shortfall(size), self._least_shortfall)
        )
        size = float(sizes[min(enough, len(sizes) - 1)])
        if len(self.servable) and self._packed(self._unlimited) is not None:
            return self._grown_until_packed(size)
        return size

    @cached_property
    def _covering(self) -> float:
        """Puts everyone in a region, and where possible in that of a depot that can serve."""
        allowed = self.trips.problem.allowed
        nearest = np.where(allowed | ~allowed.any(axis=0), self.needed, np.inf).min(axis=0)
        return max(_largest(nearest), _largest(self.useful.min(axis=0)))

    @cached_property
    def _unlimited(self) -> float:
        """Rules out no depot that could serve a customer."""
        travel = self.trips.problem.travel
        # In a matrix, the way past other stops can be shorter than the direct one.
        direct_is_best = travel.distances is None and travel.durations is None
        return max(self._covering, _largest(self.useful if direct_is_best else self.needed))

    @cached_property
    def _least_shortfall(self) -> float:
        return self._shortfall(self._unlimited)

    @cached_property
    def _priced(self) -> Floats:
        outward = self.trips.outward[:, self.servable]
        distances = np.where(np.isfinite(self.useful), outward, np.inf)
        return priced_distances(distances, self.demands, self.supply)

    def _shortfall(self, size: float) -> float:
        return shortfall(shortages(self.useful <= size, self.demands, self.supply))

    def _packed(self, size: float) -> np.ndarray | None:
        return pack(np.where(self.useful <= size, self._priced, np.inf), self.demands, self.supply)

    def _grown_until_packed(self, size: float) -> float:
        """Orders are whole, so they can need more choice than the flow bound says."""
        size = float(round_up(size)) if size > self._covering else size
        while size < self._unlimited and self._packed(size) is None:
            farther = self.useful[self.useful > size].min(initial=self._unlimited)
            size = float(round_up(max(size * _GROWTH, farther)))
        return min(size, self._unlimited)


def _largest(sizes: Floats) -> float:
    return float(round_up(sizes[np.isfinite(sizes)].max(initial=0.0)))
