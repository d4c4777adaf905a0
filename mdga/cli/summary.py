"""The lines that `check` and `solve` print."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from mdga.inputs import Reading
from mdga.model.plan import Plan
from mdga.model.wording import amount, counted
from mdga.planning import Prepared

_MOST_UNSERVED_SHOWN = 10


def notice_lines(reading: Reading) -> Iterator[str]:
    return (f"Note: {notice}" for notice in reading.notices)


def problem_lines(prepared: Prepared) -> Iterator[str]:
    problem, coverage, unit = prepared.problem, prepared.coverage, prepared.dataset.load_unit
    capacity = float(problem.capacities.sum())
    supply = f"capacity {amount(capacity, unit)}" if np.isfinite(capacity) else "no capacity limit"
    fleet = sum(vehicle.count for vehicle in problem.vehicles)
    yield (
        f"{counted(len(problem.customers), 'customer')} with demand "
        f"{amount(float(problem.demands.sum()), unit)}; {counted(len(problem.depots), 'depot')} "
        f"with {supply}; {counted(fleet, 'vehicle') if problem.vehicles else 'one round each'}."
    )
    yield f"Distances: {problem.travel.source}."
    if coverage.shape == "none":
        yield "Regions: none."
        return
    automatic = coverage.size is not None and prepared.settings.coverage.size is None
    none, one, several = np.bincount(np.minimum(coverage.covered.sum(axis=0), 2), minlength=3)
    yield (
        f"Regions: {coverage.describe()}{' (automatic)' * automatic}. "
        f"Customers in several: {several:,}; in one: {one:,}; in none: {none:,}."
    )


def finding_lines(prepared: Prepared) -> Iterator[str]:
    return (f"Problem: {finding.message}" for finding in prepared.findings)


def plan_lines(prepared: Prepared, plan: Plan) -> Iterator[str]:
    customers = len(prepared.problem.customers)
    yield (
        f"Cost {plan.cost:,.2f}, distance {plan.distance:,.2f}{' km' * prepared.dataset.geographic}"
        f", {counted(len(plan.routes), 'route')}, "
        f"{customers - len(plan.unserved):,} of {counted(customers, 'customer')} served."
    )
    for missed in plan.unserved[:_MOST_UNSERVED_SHOWN]:
        yield f"Unserved {missed.id}: {missed.reason}"
    if (more := len(plan.unserved) - _MOST_UNSERVED_SHOWN) > 0:
        yield f"plan.json lists {counted(more, 'more unserved customer')}."
    yield from (f"Note: {note}" for note in plan.notes)
