"""One run: a solver on an instance, with its routes costed and checked by `evaluate`."""

from __future__ import annotations

import time
from dataclasses import dataclass, replace

from benchmarks.instances import Instance, load
from benchmarks.instances.instance import NO_REGIONS
from benchmarks.peers.whole_numbers import Unsuited
from mdga.model.evaluate import evaluate
from mdga.model.plan import Route
from mdga.model.settings import CoverageRule, Settings
from mdga.planning import prepare, solve
from mdga.solvers.control import StoppingRule

MDGA, WITH_REGIONS, PYVRP, ORTOOLS = "mdga", "mdga-regions", "pyvrp", "ortools"
_LARGEST_ROUNDED_MATRIX = 1_500


@dataclass(frozen=True)
class Run:
    source: str
    solver: str  # OR-Tools may name a first-solution strategy: "ortools:SAVINGS".
    seed: int = 1
    seconds: float | None = None
    iterations: int | None = None
    threads: int = 1


@dataclass(frozen=True)
class Outcome:
    run: Run
    reference: float | None = None
    cost: float | None = None  # None unless everyone is served within every limit.
    seconds: float = 0.0
    remark: str = ""
    skipped: bool = False  # The solver cannot express the problem.


def perform(run: Run) -> Outcome:
    instance = load(run.source)
    if run.solver in (MDGA, WITH_REGIONS):
        from mdga.solvers.search import compile_kernels

        compile_kernels()
    started = time.perf_counter()
    try:
        routes = _solve(instance, run)
    except Unsuited as reason:
        return Outcome(run, instance.reference, remark=f"not run: {reason}", skipped=True)
    outcome = Outcome(run, instance.reference, seconds=time.perf_counter() - started)
    plan = evaluate(instance.problem, routes)
    if plan.violations:
        return replace(outcome, remark=f"infeasible: {plan.violations[0]}")
    if plan.unserved:
        return replace(outcome, remark=f"{len(plan.unserved)} unserved" if routes else "no plan")
    return replace(outcome, cost=plan.cost)


def _solve(instance: Instance, run: Run) -> list[Route]:
    solver, _, strategy = run.solver.partition(":")
    stop = StoppingRule(run.seconds, run.iterations)
    if solver == PYVRP:
        from benchmarks.peers.with_pyvrp import solve_with_pyvrp

        return solve_with_pyvrp(instance.problem, stop, run.seed)
    if solver == ORTOOLS:
        from benchmarks.peers.with_ortools import solve_with_ortools

        return solve_with_ortools(instance.problem, stop, strategy or None)
    return _solve_with_mdga(instance, run)


def _solve_with_mdga(instance: Instance, run: Run) -> list[Route]:
    dataset = instance.dataset
    if instance.rounded and len(dataset.customers) > _LARGEST_ROUNDED_MATRIX:
        dataset = replace(dataset, distances=None)  # As a planner would give it; scored rounded.
    settings = Settings(
        CoverageRule() if run.solver == WITH_REGIONS else NO_REGIONS,
        instance.rates,
        seconds=run.seconds,
        iterations=run.iterations,
        seed=run.seed,
        threads=run.threads,
    )
    return list(solve(prepare(dataset, settings)).routes)
