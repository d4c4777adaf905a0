"""Who deserves the supply most, when there is not enough for all."""

from __future__ import annotations

from math import inf

import numpy as np

from mdga.model.limits import over
from mdga.model.supply import fleet_capacity, supplies
from mdga.solvers.search.instance import Instance
from mdga.solvers.search.layout import Indices
from mdga.solvers.search.solution import Service, service


def worthiest_first(instance: Instance, customers: Indices) -> Indices:
    """The most priority for the load first, then the lightest, then the nearest."""
    demands, priorities = instance.demands[customers], instance.priorities[customers]
    remoteness = instance.priced_distances().min(axis=0)[customers]
    return customers[np.lexsort((remoteness, demands, -priorities / (demands + 1e-12)))]


def shortlist(instance: Instance, customers: Indices) -> Indices:
    """The worthiest, for as long as all the depots together could supply them."""
    problem, ranked = instance.problem, worthiest_first(instance, customers)
    most = min(fleet_capacity(problem.vehicles) or inf, supplies(problem).sum())
    return ranked[~over(instance.demands[ranked].cumsum(), most)]


def unbeatable(instance: Instance, customers: Indices) -> Service:
    """Service that no plan for these customers exceeds, though perhaps none reaches it."""
    priorities, chosen = instance.priorities, shortlist(instance, customers)
    others = np.setdiff1d(customers, chosen)
    # With mixed priorities among those left out, a cleverer packing may beat the shortlist.
    if priorities[others].any() and np.ptp(priorities[customers]) > 0:
        chosen = customers
    return service(float(priorities[chosen].sum()), len(chosen))
