"""The seeded runs behind Figure 2, Table 2 and Figure 3."""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil, sqrt
from random import Random
from typing import NamedTuple

import numpy as np
from scipy import stats

from benchmarks.paper.published import CH150_POPULATION
from mdga.coverage.sizes import sizes_needed
from mdga.model.dual_ga_parameters import DualGaParameters
from mdga.model.evaluate import evaluate
from mdga.model.plan import Route
from mdga.model.problem import Problem
from mdga.model.settings import CoverageRule, Settings
from mdga.planning import Prepared, prepare
from mdga.samples import load_sample
from mdga.solvers.dual_ga.router import Router


class Estimate(NamedTuple):
    mean: float
    margin: float  # Half of the 95% confidence interval.

    def text(self, digits: int = 0) -> str:
        return f"{self.mean:,.{digits}f} ± {self.margin:,.{digits}f}"


class Tours(NamedTuple):
    """Many runs of the inner algorithm with one setting."""

    best: float
    length: Estimate
    convergence: Estimate


def estimate(values: Sequence[float]) -> Estimate:
    error = np.std(values, ddof=1) / sqrt(len(values))
    return Estimate(float(np.mean(values)), float(stats.t.ppf(0.975, len(values) - 1) * error))


def change(before: Estimate, after: Estimate) -> Estimate:
    """From one independent mean to another, in per cent."""
    ratio = after.mean / before.mean
    margin = ratio * np.hypot(before.margin / before.mean, after.margin / after.mean)
    return Estimate(100 * (ratio - 1), 100 * float(margin))


def paper_instance() -> Prepared:
    """The sample drawn by the paper's recipe, in the smallest whole squares that cover everyone."""
    dataset = load_sample("paper")
    side = ceil(sizes_needed(dataset, "square").min(axis=0).max())
    return prepare(dataset, Settings(CoverageRule("square", side)))


def checked_cost(problem: Problem, routes: Sequence[Route]) -> float:
    plan = evaluate(problem, routes)
    if plan.violations or plan.unserved:
        raise RuntimeError(f"A plan is not complete and valid: {plan.violations or plan.unserved}")
    return plan.cost


def tours(problem: Problem, runs: int, threads: int, **setting: float) -> Tours:
    """The inner algorithm alone, on a travelling salesman's problem. The setting is the seed."""
    parameters = DualGaParameters(inner_population=CH150_POPULATION, **setting)  # type: ignore[arg-type]
    chance = Random(f"{parameters.mate_distance} {parameters.elite_share}")
    with Router(problem, parameters, chance, threads) as router:
        everyone = router.customer_sets(np.zeros(len(problem.customers), dtype=np.int16))
        rounds = router.route(everyone * runs)
    lengths = [found.cost for found in rounds]
    return Tours(min(lengths), estimate(lengths), estimate([found.converged for found in rounds]))
