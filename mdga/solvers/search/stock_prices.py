"""Prices on the depots' stock, steered by the method of multipliers.

A full depot is a wall to the search: passing load through it to one with room takes several
moves at once. With a price on each depot's stock, each of those moves pays by itself.
"""

from __future__ import annotations

import numpy as np

from mdga.model.supply import supplies
from mdga.model.travel import Floats
from mdga.solvers.search.instance import Instance
from mdga.solvers.search.scales import Scales
from mdga.solvers.search.solution import Solution

# How much a price rises with the load, in typical legs for each typical order, squared.
SOFTEST, STIFFEST = 0.02, 1.0
GAIN = 0.4  # The share of that rise that the price keeps for the next stage.
MARGIN = 0.5  # Typical orders. Loads hover around their targets, so these are below the supply.
LEAST_SHARE = 0.25  # A part that barely uses a depot may still start to.


class StockPrices:
    def __init__(self, instance: Instance, scales: Scales, start: Solution) -> None:
        self._instance, self._loads = instance, start.depot_loads(instance)
        order = float(self._loads.sum()) / len(start.stops) or 1.0
        supply, rates = supplies(instance.problem), instance.problem.rates
        spare = max(supply.sum() - self._loads.sum(), 0) / len(supply)
        self._targets = supply - min(MARGIN * order, spare / 2)
        self._unit = scales.leg_cost / order**2
        self._stiffness = SOFTEST * self._unit
        # The first plan's prices are distances. This is what hauling a unit that far costs.
        route_load = scales.route_size * order
        haulage = rates.load + (rates.distance + rates.empty_return) / route_load
        self._prices = instance.depot_prices * haulage

    def observe(self, plan: Solution) -> None:
        self._loads = plan.depot_loads(self._instance)

    def steer(self, plan: Solution, progress: float) -> None:
        """Raise the price of each depot that ships too much, and lower the others."""
        self.observe(plan)
        self._stiffness = SOFTEST * (STIFFEST / SOFTEST) ** progress * self._unit
        step, excess = GAIN * self._stiffness, self._loads - self._targets
        # A depot that leaves more unused than all can spare must get cheaper than the others.
        floor = step * np.minimum(excess - excess.sum(), 0) if np.isfinite(excess).all() else 0
        prices = np.maximum(self._prices + step * excess, floor)
        self._prices = prices - min(prices.min(), 0)

    def ramps_for(self, part: Solution) -> tuple[Floats, Floats]:
        """The load from which each depot charges a part of the plan, and how steeply.

        A part starts at the observed plan's price, and corrects only its own share of an excess.
        """
        own = part.depot_loads(self._instance)
        share = np.maximum(own / (self._loads + 1e-30), LEAST_SHARE)
        free_up_to = self._targets - self._prices / self._stiffness
        return own + (free_up_to - self._loads) * share, self._stiffness / share
